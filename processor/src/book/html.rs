//! The words of raw HTML, for media that cannot show it.

use std::cell::{Cell, RefCell};

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};

use super::text::clean;

/// Tags that may stand within a word.
const PHRASING: &[&str] =
    &["a", "b", "code", "em", "i", "kbd", "s", "small", "span", "strong", "sub", "sup", "u"];

#[derive(Default)]
struct Words {
    text: RefCell<String>,
    in_script: Cell<bool>,
}

impl TokenSink for Words {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        match token {
            Token::CharacterTokens(text) if !self.in_script.get() => {
                self.text.borrow_mut().push_str(&text)
            }
            Token::TagToken(tag) => {
                if !PHRASING.contains(&&*tag.name) {
                    self.text.borrow_mut().push(' ');
                }
                self.in_script
                    .set(tag.kind == TagKind::StartTag && matches!(&*tag.name, "script" | "style"));
                if self.in_script.get() {
                    return TokenSinkResult::RawData(RawKind::Rawtext);
                }
            }
            _ => {}
        }
        TokenSinkResult::Continue
    }
}

pub(super) fn words(html: &str) -> String {
    let input = BufferQueue::default();
    input.push_back(html.into());
    let tokenizer = Tokenizer::new(Words::default(), Default::default());
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    clean(&tokenizer.sink.text.take()).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn tags_comments_and_script_go() {
        let html = "<p>a<b>c</b> &amp;</p><!-- x --><script>1<2</script><td>d</td>";
        assert_eq!(super::words(html), "ac & d");
    }
}
