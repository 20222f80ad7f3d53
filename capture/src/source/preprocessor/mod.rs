//! C's directives. Macros are replaced token by token, so that `#define N 1+2` keeps its usual surprise.

mod conditions;
mod macros;

use std::collections::HashMap;

use super::Line;
use super::lexer::{Kind, Token};
use super::tree::Name;
use crate::Flaw;
use macros::Macro;

/// An `#if` that is not yet ended.
struct Conditional {
    is_skipped: bool,
    /// Whether an earlier branch was certainly taken.
    is_settled: bool,
    guard: Option<Line>,
}

#[derive(Default)]
struct Preprocessor {
    /// A name that `#undef` has removed is known to have no macro. Of other names the paste tells nothing.
    macros: HashMap<Name, Option<Macro>>,
    open: Vec<Conditional>,
    /// Tokens that macros have made.
    made: usize,
}

pub(super) fn expand(tokens: &[Token]) -> Result<Vec<Token>, Flaw> {
    let (mut state, mut expanded, mut rest) = (Preprocessor::default(), Vec::new(), tokens);
    while !rest.is_empty() {
        let (code, directive) = rest.split_at(rest.iter().position(|token| token.text() == "#").unwrap_or(rest.len()));
        if !state.is_skipped() {
            let start = expanded.len();
            state.substitute(code, &mut Vec::new(), &mut expanded)?;
            expanded[start..].iter_mut().for_each(|token| token.guard = state.guard().or(token.guard));
        }
        let end = directive.iter().position(|token| token.kind == Kind::LineEnd).unwrap_or(directive.len());
        rest = directive.get(end + 1..).unwrap_or_default();
        if let [_, word, arguments @ ..] = &directive[..end] {
            state.directive(word, arguments, rest)?;
        }
    }
    Ok(expanded)
}

impl Preprocessor {
    fn is_skipped(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_skipped)
    }

    fn guard(&self) -> Option<Line> {
        self.open.last().and_then(|open| open.guard)
    }

    fn directive(&mut self, word: &Token, arguments: &[Token], following: &[Token]) -> Result<(), Flaw> {
        match word.text() {
            "if" | "ifdef" | "ifndef" => {
                self.open.push(Conditional { is_skipped: false, is_settled: self.is_skipped(), guard: self.guard() });
                self.branch(word, arguments, following)?;
            }
            "elif" | "else" => self.branch(word, arguments, following)?,
            "endif" => drop(self.open.pop()),
            _ if self.is_skipped() => {}
            "define" => self.define(arguments),
            "undef" => match arguments.first().and_then(Token::name) {
                Some(name) if self.guard().is_some() => drop(self.macros.remove(name)),
                Some(name) => drop(self.macros.insert(name.clone(), None)),
                None => {}
            },
            _ => {}
        }
        Ok(())
    }

    fn branch(&mut self, word: &Token, arguments: &[Token], following: &[Token]) -> Result<(), Flaw> {
        let Some(mut open) = self.open.pop() else { return Ok(()) };
        let truth = if open.is_settled { Some(false) } else { self.condition(word.text(), arguments, following)? };
        open.is_skipped = truth == Some(false);
        open.is_settled |= truth == Some(true);
        if truth.is_none() {
            open.guard = Some(word.line);
        }
        self.open.push(open);
        Ok(())
    }
}
