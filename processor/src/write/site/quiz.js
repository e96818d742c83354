// @ts-check
// Saves the answers to a quiz, and shows which choices of an exercise were right.
"use strict";

(() => {
  /** @param {Element} question */
  const choicesOf = (question) =>
    /** @type {HTMLInputElement[]} */ ([...question.querySelectorAll(".mk-choices > li > label > input")]);

  /**
   * A list for multiple selection, and otherwise text. Either is empty if nothing was answered.
   * @param {Element} question
   */
  function answerTo(question) {
    const reply = /** @type {HTMLInputElement | null} */ (question.querySelector(".mk-reply"));
    if (reply) return reply.value;
    const choices = choicesOf(question);
    const picked = choices.filter((choice) => choice.checked).map((choice) => choice.value);
    return choices[0]?.type === "checkbox" ? picked : (picked[0] ?? "");
  }

  /**
   * Downloads the file that `markua mark` reads.
   * @param {HTMLElement} button
   */
  function save(button) {
    const quiz = /** @type {HTMLElement} */ (button.closest(".mk-quiz"));
    const questions = /** @type {HTMLElement[]} */ ([...quiz.querySelectorAll(".mk-question")]);
    const answers = Object.fromEntries(questions.map((it) => [it.dataset.number, answerTo(it)]));
    const file = { quiz: quiz.dataset.quiz, seed: button.dataset.seed, answers };
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([JSON.stringify(file, null, 2), "\n"], { type: "application/json" }));
    link.download = `${file.quiz}-answers.json`;
    link.click();
  }

  /**
   * While the answer is open, marks the right choices and the wrong ones that were picked.
   * @param {HTMLDetailsElement} answer
   * @param {Element} question
   */
  function judge(answer, question) {
    const right = (answer.dataset.right ?? "").split(" ");
    choicesOf(question).forEach((choice, position) => {
      const isRight = right.includes(String(position));
      const item = choice.closest("li");
      item?.classList.toggle("mk-correct", answer.open && isRight);
      item?.classList.toggle("mk-incorrect", answer.open && !isRight && choice.checked);
    });
  }

  document.addEventListener("DOMContentLoaded", () => {
    for (const button of document.querySelectorAll(".mk-save")) {
      if (!(button instanceof HTMLElement)) continue;
      button.hidden = false;
      button.addEventListener("click", () => save(button));
    }
    for (const question of document.querySelectorAll(".mk-question")) {
      const answer = question.querySelector(".mk-answer");
      if (!(answer instanceof HTMLDetailsElement)) continue;
      judge(answer, question);
      answer.addEventListener("toggle", () => judge(answer, question));
      question.addEventListener("change", () => judge(answer, question));
    }
  });
})();
