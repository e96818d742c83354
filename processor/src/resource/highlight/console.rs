//! Console sessions: a prompt, what was typed after it, and what was printed.

use super::{Runs, TokenKind};

pub(super) fn runs(text: &str) -> Runs {
    let mut runs = Runs::default();
    // Without any prompt there is no telling input from output.
    if !text.lines().any(|line| prompt_length(line).is_some()) {
        return runs;
    }
    let (mut start, mut continued) = (0, false);
    for line in text.split_inclusive('\n') {
        let prompt = if continued { Some(0) } else { prompt_length(line) };
        runs.extend_to(start + prompt.unwrap_or(0), TokenKind::Prompt);
        start += line.len();
        runs.extend_to(start, if prompt.is_some() { TokenKind::Plain } else { TokenKind::Output });
        continued = prompt.is_some() && line.ends_with("\\\n");
    }
    runs
}

/// The length of `$`, `>>>`, `(env) me@host:~/book$`, `PS C:\>` or the like at the start of a line.
pub(super) fn prompt_length(line: &str) -> Option<usize> {
    let mut rest = line.trim_start();
    if let Some(after) = rest.strip_prefix("PS ") {
        rest = after;
    } else if rest.starts_with('(') {
        rest = rest.split_once(") ").map_or(rest, |(_, after)| after);
    }
    let length = if rest.starts_with('[') {
        rest.find("]$").or_else(|| rest.find("]#"))? + 2
    } else if rest.get(1..3) == Some(":\\") {
        rest.find('>')? + 1
    } else {
        let word = rest.split_whitespace().next()?;
        let is_prompt = matches!(word, "$" | "#" | "%" | "❯" | "...")
            || (word.ends_with(['$', '#', '%']) && word.contains(['@', '~', '/']))
            || (word.ends_with('>') && !word.contains(['<', '-', '=']));
        is_prompt.then_some(word.len())?
    };
    Some(line.len() - rest.len() + length)
}
