use markua_grammar::tree::Style;

/// The HTML element that gives text a style.
pub(crate) fn element_of(style: Style) -> &'static str {
    match style {
        Style::Emphasis => "em",
        Style::Strong => "strong",
        Style::Underline => "u",
        Style::Strikethrough => "del",
        Style::Superscript => "sup",
        Style::Subscript => "sub",
        _ => "span",
    }
}
