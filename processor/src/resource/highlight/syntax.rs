//! Highlighting by Sublime Text grammars.

use std::sync::LazyLock;

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet};

use super::{Runs, TokenKind, names};

/// Longer lines are data or minified code, on which a grammar's patterns take quadratic time.
const MAX_LINE_BYTES: usize = 1000;
/// Some 12,000 lines. What follows stays plain, so that no one file holds up a build for long.
const MAX_BYTES: usize = 512 << 10;
/// Deeper scopes come only from unbalanced brackets, and make each token cost more.
const MAX_SCOPES: usize = 200;

/// Only the index is read here. A grammar is unpacked, and a pattern compiled, on its first use.
static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// Within one scope the first match wins.
static KINDS: LazyLock<Vec<(Scope, TokenKind)>> = LazyLock::new(|| {
    use TokenKind::*;
    let kinds = [
        ("comment", Comment),
        ("string.unquoted.plain", Plain),
        ("string", String),
        ("constant.numeric", Number),
        ("constant", Constant),
        ("support.constant", Constant),
        ("keyword.operator.word", Keyword),
        ("keyword.operator.new", Keyword),
        ("keyword.operator", Operator),
        ("keyword", Keyword),
        ("storage", Keyword),
        ("variable.language", Keyword),
        ("variable.annotation", Attribute),
        ("punctuation.definition.annotation", Attribute),
        ("variable.function", Function),
        ("entity.name.function", Function),
        ("support.function", Function),
        ("support.macro", Function),
        ("entity.name.tag", Tag),
        ("entity.other.attribute-name", Attribute),
        ("support.type.property-name", Attribute),
        ("entity.name.section", Heading),
        ("entity.name", Type),
        ("entity.other.inherited-class", Type),
        ("support.type", Type),
        ("support.class", Type),
        ("punctuation.definition.variable", Variable),
        ("variable.other.readwrite.shell", Variable),
        ("variable.other.readwrite.instance", Variable),
        ("variable.other.readwrite.powershell", Variable),
        ("variable.other.php", Variable),
        ("meta.interpolation", Plain),
        ("meta.template.expression", Plain),
        ("meta.diff", Heading),
        ("markup.inserted", Inserted),
        ("markup.deleted", Deleted),
        ("markup.heading", Heading),
        ("markup.raw", String),
    ];
    kinds.into_iter().filter_map(|(name, kind)| Some((Scope::new(name).ok()?, kind))).collect()
});

fn find(language: &str, text: &str) -> Option<&'static SyntaxReference> {
    match names::known_as(language) {
        // A snippet seldom has the opening tag, without which all of it would be HTML.
        "php" if !text.contains("<?") => SYNTAXES.find_syntax_by_name("PHP Source"),
        name => SYNTAXES.find_syntax_by_token(name),
    }
}

/// Where a grammar gives up, the rest stays plain.
pub(super) fn runs(language: &str, text: &str) -> Runs {
    let mut runs = Runs::default();
    let Some(syntax) = find(language, text) else { return runs };
    let mut state = ParseState::new(syntax);
    let mut scopes = ScopeStack::new();
    let mut start = 0;
    for line in text[..text.floor_char_boundary(MAX_BYTES)].split_inclusive('\n') {
        if line.len() <= MAX_LINE_BYTES {
            let Ok(changes) = state.parse_line(line, &SYNTAXES) else { break };
            for (offset, change) in changes {
                if start + offset > runs.end() {
                    runs.extend_to(start + offset, kind_of(&scopes));
                }
                if scopes.apply(&change).is_err() || scopes.len() > MAX_SCOPES {
                    return runs;
                }
            }
        }
        start += line.len();
        runs.extend_to(start, kind_of(&scopes));
    }
    runs
}

/// The kind of the innermost scope that has one.
fn kind_of(scopes: &ScopeStack) -> TokenKind {
    let kinds = &*KINDS;
    let mut innermost_first = scopes.as_slice().iter().rev();
    innermost_first
        .find_map(|scope| kinds.iter().find(|(prefix, _)| prefix.is_prefix_of(*scope)))
        .map_or(TokenKind::Plain, |(_, kind)| *kind)
}
