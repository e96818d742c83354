//! Highlighting by Sublime Text grammars.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;

use syntect::parsing::{
    BasicScopeStackOp, ParseState, Scope, ScopeStack, ScopeStackOp, SyntaxReference, SyntaxSet,
};

use super::{Runs, TokenKind, names};

/// Longer lines are data or minified code, on which a grammar's patterns take quadratic time.
const MAX_LINE_BYTES: usize = 1000;
/// Some 12,000 lines. What follows stays plain, so that no one file holds up a build for long.
const MAX_BYTES: usize = 512 << 10;
/// Deeper scopes come only from unbalanced brackets, and make each token cost more.
const MAX_SCOPES: usize = 200;
const LINES_REMEMBERED: usize = 4096;
/// For each line.
const STATES_REMEMBERED: usize = 16;

/// Only the index is read here. A grammar is unpacked, and a pattern compiled, on its first use.
static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The start of a scope's name, with its first word apart for speed. The first match wins.
static KINDS: LazyLock<Vec<(u16, Scope, TokenKind)>> = LazyLock::new(|| {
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
    let scopes = kinds.into_iter().filter_map(|(name, kind)| Some((Scope::new(name).ok()?, kind)));
    scopes.map(|(scope, kind)| (scope.atom_at(0), scope, kind)).collect()
});

fn find(language: &str, text: &str) -> Option<&'static SyntaxReference> {
    match names::known_as(language) {
        // A snippet seldom has the opening tag, without which all of it would be HTML.
        "php" if !text.contains("<?") => SYNTAXES.find_syntax_by_name("PHP Source"),
        name => SYNTAXES.find_syntax_by_token(name),
    }
}

/// A line that was parsed: from which state, to which, and how the scopes changed on the way.
struct Parsed {
    before: ParseState,
    after: ParseState,
    changes: Rc<[(usize, ScopeStackOp)]>,
}

thread_local! {
    /// A book shows the same program again and again as it grows, so most lines are not new.
    static SEEN: RefCell<HashMap<String, Vec<Parsed>>> = RefCell::default();
}

fn parse_line(state: &mut ParseState, line: &str) -> Option<Rc<[(usize, ScopeStackOp)]>> {
    SEEN.with_borrow_mut(|seen| {
        if seen.len() >= LINES_REMEMBERED {
            seen.clear();
        }
        let earlier = seen.entry(line.to_owned()).or_default();
        if let Some(parsed) = earlier.iter().find(|parsed| parsed.before == *state) {
            state.clone_from(&parsed.after);
            return Some(Rc::clone(&parsed.changes));
        }
        let before = state.clone();
        let changes: Rc<[_]> = state.parse_line(line, &SYNTAXES).ok()?.into();
        if earlier.len() < STATES_REMEMBERED {
            earlier.push(Parsed { before, after: state.clone(), changes: Rc::clone(&changes) });
        }
        Some(changes)
    })
}

/// Where a grammar gives up, the rest stays plain.
pub(super) fn runs(language: &str, text: &str) -> Runs {
    let mut runs = Runs::default();
    let Some(syntax) = find(language, text) else { return runs };
    let mut state = ParseState::new(syntax);
    let mut scopes = Scopes::default();
    let mut start = 0;
    for line in text[..text.floor_char_boundary(MAX_BYTES)].split_inclusive('\n') {
        if line.len() <= MAX_LINE_BYTES {
            let Some(changes) = parse_line(&mut state, line) else { break };
            for (offset, change) in changes.iter() {
                if start + offset > runs.end() {
                    runs.extend_to(start + offset, scopes.kind());
                }
                if !scopes.apply(change) {
                    return runs;
                }
            }
        }
        start += line.len();
        runs.extend_to(start, scopes.kind());
    }
    runs
}

/// The open scopes, each with the kind that it gives or inherits.
#[derive(Default)]
struct Scopes {
    stack: ScopeStack,
    kinds: Vec<TokenKind>,
}

impl Scopes {
    fn kind(&self) -> TokenKind {
        self.kinds.last().copied().unwrap_or(TokenKind::Plain)
    }

    /// Says whether highlighting can go on.
    fn apply(&mut self, change: &ScopeStackOp) -> bool {
        let kinds = &mut self.kinds;
        let applied = self.stack.apply_with_hook(change, |step, _| match step {
            BasicScopeStackOp::Push(scope) => {
                kinds.push(kind_of(scope).or(kinds.last().copied()).unwrap_or(TokenKind::Plain));
            }
            BasicScopeStackOp::Pop => drop(kinds.pop()),
        });
        applied.is_ok() && kinds.len() <= MAX_SCOPES
    }
}

fn kind_of(scope: Scope) -> Option<TokenKind> {
    let first_word = scope.atom_at(0);
    let mut candidates = KINDS.iter().filter(|(word, ..)| *word == first_word);
    candidates.find(|(_, prefix, _)| prefix.is_prefix_of(scope)).map(|(.., kind)| *kind)
}
