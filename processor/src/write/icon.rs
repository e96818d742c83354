//! The small line drawings of blurbs, media and the web book's buttons.

/// Strokes on a grid of 24 by 24.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Icon(&'static str);

macro_rules! in_circle {
    ($strokes:literal) => {
        Icon(concat!("M12 2.5a9.5 9.5 0 1 0 0 19 9.5 9.5 0 1 0 0-19z", $strokes))
    };
}

impl Icon {
    pub(crate) const CONTENTS: Self = Self("M4 6.5h16M4 12h16M4 17.5h11");
    pub(crate) const SEARCH: Self =
        Self("M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 1 0 0-13zM15.3 15.3l5 5");
    pub(crate) const THEME: Self = Self("M10 3.7a8.6 8.6 0 1 0 10.3 10.3 7.6 7.6 0 0 1-10.3-10.3z");
    pub(crate) const PRINT: Self = Self("M7 8.5v-5h10v5M7 17H3.5V8.5h17V17H17M7 13.5h10v7H7z");
    pub(crate) const CLOSE: Self = Self("M6 6l12 12M18 6 6 18");
    pub(crate) const PLAY: Self = in_circle!("M10 8.2l6 3.8-6 3.8z");
    pub(crate) const PAGE: Self = Self("M3 5h18v14H3zM3 9h18M6 7h.01M8.5 7h.01");

    /// The icon and its colour on white paper, for a blurb of this class or with an `icon`
    /// of this name.
    pub(crate) fn of_blurb(class: &str) -> Option<(Self, &'static str)> {
        Some(match class {
            "discussion" | "comment" | "comments" => {
                (Self("M3 4h13v9H9l-3.5 3v-3H3zM19 9h2v9h-2.5v3L15 18h-5v-2"), "#6b5bb8")
            }
            "error" | "bug" | "ban" => {
                (Self("M8 2.5h8L21.5 8v8L16 21.5H8L2.5 16V8zM9 9l6 6M15 9l-6 6"), "#c8372d")
            }
            "exercise" | "pencil" | "edit" => {
                (Self("M4 20l1.2-4.8L16.4 4 20 7.6 8.8 18.8zM14 6.4l3.6 3.6M13 20.5h7"), "#a3478f")
            }
            "information" | "info" | "info-circle" => (in_circle!("M12 11v6M12 7.3v.1"), "#2b6fc2"),
            "question" | "question-circle" => (
                in_circle!("M9.2 9.5a2.8 2.8 0 1 1 4.3 2.4c-1 .6-1.5 1.1-1.5 2M12 17.1v.1"),
                "#13808c",
            ),
            "tip" | "key" | "lightbulb" | "lightbulb-o" => (
                Self(
                    "M9 17.5c0-3-3.2-4.3-3.2-8.3a6.2 6.2 0 0 1 12.4 0c0 4-3.2 5.3-3.2 8.3zM10 21h4",
                ),
                "#2c8446",
            ),
            "warning" | "exclamation-triangle" => {
                (Self("M12 3.2 22 20.5H2zM12 9.8v4.7M12 17.4v.1"), "#b36b00")
            }
            _ => return None,
        })
    }

    /// The icon as SVG that can stand alone or in a page. `colour` may be `currentColor`.
    pub(crate) fn svg(self, colour: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"mk-icon\" aria-hidden=\"true\" \
             width=\"24\" height=\"24\" viewBox=\"0 0 24 24\"><path d=\"{}\" fill=\"none\" \
             stroke=\"{colour}\" stroke-width=\"1.8\" stroke-linecap=\"round\" \
             stroke-linejoin=\"round\"/></svg>",
            self.0
        )
    }
}
