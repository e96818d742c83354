// @ts-check
// Search. It looks for runs of characters, not for words, so it needs no spaces and no language.
"use strict";

(() => {
  const MOST_RESULTS = 50;
  const EXCERPT_BEFORE = 50;
  const EXCERPT_LENGTH = 170;

  /** @type {Map<string, string>} */
  const folded = new Map([
    ["‘", "'"],
    ["’", "'"],
    ["“", '"'],
    ["”", '"'],
  ]);

  /** @param {string} character */
  function foldCharacter(character) {
    let plain = folded.get(character);
    if (plain === undefined) {
      const bare = character.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
      plain = bare.length === 1 ? bare.toLowerCase().replace("ς", "σ") : character;
      folded.set(character, plain);
    }
    return plain;
  }

  /**
   * Drops case, accents and the curl of quotes. Every character keeps its position.
   * @param {string} text
   */
  const fold = (text) => text.replace(/[\u0080-\uffff]/g, foldCharacter).toLowerCase();

  /**
   * The words of a query. Those in double quotes stay together.
   * @param {string} query
   */
  function termsOf(query) {
    const terms = fold(query).match(/"[^"]+"|[^\s"]+/g) ?? [];
    return terms.map((term) => term.replaceAll('"', "").trim()).filter(Boolean);
  }

  /**
   * Where the terms stand in a folded text, in order and without overlap.
   * @param {string} text
   * @param {string[]} terms
   * @returns {[number, number][]}
   */
  function placesOf(text, terms) {
    const escaped = terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const pattern = new RegExp(escaped.sort((a, b) => b.length - a.length).join("|"), "g");
    return [...text.matchAll(pattern)].map(({ index, 0: term }) => [index, index + term.length]);
  }

  /** @typedef {{passage: Passage, heading: string, text: string}} Folded */

  /**
   * 0 unless every term is there. Headings, whole words and the whole phrase count for more.
   * @param {Folded} entry
   * @param {string[]} terms
   */
  function score({ heading, text }, terms) {
    if (!terms.every((term) => heading.includes(term) || text.includes(term))) return 0;
    /** @param {string} within */
    const weight = (within) => {
      const isEdge = (/** @type {number} */ at) => !/[\p{L}\p{N}]/u.test(within[at] ?? "");
      const points = placesOf(within, terms).map(
        ([start, end]) => 1 + 2 * Number(isEdge(start - 1)) + Number(isEdge(end)),
      );
      const phrase = terms.length > 1 && within.includes(terms.join(" ")) ? 4 : 0;
      return phrase + Math.log1p(points.reduce((sum, point) => sum + point, 0));
    };
    return 5 * weight(heading) + weight(text);
  }

  /**
   * An element that holds `text`, with the terms marked.
   * @param {string} name
   * @param {string} text
   * @param {string[]} terms
   */
  function marked(name, text, terms) {
    const element = document.createElement(name);
    let written = 0;
    for (const [start, end] of placesOf(fold(text), terms)) {
      const mark = document.createElement("mark");
      mark.textContent = text.slice(start, end);
      element.append(text.slice(written, start), mark);
      written = end;
    }
    element.append(text.slice(written));
    return element;
  }

  /**
   * @param {Folded} entry
   * @param {string[]} terms
   */
  function excerpt({ passage, text }, terms) {
    const phrase = text.indexOf(terms.join(" "));
    const first = phrase >= 0 ? phrase : (placesOf(text, terms)[0]?.[0] ?? 0);
    let start = Math.max(0, first - EXCERPT_BEFORE);
    if (start > 0) start += text.slice(start, first).indexOf(" ") + 1;
    const end = start + EXCERPT_LENGTH;
    return (start > 0 ? "…" : "") + passage.text.slice(start, end) + (end < text.length ? "…" : "");
  }

  /**
   * @param {Folded} entry
   * @param {string} query
   */
  function result(entry, query) {
    const { address, chapter, heading } = entry.passage;
    const terms = termsOf(query);
    const link = document.createElement("a");
    link.href = address;
    link.search = new URLSearchParams({ found: query }).toString();
    link.append(marked("strong", heading, terms), heading.endsWith(chapter) ? "" : ` ${chapter}`);
    link.append(marked("span", excerpt(entry, terms), terms));
    const item = document.createElement("li");
    item.append(link);
    return item;
  }

  /**
   * Up and down move through the box and the results; Enter in the box takes the first.
   * @param {HTMLDialogElement} dialog
   * @param {KeyboardEvent} event
   */
  function onKey(dialog, event) {
    if (event.isComposing) return;
    const stops = /** @type {HTMLElement[]} */ ([...dialog.querySelectorAll("input, a")]);
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.key === "ArrowDown") stops[at + 1]?.focus();
    else if (event.key === "ArrowUp") stops[at - 1]?.focus();
    else if (event.key === "Enter" && at === 0) stops[1]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  }

  let isAttached = false;

  window.markuaSearch = {
    attach(dialog, passages) {
      if (isAttached) return;
      isAttached = true;
      const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
      const status = /** @type {HTMLElement} */ (dialog.querySelector("[role=status]"));
      const list = /** @type {HTMLElement} */ (dialog.querySelector("ol"));
      const entries = passages.map((passage) => {
        return { passage, heading: fold(passage.heading), text: fold(passage.text) };
      });
      const show = () => {
        const terms = termsOf(input.value);
        const found = (terms.length > 0 ? entries : [])
          .map((entry) => ({ entry, points: score(entry, terms) }))
          .filter(({ points }) => points > 0)
          .sort((one, other) => other.points - one.points)
          .slice(0, MOST_RESULTS);
        list.replaceChildren(...found.map(({ entry }) => result(entry, input.value)));
        const isFruitless = terms.length > 0 && found.length === 0;
        status.textContent = isFruitless ? (status.dataset.nothing ?? "") : "";
      };
      input.addEventListener("input", show);
      list.addEventListener("click", () => dialog.close());
      dialog.addEventListener("keydown", (event) => onKey(dialog, event));
      show();
    },

    highlight(text, query) {
      const terms = termsOf(query);
      if (terms.length === 0 || !CSS.highlights) return;
      const found = new Highlight();
      const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
      for (let node = walker.nextNode(); node; node = walker.nextNode()) {
        const words = fold(node.nodeValue ?? "").replaceAll("\n", " ");
        for (const [start, end] of placesOf(words, terms)) {
          const range = new Range();
          range.setStart(node, start);
          range.setEnd(node, end);
          found.add(range);
        }
      }
      CSS.highlights.set("mk-found", found);
      addEventListener("keydown", (event) => event.key === "Escape" && found.clear());
    },
  };
})();
