// @ts-check
// Comforts for the reader of a web book. Every page can be read without them.
"use strict";

(() => {
  const root = document.documentElement;
  const assets = /** @type {HTMLScriptElement} */ (document.currentScript).src;

  /** @param {string} id */
  const part = (id) => /** @type {HTMLElement} */ (document.getElementById(`mk-${id}`));

  /** @param {HTMLAnchorElement} link */
  const targetOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));

  /** The choices that outlive a page. Each is a `data-` attribute of the root. */
  const CHOICES = ["theme", "sidebar"];

  /**
   * @param {string} name
   * @param {string} value empty for the default
   */
  function choose(name, value) {
    root.dataset[name] = value;
    try {
      localStorage.setItem(`markua-${name}`, value);
    } catch {
      // Where storage is forbidden, a choice lasts for this page.
    }
  }

  function recallChoices() {
    try {
      for (const name of CHOICES) root.dataset[name] = localStorage.getItem(`markua-${name}`) ?? "";
    } catch {
      // Nothing could be stored, so the defaults hold.
    }
  }

  /** Switching back to the system's theme follows the system again. */
  function switchTheme() {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const wanted = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    choose("theme", wanted === system ? "" : wanted);
  }

  function setUpSidebar() {
    const sidebar = part("sidebar");
    const wide = matchMedia("(min-width: 62rem)");
    const close = () => sidebar.matches(":popover-open") && sidebar.hidePopover();
    const showPlace = () => {
      const current = sidebar.querySelector("[aria-current]");
      if (current instanceof HTMLElement) sidebar.scrollTop = current.offsetTop - innerHeight / 3;
    };
    part("menu").addEventListener("click", (event) => {
      if (!wide.matches) return;
      event.preventDefault();
      choose("sidebar", root.dataset.sidebar ? "" : "hidden");
      showPlace();
    });
    sidebar.addEventListener("toggle", showPlace);
    sidebar.addEventListener("click", (event) => {
      if (event.target instanceof Element && event.target.closest("a")) close();
    });
    wide.addEventListener("change", close);
    showPlace();
  }

  /** Marks in the sidebar the section that is being read. */
  function followSections() {
    const sections = [...part("sidebar").querySelectorAll("a")]
      .filter((link) => link.hash)
      .map((link) => ({ link, heading: targetOf(link) }));
    /** @type {Element | undefined} */
    let marked;
    const mark = () => {
      const atEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 2;
      const line = atEnd ? innerHeight : innerHeight / 4;
      const passed = sections.findLast(
        ({ heading }) => heading && heading.getBoundingClientRect().top < line,
      );
      marked?.removeAttribute("aria-current");
      marked = passed?.link;
      marked?.setAttribute("aria-current", "location");
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  function linkHeadings() {
    for (const heading of part("text").querySelectorAll(":is(h2, h3, h4, h5, h6)[id]")) {
      const link = document.createElement("a");
      link.className = "mk-self";
      link.href = `#${encodeURIComponent(heading.id)}`;
      link.tabIndex = -1;
      link.ariaHidden = "true";
      heading.append(link);
    }
  }

  /**
   * What the reader would type: no deleted lines, and of a session only the commands.
   * @param {Element} block
   */
  function codeToCopy(block) {
    const copy = /** @type {Element} */ (block.cloneNode(true));
    const isSession = copy.querySelector(".mk-prompt") !== null;
    const unwanted = isSession ? "del, .mk-prompt, .mk-output" : "del";
    for (const piece of copy.querySelectorAll(unwanted)) piece.remove();
    const text = copy.textContent ?? "";
    return (isSession ? text.replace(/^ /gm, "").replace(/\n+/g, "\n") : text).replace(/\n$/, "");
  }

  function addCopyButtons() {
    if (!navigator.clipboard) return;
    const { copy = "", copied = "" } = document.body.dataset;
    for (const block of part("text").querySelectorAll(".mk-code > pre")) {
      const button = document.createElement("button");
      button.type = "button";
      button.className = "mk-copy";
      button.ariaLabel = copy;
      button.addEventListener("click", async () => {
        await navigator.clipboard.writeText(codeToCopy(block));
        button.ariaLabel = copied;
        setTimeout(() => (button.ariaLabel = copy), 1500);
      });
      const holder = document.createElement("div");
      holder.className = "mk-copyable";
      block.replaceWith(holder);
      holder.append(block, button);
    }
  }

  /** A picture that the column made smaller opens at its own size. */
  function zoomOnRequest() {
    for (const image of part("text").querySelectorAll("img")) {
      if (!image.matches(".mk-image > img")) continue;
      const isShrunk = () => image.naturalWidth > 1.15 * image.clientWidth;
      image.addEventListener("pointerenter", () => image.classList.toggle("mk-zoomable", isShrunk()));
      image.addEventListener("click", () => {
        if (!isShrunk()) return;
        const dialog = document.createElement("dialog");
        dialog.className = "mk-zoom";
        dialog.append(Object.assign(new Image(), { src: image.src, alt: image.alt }));
        dialog.addEventListener("click", () => dialog.close());
        dialog.addEventListener("close", () => dialog.remove());
        document.body.append(dialog);
        dialog.showModal();
      });
    }
  }

  /** A note on this page can be read by pointing at its mark. */
  function previewNotes() {
    for (const link of part("text").querySelectorAll("a")) {
      const note = link.matches(".mk-noteref") ? targetOf(link) : null;
      if (note) link.title = note.textContent?.replace(/\s+/g, " ").trim() ?? "";
    }
  }

  /** Another site is framed only once the reader has asked for it. */
  function frameOnRequest() {
    for (const link of part("text").querySelectorAll("a")) {
      const address = link.dataset.frame;
      if (!address || !/^https?:/.test(address)) continue;
      link.addEventListener("click", (event) => {
        if (hasModifier(event)) return;
        event.preventDefault();
        const frame = document.createElement("iframe");
        frame.title = link.textContent?.trim() ?? "";
        frame.sandbox.value = "allow-scripts allow-same-origin allow-popups allow-forms";
        frame.allow = "fullscreen; picture-in-picture; encrypted-media";
        frame.style.cssText = link.style.cssText;
        frame.src = address;
        link.replaceWith(frame);
        frame.focus();
      });
    }
  }

  /** @type {Map<string, Promise<unknown>>} */
  const scripts = new Map();

  /** @param {string} name a script beside this one */
  function load(name) {
    const loading =
      scripts.get(name) ??
      new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = new URL(name, assets).href;
        script.onload = resolve;
        script.onerror = () => {
          scripts.delete(name);
          reject(new Error(`cannot load ${script.src}`));
        };
        document.head.append(script);
      });
    scripts.set(name, loading);
    return loading;
  }

  async function openSearch() {
    const dialog = /** @type {HTMLDialogElement} */ (part("finder"));
    dialog.showModal();
    dialog.querySelector("input")?.select();
    await Promise.all([load("search.js"), load("search-data.js")]);
    window.markuaSearch.attach(dialog, window.markuaPassages);
  }

  function setUpSearch() {
    const dialog = /** @type {HTMLDialogElement} */ (part("finder"));
    part("search").addEventListener("click", openSearch);
    part("close").addEventListener("click", () => dialog.close());
    dialog.addEventListener("submit", (event) => event.preventDefault());
    dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
    const query = new URLSearchParams(location.search).get("found");
    if (query) load("search.js").then(() => window.markuaSearch.highlight(part("text"), query));
  }

  /** @param {KeyboardEvent | MouseEvent} event */
  const hasModifier = (event) => event.altKey || event.ctrlKey || event.metaKey;

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const ownsKeys = "input, textarea, select, dialog, audio, video, [contenteditable]";
    const target = /** @type {Element} */ (event.target);
    if (hasModifier(event) || event.defaultPrevented || target.closest(ownsKeys)) return;
    if (event.key === "/" || event.key === "s") {
      event.preventDefault();
      openSearch();
    }
    const forward = root.dir === "rtl" ? "ArrowLeft" : "ArrowRight";
    const scrolls = target.closest("pre, .mk-scroll, .mk-equation");
    if (["ArrowLeft", "ArrowRight"].includes(event.key) && !event.shiftKey && !scrolls) {
      const relation = event.key === forward ? "next" : "prev";
      const link = document.querySelector(`.mk-turn [rel="${relation}"]`);
      if (link instanceof HTMLAnchorElement) link.click();
    }
  }

  root.classList.add("mk-scripted");
  recallChoices();
  addEventListener("pageshow", recallChoices);
  addEventListener("DOMContentLoaded", () => {
    part("theme").addEventListener("click", switchTheme);
    part("print").addEventListener("click", () => print());
    document.addEventListener("keydown", onKey);
    setUpSearch();
    addCopyButtons();
    linkHeadings();
    frameOnRequest();
    zoomOnRequest();
    previewNotes();
    followSections();
    setUpSidebar();
  });
})();
