//! Quizzes and exercises where they stand: the paper that a student gets, and beside it the
//! teacher's version. Resolving keeps one of the two.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use markua_grammar::Code;
use markua_grammar::tree::{self, Directive, Span};

use super::Lowerer;
use crate::book::draft::Division;
use crate::book::edition::Step;
use crate::book::ids::{Destination, blocks};
use crate::book::model::{
    Block, BlockKind, Delimiter, Id, Inline, Item, NumberStyle, Numbering, ParagraphStyle, Passage,
    Place, QuizRole, Style, Target,
};
use crate::book::quiz::{self, Asked, Forms, Length, Question, QuestionKind, Quiz, QuizKind};
use crate::book::syntax::{Node, walk};
use crate::book::words::fill;

const MISPLACED_QUIZ: Code = Code::fatal("misplaced-quiz", "move it into the text of a chapter");

/// How much room a written answer gets on paper.
const USUAL_LINES: usize = 5;
const WORDS_PER_LINE: usize = 10;
/// About a page. A longer answer goes on sheets of its own.
const MOST_LINES: usize = 24;

/// Every quiz of the edition. Their answers may be asked for before any of them is reached.
#[derive(Default)]
pub(super) struct Quizzes<'t> {
    pub all: Vec<Arc<Planned<'t>>>,
    by_place: HashMap<Place, usize>,
    /// The kinds whose answers have been placed.
    pub answered: Vec<QuizKind>,
}

pub(super) struct Planned<'t> {
    pub quiz: Arc<Quiz>,
    pub written: &'t tree::Quiz<'t>,
    pub questions: Vec<&'t tree::Question<'t>>,
    pub place: Place,
    /// Such as "Exercise {}".
    pattern: &'static str,
    /// Among those of its kind.
    number: usize,
    /// The id of its answers, if the book shows them.
    pub key: Option<Id>,
}

impl Planned<'_> {
    /// Its title, or else such as "Exercise 2".
    pub fn name(&self) -> String {
        self.quiz.title.clone().unwrap_or_else(|| fill(self.pattern, &self.number.to_string()))
    }
}

