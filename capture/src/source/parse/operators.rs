//! Operators, with the precedence of each language.

use std::rc::Rc;

use super::Parser;
use crate::source::lexer::Kind;
use crate::source::tree::{Expr, Type};

/// From the loosest to the tightest. C compares before it masks, and Python masks first.
const C_LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const PYTHON_LEVELS: [&[&str]; 9] = [
    &["or"],
    &["and"],
    &["==", "!=", "<", "<=", ">", ">=", "in", "is", "not"],
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "//", "%"],
];
const PYTHON_COMPARISON: usize = 2;

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Option<Expr> {
        self.nested(|it| {
            let first = it.binary(0)?;
            if it.is_c() && it.accept("?") {
                let then = it.expr()?.into();
                it.expect(":")?;
                Some(Expr::Conditional { condition: first.into(), then, otherwise: it.expr()?.into() })
            } else if !it.is_c() && it.accept("if") {
                let condition = it.binary(0)?.into();
                it.expect("else")?;
                Some(Expr::Conditional { condition, then: first.into(), otherwise: it.expr()?.into() })
            } else if it.is_c() {
                it.assignment(first, Self::expr)
            } else {
                Some(first)
            }
        })
    }

    /// `target`, or the assignment to it if one follows.
    pub(super) fn assignment(&mut self, target: Expr, value: fn(&mut Self) -> Option<Expr>) -> Option<Expr> {
        let Some(&Kind::Mark(mark)) = self.token().map(|token| &token.kind) else { return Some(target) };
        let Some(operator) = mark.strip_suffix('=').filter(|it| !matches!(*it, "=" | "!" | "<" | ">")) else {
            return Some(target);
        };
        self.at += 1;
        let operator = Some(operator).filter(|operator| !operator.is_empty());
        Some(Expr::Assign { target: target.into(), operator, value: self.nested(value)?.into(), gives_old: false })
    }

    /// An expression whose operators are of level `loosest` or tighter.
    pub(super) fn binary(&mut self, loosest: usize) -> Option<Expr> {
        let levels: &[&[&'static str]] = if self.is_c() { &C_LEVELS } else { &PYTHON_LEVELS };
        let depth = self.depth;
        let mut left = self.nested(Self::unary)?;
        // The right side of the last comparison, for Python's `a < b < c`.
        let mut compared: Option<Rc<Expr>> = None;
        loop {
            let text = self.peek(0);
            let find =
                |(level, marks): (usize, &&[&'static str])| Some((level, *marks.iter().find(|it| **it == text)?));
            let Some((level, mark)) = levels.iter().enumerate().skip(loosest).find_map(find) else { break };
            self.at += 1;
            self.descend()?;
            let operator = match mark {
                "or" => "||",
                "and" => "&&",
                "is" if self.accept("not") => "!=",
                "is" => "==",
                "not" => self.expect("in").map(|()| "not in")?,
                _ => mark,
            };
            let right = Rc::new(self.binary(level + 1)?);
            let is_comparison = !self.is_c() && level == PYTHON_COMPARISON;
            left = match compared.take().filter(|_| is_comparison) {
                Some(middle) => Expr::Binary("&&", left.into(), Expr::Binary(operator, middle, right.clone()).into()),
                None => Expr::Binary(operator, left.into(), right.clone()),
            };
            compared = is_comparison.then_some(right);
        }
        self.depth = depth;
        Some(left)
    }

    fn unary(&mut self) -> Option<Expr> {
        match &self.token()?.kind {
            Kind::Label(name) => {
                self.at += 1;
                Some(Expr::Labelled(name.clone(), self.nested(Self::unary)?.into()))
            }
            &Kind::Mark(mark @ ("-" | "+" | "~" | "!" | "*" | "&" | "++" | "--")) => {
                self.at += 1;
                let inner = self.nested(Self::unary)?;
                Some(if mark.len() == 2 { step(mark, inner, false) } else { Expr::Unary(mark, inner.into()) })
            }
            _ if !self.is_c() && self.accept("not") => Some(Expr::Unary("!", self.binary(PYTHON_COMPARISON)?.into())),
            _ if !self.is_c() && self.accept("await") => self.nested(Self::unary),
            _ if self.is_c() && self.accept("sizeof") => Some(match self.cast().and_then(Type::size) {
                Some(size) => Expr::Int(size as i64),
                None => Expr::Unary("sizeof", self.nested(Self::unary)?.into()),
            }),
            _ => {
                if let Some(to) = self.cast() {
                    return Some(Expr::Cast(to, self.nested(Self::unary)?.into()));
                }
                let base = self.operand()?;
                if !self.accept("**") {
                    return Some(base);
                }
                Some(Expr::Binary("**", base.into(), self.nested(Self::unary)?.into()))
            }
        }
    }

    /// Takes `(type)` or `static_cast<type>`, if that is next.
    fn cast(&mut self) -> Option<Type> {
        let (start, close) = match (self.peek(0), self.peek(1)) {
            _ if !self.is_c() => return None,
            ("(", _) => (1, ")"),
            ("static_cast" | "reinterpret_cast" | "const_cast", "<") => (2, ">"),
            _ => return None,
        };
        let tokens = self.tokens.get(self.at + start..)?.iter().take(8);
        let words = Vec::from_iter(tokens.take_while(|it| it.name().is_some() || it.text() == "*").map(|it| it.text()));
        let is_product = words.windows(2).any(|pair| pair[0] == "*" && !matches!(pair[1], "*" | "const"));
        let (to, end) = (Type::of(&words), start + words.len());
        // The type of a list in place, as in `(uint8_t[]){1, 2}`.
        if to.size() == Some(1) && (end..).zip(["[", "]", ")", "{"]).all(|(at, mark)| self.peek(at) == mark) {
            self.at += end + 3;
            return Some(Type::Pointer);
        }
        // `(byte)` and `(word)` may be variables, and then no operand follows.
        let next = self.tokens.get(self.at + end + 1);
        let has_operand = next.is_some_and(|it| !matches!(it.kind, Kind::Mark(mark) if !matches!(mark, "(" | "~")));
        let is_type = match words[..] {
            [] => false,
            ["byte" | "word" | "BYTE" | "WORD"] => has_operand,
            [word] => to != Type::Other || word == "void" || word.ends_with("_t") || start == 2,
            _ => !is_product,
        };
        (is_type && self.peek(end) == close).then(|| {
            self.at += end + 1;
            to
        })
    }
}

/// `++` or `--` on `target`.
pub(super) fn step(mark: &'static str, target: Expr, gives_old: bool) -> Expr {
    Expr::Assign { target: target.into(), operator: Some(&mark[..1]), value: Expr::Int(1).into(), gives_old }
}
