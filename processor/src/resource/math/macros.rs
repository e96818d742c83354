//! The author's macros, and ours for the commands that the converter lacks.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::tokens::{Input, Token, join, tokenize};

/// How many tokens the macros of one formula may yield.
const MAX_EXPANSION: usize = 20_000;
/// A book's macros may yield this many tokens for each byte of its formulas, and `MAX_DEBT` more.
const TOKENS_PER_BYTE: usize = 20;
const MAX_DEBT: usize = 1_000_000;

/// Marks a command that is passed on as it is. No token of a formula starts with a comment sign.
const PRIMITIVE: char = '%';

static BUILT_IN: LazyLock<Macros> = LazyLock::new(|| {
    let mut macros = Macros::default();
    let mut input = Input::new(tokenize(include_str!("built_in.tex")));
    while let Some(token) = input.next() {
        macros.define(&token, &mut input).expect("our own definitions are sound");
    }
    macros
});

#[derive(Debug, Clone, Default)]
struct Macro {
    parameters: usize,
    /// Makes the first argument optional.
    default: Option<Arc<[Token]>>,
    body: Arc<[Token]>,
}

/// Definitions by name. An environment has two: `\begin{name}` and `\end{name}`.
#[derive(Debug, Default)]
pub(super) struct Macros {
    by_name: HashMap<Token, Macro>,
    /// Tokens yielded beyond what the formulas so far have earned by their length.
    debt: usize,
}

impl Macros {
    /// Takes in the definitions in `source`, and replaces each use of a macro.
    pub fn expand(&mut self, source: &str) -> Result<Vec<Token>, String> {
        self.debt = self.debt.saturating_sub(source.len() * TOKENS_PER_BYTE);
        let allowed = MAX_EXPANSION.min(MAX_DEBT - self.debt);
        let mut budget = allowed;
        let expanded = self.expand_within(source, &mut budget);
        self.debt += allowed - budget;
        expanded
    }

    fn expand_within(&mut self, source: &str, budget: &mut usize) -> Result<Vec<Token>, String> {
        let mut input = Input::new(tokenize(source));
        let mut output = Vec::new();
        while let Some(token) = input.next() {
            if self.define(&token, &mut input)? {
                continue;
            }
            let name = whole_name(token, &mut input)?;
            match self.get(&name) {
                Some(definition) => definition.apply(&name, &mut input, budget)?,
                None => output.push(name.strip_prefix(PRIMITIVE).map_or(name.clone(), Token::from)),
            }
        }
        Ok(output)
    }

    fn get(&self, name: &str) -> Option<&Macro> {
        self.by_name.get(name).or_else(|| BUILT_IN.by_name.get(name))
    }

    /// What `name` means now, whatever it is later redefined as.
    fn present_meaning(&self, name: &str) -> Macro {
        let primitive =
            || Macro { body: vec![format!("{PRIMITIVE}{name}").into()].into(), ..Macro::default() };
        self.get(name).cloned().unwrap_or_else(primitive)
    }

    /// Reads a definition, if `command` starts one.
    fn define(&mut self, command: &str, input: &mut Input) -> Result<bool, String> {
        let read: fn(&str, &mut Input) -> Result<Macro, String> = match command {
            r"\newcommand" | r"\renewcommand" | r"\providecommand" => Macro::latex,
            r"\newenvironment" | r"\renewenvironment" => Macro::latex,
            r"\def" | r"\gdef" => Macro::tex,
            r"\DeclareMathOperator" | r"\let" => Macro::alias,
            _ => return Ok(false),
        };
        let starred = input.take("*");
        let mut name = join(&input.argument(command)?).trim().to_owned();
        let mut definition = read(command, input)?;
        if command == r"\DeclareMathOperator" {
            let operator = if starred { r"\operatornamewithlimits" } else { r"\operatorname" };
            definition.body = tokenize(&format!("{operator}{{{}}}", join(&definition.body))).into();
        } else if command == r"\let" {
            definition = self.present_meaning(&join(&definition.body));
        } else if command.ends_with("environment") {
            let end = Macro { body: input.argument(command)?.into(), ..Macro::default() };
            self.by_name.insert(format!(r"\end{{{name}}}").into(), end);
            name = format!(r"\begin{{{name}}}");
        }
        if !name.starts_with('\\') {
            return Err(format!("`{command}` must be followed by the name of a command"));
        }
        if command != r"\providecommand" || !self.by_name.contains_key(&*name) {
            self.by_name.insert(name.into(), definition);
        }
        Ok(true)
    }
}

/// Makes one token of `\begin{name}`, of `\end{name}`, and of a command with its star.
fn whole_name(token: Token, input: &mut Input) -> Result<Token, String> {
    Ok(match &*token {
        r"\begin" | r"\end" => format!("{token}{{{}}}", join(&input.argument(&token)?)).into(),
        r"\operatorname" | r"\hspace" | r"\tag" if input.take("*") => format!("{token}*").into(),
        _ => token,
    })
}

impl Macro {
    /// `[2][default]{body}`.
    fn latex(command: &str, input: &mut Input) -> Result<Self, String> {
        let count = input.optional_argument(command)?.map_or("0".to_owned(), |count| join(&count));
        let parameters = count.trim().parse().ok().filter(|count| *count <= 9);
        Ok(Self {
            parameters: parameters
                .ok_or_else(|| format!("a macro cannot take `{count}` arguments"))?,
            default: input.optional_argument(command)?.map(Arc::from),
            body: input.argument(command)?.into(),
        })
    }

    /// `#1#2{body}`.
    fn tex(command: &str, input: &mut Input) -> Result<Self, String> {
        let pattern = input.until("{", command)?;
        if !pattern.iter().all(|token| token.starts_with(|c| matches!(c, '#' | '1'..='9' | ' '))) {
            return Err(format!("`{command}` with delimited arguments is not supported"));
        }
        let parameters = pattern.iter().filter(|token| &***token == "#").count();
        Ok(Self { parameters, default: None, body: input.until("}", command)?.into() })
    }

    /// `{body}` or `=\other`.
    fn alias(command: &str, input: &mut Input) -> Result<Self, String> {
        input.take("=");
        Ok(Self { body: input.argument(command)?.into(), ..Self::default() })
    }

    /// Replaces the arguments at the front of `input` by the body.
    fn apply(&self, name: &str, input: &mut Input, budget: &mut usize) -> Result<(), String> {
        let mut spend = |tokens: usize| {
            let endless = || format!("the macro `{name}` expands too far, or without end");
            budget.checked_sub(tokens).map(|left| *budget = left).ok_or_else(endless)
        };
        let mut arguments = Vec::new();
        if let Some(default) = &self.default {
            spend(default.len())?;
            arguments.push(input.optional_argument(name)?.unwrap_or_else(|| default.to_vec()));
        }
        while arguments.len() < self.parameters {
            arguments.push(input.argument(name)?);
        }
        spend(self.body.len())?;
        let mut expansion = Vec::new();
        let mut body = self.body.iter();
        while let Some(token) = body.next() {
            let next = if &**token == "#" { body.next() } else { None };
            let number = next.and_then(|digit| digit.parse::<usize>().ok());
            if let Some(argument) = number.and_then(|n| arguments.get(n.checked_sub(1)?)) {
                spend(argument.len())?;
                expansion.extend_from_slice(argument);
            } else {
                expansion.push(token.clone());
                expansion.extend(next.filter(|next| *next != token).cloned());
            }
        }
        input.put_back(expansion);
        Ok(())
    }
}
