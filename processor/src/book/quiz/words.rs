//! The words that quizzes need, in each language that a book has words for.

/// In a pattern, `{}` stands for a number.
#[derive(Debug)]
pub(crate) struct QuizWords {
    pub quiz: &'static str,
    pub exercise: &'static str,
    pub question: &'static str,
    pub answer: &'static str,
    pub hint: &'static str,
    pub quiz_answers: &'static str,
    pub exercise_answers: &'static str,
    /// The link from the questions to their answers.
    pub see_answers: &'static str,
    pub select_all: &'static str,
    /// This and the next three come before a colon and a number.
    pub points: &'static str,
    pub word_limit: &'static str,
    pub line_limit: &'static str,
    pub page_limit: &'static str,
    /// The button that saves a file of answers.
    pub save: &'static str,
}

impl QuizWords {
    pub const ENGLISH: Self = Self {
        quiz: "Quiz {}",
        exercise: "Exercise {}",
        question: "Question {}",
        answer: "Answer",
        hint: "Hint",
        quiz_answers: "Answers to the Quizzes",
        exercise_answers: "Answers to the Exercises",
        see_answers: "Answers",
        select_all: "Select all that apply",
        points: "Points",
        word_limit: "Word limit",
        line_limit: "Line limit",
        page_limit: "Page limit",
        save: "Save my answers",
    };

    pub const ARABIC: Self = Self {
        quiz: "اختبار {}",
        exercise: "تمرين {}",
        question: "السؤال {}",
        answer: "الإجابة",
        hint: "تلميح",
        quiz_answers: "إجابات الاختبارات",
        exercise_answers: "إجابات التمارين",
        see_answers: "الإجابات",
        select_all: "اختر كل ما ينطبق",
        points: "النقاط",
        word_limit: "الحد الأقصى للكلمات",
        line_limit: "الحد الأقصى للأسطر",
        page_limit: "الحد الأقصى للصفحات",
        save: "حفظ إجاباتي",
    };

    pub const GERMAN: Self = Self {
        quiz: "Quiz {}",
        exercise: "Übung {}",
        question: "Frage {}",
        answer: "Antwort",
        hint: "Hinweis",
        quiz_answers: "Lösungen zu den Quizfragen",
        exercise_answers: "Lösungen zu den Übungen",
        see_answers: "Lösungen",
        select_all: "Mehrere Antworten möglich",
        points: "Punkte",
        word_limit: "Höchstzahl der Wörter",
        line_limit: "Höchstzahl der Zeilen",
        page_limit: "Höchstzahl der Seiten",
        save: "Antworten speichern",
    };

    pub const SPANISH: Self = Self {
        quiz: "Cuestionario {}",
        exercise: "Ejercicio {}",
        question: "Pregunta {}",
        answer: "Respuesta",
        hint: "Pista",
        quiz_answers: "Respuestas de los cuestionarios",
        exercise_answers: "Respuestas de los ejercicios",
        see_answers: "Respuestas",
        select_all: "Marca todas las que correspondan",
        points: "Puntos",
        word_limit: "Máximo de palabras",
        line_limit: "Máximo de líneas",
        page_limit: "Máximo de páginas",
        save: "Guardar mis respuestas",
    };

    pub const FRENCH: Self = Self {
        quiz: "Quiz {}",
        exercise: "Exercice {}",
        question: "Question {}",
        answer: "Réponse",
        hint: "Indice",
        quiz_answers: "Corrigé des quiz",
        exercise_answers: "Corrigé des exercices",
        see_answers: "Corrigé",
        select_all: "Plusieurs réponses possibles",
        points: "Points",
        word_limit: "Nombre maximal de mots",
        line_limit: "Nombre maximal de lignes",
        page_limit: "Nombre maximal de pages",
        save: "Enregistrer mes réponses",
    };

    pub const HEBREW: Self = Self {
        quiz: "בוחן {}",
        exercise: "תרגיל {}",
        question: "שאלה {}",
        answer: "תשובה",
        hint: "רמז",
        quiz_answers: "תשובות לבחנים",
        exercise_answers: "תשובות לתרגילים",
        see_answers: "תשובות",
        select_all: "יש לסמן את כל התשובות הנכונות",
        points: "נקודות",
        word_limit: "מספר מילים מרבי",
        line_limit: "מספר שורות מרבי",
        page_limit: "מספר עמודים מרבי",
        save: "שמירת התשובות",
    };

    pub const ITALIAN: Self = Self {
        quiz: "Quiz {}",
        exercise: "Esercizio {}",
        question: "Domanda {}",
        answer: "Risposta",
        hint: "Suggerimento",
        quiz_answers: "Soluzioni dei quiz",
        exercise_answers: "Soluzioni degli esercizi",
        see_answers: "Soluzioni",
        select_all: "Seleziona tutte le risposte valide",
        points: "Punti",
        word_limit: "Massimo di parole",
        line_limit: "Massimo di righe",
        page_limit: "Massimo di pagine",
        save: "Salva le mie risposte",
    };