impl<'a> Lowerer<'a, '_> {
    pub(super) fn plan_quizzes(&mut self, steps: &[Step<'a>], seed: u64) {
        let mut found = Vec::new();
        for (file, block) in blocks(steps) {
            walk(block, &mut |node| {
                if let Node::Block(block) = node
                    && let tree::BlockKind::Quiz(written) = &block.kind
                {
                    found.push((file.at(block.span), &block.attributes, &**written));
                }
            });
        }
        let directives: HashSet<_> = steps
            .iter()
            .filter_map(|step| match step {
                Step::Directive(directive, _) => answered_by(directive),
                Step::Block(..) => None,
            })
            .collect();
        let mut counts = HashMap::new();
        for (place, list, written) in found {
            let mut mistakes = Vec::new();
            let quiz = Arc::new(quiz::read(
                written,
                list,
                &self.draft.settings.course,
                seed,
                &mut mistakes,
            ));
            self.reader.diagnostics.extend(place.file, mistakes);
            let number = *counts.entry(quiz.kind).and_modify(|count| *count += 1).or_insert(1);
            let words = &self.draft.words.quiz;
            let pattern = if quiz.kind == QuizKind::Exercise { words.exercise } else { words.quiz };
            let questions: Vec<_> = written.questions().collect();
            let is_wanted = directives.contains(&quiz.kind) || reveals_answers(&quiz);
            let has_key = is_wanted && quiz.paper.iter().any(|it| has_key(questions[it.question]));
            let key = has_key.then(|| self.ids.names.id(&format!("answers-{}", quiz.name)));
            self.draft.quizzes.push(quiz.clone());
            self.quizzes.by_place.insert(place, self.quizzes.all.len());
            self.quizzes.all.push(Arc::new(Planned {
                quiz,
                written,
                questions,
                place,
                pattern,
                number,
                key,
            }));
        }
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn quiz(&mut self, span: Span) -> Option<BlockKind> {
        // Only a quiz within a quiz is ever copied, and the grammar has refused that.
        if self.at.is_copy && !self.at.in_transcript {
            return None;
        }
        let position = self.quizzes.by_place.get(&self.place(span)).copied();
        let Some(position) = position.filter(|_| !self.at.in_note) else {
            self.report(
                MISPLACED_QUIZ,
                span,
                "a quiz or exercise cannot stand in a note or a transcript",
            );
            return None;
        };
        let planned = self.quizzes.all[position].clone();
        self.name_quiz(&planned);
        let mut blocks = self.paper(&planned);
        blocks.extend(self.passages(&planned));
        let quiz = &planned.quiz;
        let seed = (quiz.kind == QuizKind::Quiz).then_some(quiz.seed);
        Some(BlockKind::Quiz(QuizRole::Whole { name: quiz.name.clone(), seed }, blocks))
    }

    /// Lets a smart crosslink tell of the quiz itself, rather than of the section that holds it.
    fn name_quiz(&mut self, planned: &Planned) {
        let Destination::Found(id) = self.ids.follow(&planned.quiz.name, self.at.file) else {
            return;
        };
        self.draft.division_of.insert(id, self.draft.divisions.len());
        self.draft.divisions.push(Division {
            pattern: planned.pattern.into(),
            number: planned.number.to_string(),
            shows_number: false,
            title: vec![Inline::Text(planned.name())],
            name: planned.name(),
        });
    }

    fn paper(&mut self, planned: &Planned) -> Vec<Block> {
        let Planned { quiz, place, .. } = planned;
        let mut blocks = Vec::new();
        if quiz.title.is_none() {
            let content = vec![Inline::Text(planned.name())];
            blocks.push(Block::new(BlockKind::Heading { level: 2, content }, *place));
        }
        let mut paper = &quiz.paper[..];
        for (run, (_, text)) in quiz::texts(planned.written).into_iter().enumerate() {
            blocks.extend(self.loose_blocks(text));
            let asked;
            (asked, paper) =
                paper.split_at(paper.partition_point(|it| quiz.questions[it.question].run <= run));
            let items = asked.iter().map(|asked| vec![self.question(planned, asked)]).collect();
            blocks.extend(asked.first().map(|first| numbered(first.number, items, *place)));
        }
        if let Some(key) = planned.key.clone() {
            let content = vec![Inline::Text(self.draft.words.quiz.see_answers.into())];
            let link = Inline::Link { target: Target::Id(key.clone()), title: None, content };
            blocks.push(part(QuizRole::KeyLink(key), vec![paragraph(vec![link], *place)], *place));
        }
        blocks
    }

    fn question(&mut self, planned: &Planned, asked: &Asked) -> Block {
        let (written, question) =
            (planned.questions[asked.question], &planned.quiz.questions[asked.question]);
        let place = self.place(written.span);
        self.refuse_conditions(&written.attributes);
        let (attributes, blocks) = self.element(&written.attributes, written.span, |this| {
            let mut blocks = this.blocks(&written.blocks);
            blocks.extend(this.instructions(question).map(|line| paragraph(vec![line], place)));
            blocks.push(this.response(planned, asked, place));
            let mut extras = vec![(QuizRole::Hint, this.copy(&written.hint))];
            if reveals_answers(&planned.quiz) {
                let is_right = |shown: &usize| question.choices[asked.choices[*shown]].correct;
                let right = (0..asked.choices.len()).filter(is_right).collect();
                let mut answer = this.short_answer(planned, asked);
                answer.extend(this.copy(&written.written_answer));
                extras.push((QuizRole::Answer { right }, answer));
            }
            let extras = extras.into_iter().filter(|(_, text)| !text.is_empty());
            blocks.extend(extras.map(|(role, text)| part(role, text, place)));
            blocks
        });
        Block { attributes, ..part(QuizRole::Question { number: asked.number }, blocks, place) }
    }

    /// What a student must know besides the question.
    fn instructions(&self, question: &Question) -> Option<Inline> {
        let (words, colon) = (&self.draft.words.quiz, self.draft.words.colon);
        let length = question.length.map(|(unit, count)| match unit {
            Length::Words => format!("{}{colon}{count}", words.word_limit),
            Length::Lines => format!("{}{colon}{count}", words.line_limit),
            Length::Pages => format!("{}{colon}{count}", words.page_limit),
        });
        let said = [
            (question.kind == QuestionKind::MultipleSelection).then(|| words.select_all.into()),
            length,
            question.states_points.then(|| format!("{}{colon}{}", words.points, question.points)),
        ];
        let line = said.into_iter().flatten().reduce(|line, more| format!("{line} · {more}"))?;
        Some(Inline::Styled(Style::Emphasis, vec![Inline::Text(line)]))
    }

    /// The choices, or room to write.
    fn response(&mut self, planned: &Planned, asked: &Asked, place: Place) -> Block {
        let (written, question) =
            (planned.questions[asked.question], &planned.quiz.questions[asked.question]);
        match question.kind {
            QuestionKind::FillInTheBlank => return part(QuizRole::Blank, Vec::new(), place),
            QuestionKind::Written => {
                return part(QuizRole::Writing { lines: lines_for(question) }, Vec::new(), place);
            }
            _ => {}
        }
        let choice =
            |at: &usize| Item { tight: true, blocks: self.blocks(&written.choices[*at].blocks) };
        let items = asked.choices.iter().map(choice).collect();
        let numbering = Numbering::new(1, NumberStyle::LowerAlpha, Delimiter::Parenthesis);
        let list = Block::new(BlockKind::List { numbering: Some(numbering), items }, place);
        let role = QuizRole::Choices {
            several: question.kind == QuestionKind::MultipleSelection,
            group: format!("{}:{}", planned.quiz.name, asked.number),
            values: Forms::values(question, asked),
        };
        part(role, vec![list], place)
    }

    /// Every text of the quiz, dealt or not. So the mistakes in all of them are found.
    fn passages(&mut self, planned: &Planned) -> Vec<Block> {
        let texts = quiz::texts(planned.written).into_iter().enumerate();
        let mut all: Vec<_> =
            texts.map(|(run, (_, text))| (Passage::Text(run), self.copy(text))).collect();
        for (position, question) in planned.questions.iter().enumerate() {
            let choices = question.choices.iter().enumerate();
            let own = [
                (Passage::Question(position), &question.blocks),
                (Passage::Hint(position), &question.hint),
                (Passage::Answer(position), &question.written_answer),
            ];
            let choices =
                choices.map(|(at, choice)| (Passage::Choice(position, at), &choice.blocks));
            all.extend(
                own.into_iter().chain(choices).map(|(passage, text)| (passage, self.copy(text))),
            );
        }
        let filled = all.into_iter().filter(|(_, text)| !text.is_empty());
        filled
            .map(|(passage, text)| part(QuizRole::Passage(passage), text, planned.place))
            .collect()
    }
}

pub(super) fn answered_by(directive: &Directive) -> Option<QuizKind> {
    match directive {
        Directive::ExerciseAnswers => Some(QuizKind::Exercise),
        Directive::QuizAnswers => Some(QuizKind::Quiz),
        _ => None,
    }
}

/// Whether a student gets the answers though no directive asks for them.
fn reveals_answers(quiz: &Quiz) -> bool {
    quiz.kind == QuizKind::Exercise && quiz.show_answers != "none"
}

fn has_key(question: &tree::Question) -> bool {
    question.kind != QuestionKind::Written
        || !question.written_answer.is_empty()
        || !question.hint.is_empty()
}

fn lines_for(question: &Question) -> usize {
    let lines = question.length.map_or(USUAL_LINES, |(unit, count)| match unit {
        Length::Words => count.div_ceil(WORDS_PER_LINE),
        Length::Lines => count,
        Length::Pages => MOST_LINES,
    });
    lines.min(MOST_LINES)
}

pub(super) fn part(role: QuizRole, blocks: Vec<Block>, place: Place) -> Block {
    Block::new(BlockKind::Quiz(role, blocks), place)
}

pub(super) fn paragraph(content: Vec<Inline>, place: Place) -> Block {
    Block::new(BlockKind::Paragraph { style: ParagraphStyle::Normal, content }, place)
}

pub(super) fn numbered(start: i64, items: Vec<Vec<Block>>, place: Place) -> Block {
    let numbering = Some(Numbering::new(start, NumberStyle::Decimal, Delimiter::Period));
    let items = items.into_iter().map(|blocks| Item { tight: false, blocks }).collect();
    Block::new(BlockKind::List { numbering, items }, place)
}

/// `blocks` with `label` at the start of their first paragraph, or else above them.
pub(super) fn labelled(label: Inline, mut blocks: Vec<Block>, place: Place) -> Vec<Block> {
    match blocks.first_mut().map(|first| &mut first.kind) {
        Some(BlockKind::Paragraph { content, .. }) => {
            drop(content.splice(..0, [label, Inline::Text(" ".into())]))
        }
        Some(_) => blocks.insert(0, paragraph(vec![label], place)),
        None => {}
    }
    blocks
}
