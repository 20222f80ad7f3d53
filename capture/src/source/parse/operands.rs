//! Literals, names, lists, calls and indexing.

use std::rc::Rc;

use super::{Parser, operators, undecided};
use crate::source::Line;
use crate::source::calls::{self, Bytes, Meaning};
use crate::source::lexer::Kind;
use crate::source::tree::{Argument, Call, CallSite, Expr, Name};

/// Of a name with its owners.
const PATH_LIMIT: usize = 400;

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> Option<Expr> {
        let (line, guard) = (self.line(), self.token()?.guard.filter(|guard| Some(*guard) != self.guard));
        // The owner of a member may send too, as in `lcd.command(1).data(2)`.
        let (mut expr, mut owners) = (self.primary()?, Vec::new());
        while let Some(&Kind::Mark(mark)) = self.token().map(|token| &token.kind) {
            let is_step = matches!(mark, "++" | "--") && !self.begins_line();
            if !(is_step || matches!(mark, "(" | "[" | "." | "::") || mark == "->" && self.is_c()) {
                break;
            }
            self.at += 1;
            self.descend()?;
            expr = match (mark, expr) {
                ("(", Expr::Name(path)) => self.call(&path, line)?,
                ("(", _) => self.call("(...)", line)?,
                ("[", list) => self.index(list.into())?,
                (_, Expr::Name(path)) if path.len() > PATH_LIMIT => return None,
                ("++" | "--", target) => operators::step(mark, target, true),
                (_, Expr::Name(path)) => {
                    Expr::Name(format!("{path}{}{}", if mark == "::" { mark } else { "." }, self.name()?).into())
                }
                (_, dictionary @ Expr::Dictionary(_)) if self.accept("get") => {
                    self.expect("(")?;
                    let key = self.expr()?;
                    self.expect(")").map(|()| Expr::Index(dictionary.into(), key.into()))?
                }
                (_, owner) => {
                    owners.push(owner);
                    Expr::Name(format!("(...).{}", self.name()?).into())
                }
            };
        }
        let expr = owners.into_iter().rfold(expr, |rest, owner| Expr::Binary(",", owner.into(), rest.into()));
        Some(guard.map_or(expr, undecided))
    }

    fn primary(&mut self) -> Option<Expr> {
        let kind = &self.token()?.kind;
        if matches!(kind, Kind::LineEnd | Kind::Label(_))
            || matches!(kind, Kind::Mark(it) if !matches!(*it, "(" | "[" | "{" | "..."))
        {
            return None;
        }
        self.at += 1;
        Some(match kind {
            Kind::Int(number) => Expr::Int(*number),
            Kind::Float(number) => Expr::Float(*number),
            Kind::Name(name) => Expr::Name(name.clone()),
            Kind::Bad(reason) => Expr::Unknown(reason.clone()),
            Kind::Text(text) if !matches!(self.token().map(|token| &token.kind), Some(Kind::Text(_))) => {
                Expr::Text(text.clone())
            }
            Kind::Text(_) => self.nested(Self::primary).map(|_| Expr::Text(None))?,
            Kind::Bytes(first) => {
                let mut bytes = first.to_vec();
                while let Some(Kind::Bytes(more)) = self.token().map(|token| &token.kind) {
                    bytes.extend(more.iter());
                    self.at += 1;
                    if bytes.len() > crate::source::SIZE_LIMIT as usize {
                        return None;
                    }
                }
                Expr::Bytes(bytes.into())
            }
            Kind::Mark("(") if self.is_c() => {
                let inner = self.comma_expr()?;
                self.expect(")").map(|()| inner)?
            }
            Kind::Mark("(") => self.list(")")?,
            Kind::Mark("[") => self.list("]")?,
            Kind::Mark("{") if self.is_c() => self.list("}")?,
            Kind::Mark("{") => self.dictionary()?,
            _ => Expr::Unknown("`...` stands for something that is not in the paste".into()),
        })
    }

    pub(super) fn comma_expr(&mut self) -> Option<Expr> {
        let first = self.expr()?;
        if self.accept(",") {
            Some(Expr::Binary(",", first.into(), self.nested(Self::comma_expr)?.into()))
        } else {
            Some(first)
        }
    }

    /// The entries up to `close`. One that cannot be read becomes unknown, and a paste may end before the list does.
    fn list(&mut self, close: &str) -> Option<Expr> {
        let (mut entries, mut has_comma) = (Vec::<(Expr, Line)>::new(), false);
        while !self.accept(close) && self.token().is_some() {
            let line = self.line();
            let entry = self.expr().and_then(|item| self.comprehension(item));
            let entry = entry.filter(|_| self.token().is_none() || [",", close].contains(&self.peek(0)));
            entries.push((entry.unwrap_or_else(|| Expr::Unknown("an entry of the table cannot be read".into())), line));
            self.skip_to(&[","]);
            if self.accept(",") {
                has_comma = true;
            } else if self.peek(0) != close {
                break;
            }
        }
        match entries[..] {
            [(Expr::Comprehension { .. }, _)] => entries.pop().map(|(entry, _)| entry),
            [_] if close == ")" && !has_comma => entries.pop().map(|(entry, _)| entry),
            _ => Some(Expr::List(entries)),
        }
    }

    /// `item`, or the comprehension that it begins.
    fn comprehension(&mut self, item: Expr) -> Option<Expr> {
        if self.is_c() || !self.accept("for") {
            return Some(item);
        }
        let target = self.loop_target()?.into();
        Some(Expr::Comprehension { item: item.into(), target, list: self.binary(0)?.into() })
    }

    /// What stands between Python's `for` and `in`.
    pub(super) fn loop_target(&mut self) -> Option<Expr> {
        let mut targets = vec![(self.nested(Self::operand)?, self.line())];
        while self.accept(",") {
            targets.push((self.nested(Self::operand)?, self.line()));
        }
        self.expect("in")?;
        if targets.len() == 1 { targets.pop().map(|(target, _)| target) } else { Some(Expr::List(targets)) }
    }

    fn index(&mut self, list: Rc<Expr>) -> Option<Expr> {
        let bound = |it: &mut Self| {
            if matches!(it.peek(0), ":" | "]") { Some(None) } else { it.expr().map(|it| Some(Rc::new(it))) }
        };
        let start = bound(self)?;
        let expr =
            if self.accept(":") { Expr::Slice { list, start, end: bound(self)? } } else { Expr::Index(list, start?) };
        self.expect("]").map(|()| expr)
    }

    fn call(&mut self, path: &str, line: Line) -> Option<Expr> {
        let mut arguments = Vec::new();
        while !self.accept(")") {
            let mut keyword = None;
            if !self.is_c() && self.peek(1) == "=" {
                keyword = Some(self.name()?);
                self.at += 1;
            }
            let value = self.expr()?;
            arguments.push(Argument { keyword, value: self.comprehension(value)? });
            if self.peek(0) != ")" {
                self.expect(",")?;
            }
        }
        let (receiver, name) = path.rsplit_once(['.', ':']).filter(|_| path != "(...)").unwrap_or(("", path));
        let call = Call { name: Name::from(name), receiver: receiver.trim_end_matches(':').into(), arguments, line };
        let meaning = calls::meaning(name);
        let says_bytes = matches!(meaning, Some(Meaning::Send { .. })) && !call.arguments.is_empty();
        let is_fixed_command = matches!(meaning, Some(Meaning::Send { bytes: Bytes::Command, .. }))
            && call.arguments.first().is_some_and(|first| match &first.value {
                Expr::Name(name) => !name.contains(char::is_lowercase) && name.len() > 3 && calls::flag(name).is_none(),
                other => matches!(other, Expr::Int(_)),
            });
        let sends_bytes = says_bytes || calls::flag_argument(&call).is_some();
        let (name, receiver) = (call.name.clone(), call.receiver.clone());
        self.program.call_sites.push(CallSite { caller: self.function, name, receiver, sends_bytes, is_fixed_command });
        Some(Expr::Call(call))
    }
}
