//! Whether the paste decides an `#if`.

use super::Preprocessor;
use crate::Flaw;
use crate::source::lexer::{Kind, Token};
use crate::source::tree::Expr;
use crate::source::value::{self, Value};
use crate::source::{Language, parse};

impl Preprocessor {
    /// The truth of the directive `word`, if it is known. `following` is the rest of the paste.
    pub(super) fn condition(
        &mut self,
        word: &str,
        arguments: &[Token],
        following: &[Token],
    ) -> Result<Option<bool>, Flaw> {
        let name = arguments.first().map_or("", Token::text);
        Ok(match word {
            "else" => Some(true),
            "ifdef" => self.is_defined(name),
            "ifndef" => {
                // An include guard, or a default.
                let defines_it = following.iter().take(3).map(Token::text).eq(["#", "define", name]);
                self.is_defined(name).map(|is_defined| !is_defined).or(defines_it.then_some(true))
            }
            _ => {
                let mut tokens = Vec::new();
                self.substitute(&self.without_defined(arguments), &mut Vec::new(), &mut tokens)?;
                parse::condition(&tokens).and_then(|condition| self.number(&condition)).map(|number| number != 0)
            }
        })
    }

    fn is_defined(&self, name: &str) -> Option<bool> {
        match self.macros.get(name)? {
            Some(defined) => defined.guard.is_none().then_some(true),
            None => Some(false),
        }
    }

    /// `tokens`, with the answer in place of each `defined(NAME)`.
    fn without_defined(&self, mut tokens: &[Token]) -> Vec<Token> {
        let mut replaced = Vec::new();
        while let [first, rest @ ..] = tokens {
            let (name, rest) = match rest {
                [open, name, _, rest @ ..] if first.text() == "defined" && open.text() == "(" => (Some(name), rest),
                [name, rest @ ..] if first.text() == "defined" => (Some(name), rest),
                _ => (None, rest),
            };
            let answer = name.and_then(|name| self.is_defined(name.text())).map(|truth| Kind::Int(truth.into()));
            replaced.push(Token { kind: answer.unwrap_or(first.kind.clone()), ..first.clone() });
            tokens = rest;
        }
        replaced
    }

    fn number(&self, expr: &Expr) -> Option<i64> {
        let value = match expr {
            Expr::Int(number) => Value::Int(*number),
            Expr::Name(name) if matches!(&**name, "true" | "false") => (&**name == "true").into(),
            Expr::Name(name) => return (self.is_defined(name) == Some(false)).then_some(0),
            Expr::Labelled(_, inner) => return self.number(inner),
            Expr::Unary("!", inner) => (self.number(inner)? == 0).into(),
            Expr::Unary(operator, inner) => value::unary(operator, &Value::Int(self.number(inner)?)),
            Expr::Binary(operator @ ("&&" | "||"), left, right) => {
                let decisive = *operator == "||";
                let sides = [left, right].map(|side| self.number(side).map(|number| number != 0));
                if sides.contains(&Some(decisive)) { decisive.into() } else { sides[0].and(sides[1])?.into() }
            }
            Expr::Binary(operator, left, right) => {
                value::binary(operator, &Value::Int(self.number(left)?), &Value::Int(self.number(right)?), Language::C)
            }
            _ => return None,
        };
        if let Value::Int(number) = value { Some(number) } else { None }
    }
}