    pub const JAPANESE: Self = Self {
        quiz: "小テスト{}",
        exercise: "練習問題{}",
        question: "問{}",
        answer: "解答",
        hint: "ヒント",
        quiz_answers: "小テストの解答",
        exercise_answers: "練習問題の解答",
        see_answers: "解答",
        select_all: "当てはまるものをすべて選んでください",
        points: "配点",
        word_limit: "語数の上限",
        line_limit: "行数の上限",
        page_limit: "ページ数の上限",
        save: "解答を保存",
    };

    pub const KOREAN: Self = Self {
        quiz: "퀴즈 {}",
        exercise: "연습 문제 {}",
        question: "문제 {}",
        answer: "정답",
        hint: "힌트",
        quiz_answers: "퀴즈 정답",
        exercise_answers: "연습 문제 정답",
        see_answers: "정답",
        select_all: "해당하는 것을 모두 고르세요",
        points: "배점",
        word_limit: "최대 단어 수",
        line_limit: "최대 줄 수",
        page_limit: "최대 쪽수",
        save: "답안 저장",
    };

    pub const DUTCH: Self = Self {
        quiz: "Toets {}",
        exercise: "Oefening {}",
        question: "Vraag {}",
        answer: "Antwoord",
        hint: "Hint",
        quiz_answers: "Antwoorden op de toetsen",
        exercise_answers: "Antwoorden op de oefeningen",
        see_answers: "Antwoorden",
        select_all: "Meerdere antwoorden mogelijk",
        points: "Punten",
        word_limit: "Maximumaantal woorden",
        line_limit: "Maximumaantal regels",
        page_limit: "Maximumaantal pagina’s",
        save: "Antwoorden opslaan",
    };

    pub const POLISH: Self = Self {
        quiz: "Test {}",
        exercise: "Ćwiczenie {}",
        question: "Pytanie {}",
        answer: "Odpowiedź",
        hint: "Wskazówka",
        quiz_answers: "Odpowiedzi do testów",
        exercise_answers: "Odpowiedzi do ćwiczeń",
        see_answers: "Odpowiedzi",
        select_all: "Zaznacz wszystkie poprawne odpowiedzi",
        points: "Punkty",
        word_limit: "Limit słów",
        line_limit: "Limit wierszy",
        page_limit: "Limit stron",
        save: "Zapisz odpowiedzi",
    };

    pub const PORTUGUESE: Self = Self {
        quiz: "Questionário {}",
        exercise: "Exercício {}",
        question: "Pergunta {}",
        answer: "Resposta",
        hint: "Dica",
        quiz_answers: "Respostas dos questionários",
        exercise_answers: "Respostas dos exercícios",
        see_answers: "Respostas",
        select_all: "Marque todas as que se aplicam",
        points: "Pontos",
        word_limit: "Máximo de palavras",
        line_limit: "Máximo de linhas",
        page_limit: "Máximo de páginas",
        save: "Salvar respostas",
    };

    pub const RUSSIAN: Self = Self {
        quiz: "Тест {}",
        exercise: "Упражнение {}",
        question: "Вопрос {}",
        answer: "Ответ",
        hint: "Подсказка",
        quiz_answers: "Ответы к тестам",
        exercise_answers: "Ответы к упражнениям",
        see_answers: "Ответы",
        select_all: "Выберите все верные варианты",
        points: "Баллы",
        word_limit: "Максимум слов",
        line_limit: "Максимум строк",
        page_limit: "Максимум страниц",
        save: "Сохранить ответы",
    };

    pub const SWEDISH: Self = Self {
        quiz: "Prov {}",
        exercise: "Övning {}",
        question: "Fråga {}",
        answer: "Svar",
        hint: "Ledtråd",
        quiz_answers: "Facit till proven",
        exercise_answers: "Facit till övningarna",
        see_answers: "Facit",
        select_all: "Välj alla som stämmer",
        points: "Poäng",
        word_limit: "Högsta antal ord",
        line_limit: "Högsta antal rader",
        page_limit: "Högsta antal sidor",
        save: "Spara mina svar",
    };

    pub const SIMPLIFIED_CHINESE: Self = Self {
        quiz: "测验{}",
        exercise: "练习{}",
        question: "第{}题",
        answer: "答案",
        hint: "提示",
        quiz_answers: "测验答案",
        exercise_answers: "练习答案",
        see_answers: "答案",
        select_all: "请选择所有正确的选项",
        points: "分值",
        word_limit: "字数上限",
        line_limit: "行数上限",
        page_limit: "页数上限",
        save: "保存答案",
    };

    pub const TRADITIONAL_CHINESE: Self = Self {
        quiz: "測驗{}",
        exercise: "練習{}",
        question: "第{}題",
        answer: "答案",
        hint: "提示",
        quiz_answers: "測驗答案",
        exercise_answers: "練習答案",
        see_answers: "答案",
        select_all: "請選擇所有正確的選項",
        points: "配分",
        word_limit: "字數上限",
        line_limit: "行數上限",
        page_limit: "頁數上限",
        save: "儲存答案",
    };
}
