// What the scripts of the web book share.

/** The words of one section. `search.rs` writes these. */
interface Passage {
  address: string;
  chapter: string;
  heading: string;
  text: string;
}

interface Window {
  markuaPassages: Passage[];
  markuaSearch: {
    /** Makes the dialog show results as the reader types. */
    attach(dialog: HTMLDialogElement, passages: Passage[]): void;
    /** Marks what was searched for in the text of the page. */
    highlight(text: HTMLElement, query: string): void;
  };
}
