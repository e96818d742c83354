// @ts-check
// Reloads the page at the same place when the book changes, and shows mistakes over it.
(() => {
  "use strict";

  /**
   * @typedef {object} News
   * @property {string} stamp changes with the pages or the mistakes
   * @property {string} pages changes with the pages
   * @property {string | null} summary
   * @property {boolean} serious
   * @property {string} text
   */

  const PLACE = "markua-preview-place";
  const PANEL = "markua-mistakes";
  const shownPages = document.currentScript?.dataset.pages;

  function returnToPlace() {
    const top = sessionStorage.getItem(PLACE);
    sessionStorage.removeItem(PLACE);
    if (top === null) return;
    const scroll = () => scrollTo({ top: Number(top), behavior: "instant" });
    scroll();
    // Pictures that arrive later move the text.
    addEventListener("load", scroll);
  }

  /** @param {News} news */
  function showMistakes({ summary, serious, text }) {
    document.getElementById(PANEL)?.remove();
    if (summary === null) return;
    const panel = document.createElement("details");
    Object.assign(panel, { id: PANEL, open: serious, lang: "en", dir: "ltr" });
    panel.style.cssText = `position: fixed; z-index: 2147483647; right: 1rem; bottom: 1rem;
      box-sizing: border-box; max-width: calc(100vw - 2rem); margin: 0; padding: 0.5rem 0.9rem;
      border-left: 5px solid ${serious ? "#ff6b61" : "#f2c14e"}; border-radius: 6px;
      background: #1d2127; color: #f2f4f7; font: 14px/1.4 system-ui, sans-serif;
      box-shadow: 0 4px 20px #0006`;
    const title = panel.appendChild(document.createElement("summary"));
    title.textContent = summary;
    title.style.cssText = "all: revert; cursor: pointer; font-weight: bold";
    const list = panel.appendChild(document.createElement("pre"));
    Object.assign(list, { textContent: text, tabIndex: 0 });
    list.style.cssText = "all: revert; max-height: 45vh; overflow: auto; font-size: 13px";
    document.body.append(panel);
    // The worst come last.
    list.scrollTop = list.scrollHeight;
  }

  /** @param {AbortSignal} signal */
  async function follow(signal) {
    while (!signal.aborted) {
      try {
        const response = await fetch(`/.markua/news?${stamp}`, { signal });
        /** @type {News} */
        const news = await response.json();
        if (news.pages !== shownPages) {
          sessionStorage.setItem(PLACE, String(scrollY));
          location.reload();
          return;
        }
        if (news.stamp !== stamp) showMistakes(news);
        stamp = news.stamp;
      } catch {
        // The server is stopped, and may be started again.
        await new Promise((resolve) => setTimeout(resolve, 1000));
      }
    }
  }

  // A browser opens only six connections to a server, so hidden tabs give theirs up.
  function followWhileVisible() {
    following.abort();
    following = new AbortController();
    if (!document.hidden) follow(following.signal);
  }

  let stamp = "";
  let following = new AbortController();
  returnToPlace();
  followWhileVisible();
  document.addEventListener("visibilitychange", followWhileVisible);
})();
