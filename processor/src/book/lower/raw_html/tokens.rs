//! Raw HTML as a browser would split it.

use std::cell::RefCell;

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{self, BufferQueue, TagKind, TokenSink, TokenSinkResult, Tokenizer};

use crate::book::text::clean;
use crate::script::attribute_runs_script;
use crate::write::escape::push_attribute;

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Start(Tag),
    End(String),
    /// With its entities resolved.
    Text(String),
    /// A whole `svg` element, as written: XML, unlike HTML, minds the case of names.
    Drawing(String),
}

impl Token {
    /// The name of a start or end tag.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Start(Tag { name, .. }) | Self::End(name) => Some(name),
            Self::Text(_) | Self::Drawing(_) => None,
        }
    }
}

/// Its names are in lower case.
#[derive(Debug, PartialEq)]
pub(super) struct Tag {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    closes_itself: bool,
}

impl Tag {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The name of an attribute that would run script.
    pub fn script(&self) -> Option<&str> {
        // Words may start with `data:` or `JavaScript:`, and a `data:` image is read as a file is.
        let is_inert = |key| matches!(key, "alt" | "title") || (self.name == "img" && key == "src");
        let mut attributes = self.attributes.iter().map(|(key, value)| (key.as_str(), value));
        attributes
            .find(|(key, value)| !is_inert(key) && attribute_runs_script(key, value))
            .map(|it| it.0)
    }

    /// What a link to it would say after `#`.
    pub fn id(&self) -> Option<&str> {
        self.get("id").or(self.get("name").filter(|_| self.name == "a")).filter(|id| !id.is_empty())
    }

    pub fn as_written(&self) -> String {
        let mut html = format!("<{}", self.name);
        self.attributes.iter().for_each(|(key, value)| push_attribute(&mut html, key, value));
        html + if self.closes_itself { "/>" } else { ">" }
    }
}

/// Everything but comments and declarations.
pub(super) fn tokens(html: &str) -> Vec<Token> {
    let tokenizer = Tokenizer::new(Sink::default(), Default::default());
    let input = BufferQueue::default();
    let feed = |html: &str| {
        input.push_back(html.into());
        // It pauses only when a sink asks it to, and ours never does.
        let _ = tokenizer.feed(&input);
    };
    let mut rest = html;
    while let Some((before, inside)) = rest.split_once("<svg")
        && let Some((drawing, after)) = inside.split_once("</svg>")
    {
        let (start_tag, content) = drawing.split_at(drawing.find('>').map_or(0, |end| end + 1));
        [before, "<svg", start_tag].into_iter().for_each(feed);
        // In a comment or a script, those characters made no tag.
        let is_svg = |token: &mut Token| matches!(token, Token::Start(tag) if tag.name == "svg");
        let tag = tokenizer.sink.0.borrow_mut().pop_if(is_svg);
        match tag {
            Some(_) => {
                tokenizer.sink.0.borrow_mut().push(Token::Drawing(format!("<svg{drawing}</svg>")))
            }
            None => [content, "</svg>"].into_iter().for_each(feed),
        }
        rest = after;
    }
    feed(rest);
    tokenizer.end();
    tokenizer.sink.0.take()
}

#[derive(Default)]
struct Sink(RefCell<Vec<Token>>);

impl TokenSink for Sink {
    type Handle = ();

    fn process_token(&self, token: tokenizer::Token, _line: u64) -> TokenSinkResult<()> {
        let mut tokens = self.0.borrow_mut();
        match token {
            tokenizer::CharacterTokens(more) => match tokens.last_mut() {
                Some(Token::Text(text)) => text.push_str(&clean(&more)),
                _ => tokens.push(Token::Text(clean(&more))),
            },
            tokenizer::TagToken(tag) if tag.kind == TagKind::EndTag => {
                tokens.push(Token::End(tag.name.to_string()));
            }
            tokenizer::TagToken(tag) => {
                let attributes = tag.attrs.iter();
                let attributes = attributes.map(|it| (it.name.local.to_string(), clean(&it.value)));
                tokens.push(Token::Start(Tag {
                    name: tag.name.to_string(),
                    attributes: attributes.collect(),
                    closes_itself: tag.self_closing,
                }));
                match &*tag.name {
                    "script" | "style" => return TokenSinkResult::RawData(RawKind::Rawtext),
                    "textarea" => return TokenSinkResult::RawData(RawKind::Rcdata),
                    _ => {}
                }
            }
            _ => {}
        }
        TokenSinkResult::Continue
    }
}
