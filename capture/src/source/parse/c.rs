//! The statements of C.

use super::{Parser, is_entry};
use crate::source::calls;
use crate::source::lexer::Kind;
use crate::source::tree::{Expr, Statement, StatementKind};

impl Parser<'_> {
    pub(super) fn c_statement(&mut self) -> Option<StatementKind> {
        let keyword = self.peek(0);
        self.token()?;
        self.at += 1;
        Some(match keyword {
            ";" | "," => StatementKind::Empty,
            "..." | "else" => return None,
            "{" => StatementKind::Block(self.c_block()),
            "if" => {
                self.accept("constexpr");
                let (condition, then) = (self.c_condition()?, self.c_body());
                StatementKind::If {
                    condition,
                    then,
                    otherwise: if self.accept("else") { self.c_body() } else { Vec::new() },
                }
            }
            "while" => StatementKind::While {
                condition: self.c_condition()?,
                step: None,
                body: self.c_body(),
                tests_first: true,
            },
            "do" => {
                let body = self.c_body();
                self.expect("while")?;
                let condition = self.c_condition()?;
                self.accept(";");
                StatementKind::While { condition, step: None, body, tests_first: false }
            }
            "for" => self.c_for()?,
            "switch" => {
                let value = self.c_condition()?;
                self.expect("{")?;
                StatementKind::Switch(value, self.c_block())
            }
            "case" => {
                let value = self.binary(0)?;
                self.expect(":").map(|()| StatementKind::Case(Some(value)))?
            }
            "default" if self.accept(":") => StatementKind::Case(None),
            "break" => self.c_end(StatementKind::Break)?,
            "continue" => self.c_end(StatementKind::Continue)?,
            "goto" => self.name().and_then(|_| self.c_end(StatementKind::Jump("`goto` is not followed")))?,
            "return" if self.accept(";") => StatementKind::Return(None),
            "return" => self.comma_expr().and_then(|value| self.c_end(StatementKind::Return(Some(value))))?,
            _ if self.tokens[self.at - 1].name().is_some() && self.accept(":") => StatementKind::Empty,
            _ => {
                self.at -= 1;
                return self.c_definition();
            }
        })
    }

    /// The statements up to the closing brace.
    pub(super) fn c_block(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while self.token().is_some() && !self.accept("}") {
            statements.push(self.statement());
        }
        statements
    }

    fn c_body(&mut self) -> Vec<Statement> {
        if self.peek(0) == "}" { Vec::new() } else { vec![self.statement()] }
    }

    /// Ends a statement. A paste may lack the semicolon at the end of a line.
    pub(super) fn c_end(&mut self, statement: StatementKind) -> Option<StatementKind> {
        (self.accept(";") || self.begins_line() || matches!(self.peek(0), "{" | "}")).then_some(statement)
    }

    fn c_condition(&mut self) -> Option<Expr> {
        self.expect("(")?;
        let (start, condition) = (self.at, self.comma_expr());
        Some(self.c_close(start, condition).unwrap_or_else(unreadable))
    }

    /// Ends the head that began at `start`, so that its body stays its own even if the head cannot be read.
    fn c_close<T>(&mut self, start: usize, head: Option<T>) -> Option<T> {
        if head.is_some() && self.accept(")") {
            return head;
        }
        let count = |mark| self.tokens[start..self.at].iter().filter(|token| token.text() == mark).count();
        let mut open = (1 + count("(")).saturating_sub(count(")"));
        while open > 0 && self.token().is_some() && self.peek(0) != "{" {
            open = open + usize::from(self.peek(0) == "(") - usize::from(self.peek(0) == ")");
            self.at += 1;
        }
        None
    }

    fn c_for(&mut self) -> Option<StatementKind> {
        let line = self.line();
        self.expect("(")?;
        let open = self.at;
        if let Some(colon) =
            (1..6).take_while(|&at| !matches!(self.peek(at), ";" | "=")).find(|&at| self.peek(at) == ":")
        {
            self.at += colon - 1;
            let target = Expr::Name(self.name()?);
            self.at += 1;
            let list = self.expr();
            let list = self.c_close(open, list).unwrap_or_else(unreadable);
            return Some(StatementKind::ForEach { target, list, body: self.c_body() });
        }
        let start = self.statement();
        let head = self.c_loop_head();
        let (condition, step) = self.c_close(open, head).unwrap_or((unreadable(), None));
        let kind = StatementKind::While { condition, step, body: self.c_body(), tests_first: true };
        Some(StatementKind::Block(vec![start, Statement { kind, line }]))
    }

    fn c_loop_head(&mut self) -> Option<(Expr, Option<Expr>)> {
        let condition = if self.peek(0) == ";" { Expr::Int(1) } else { self.comma_expr()? };
        self.expect(";")?;
        let step = if self.peek(0) == ")" { None } else { Some(self.comma_expr()?) };
        Some((condition, step))
    }

    /// An expression, or the entries of a table without its braces.
    pub(super) fn c_expression(&mut self) -> Option<StatementKind> {
        let line = self.line();
        let first = self.expr()?;
        let is_macro = matches!(first, Expr::Name(_) | Expr::Bytes(_)) && self.peek(0) != ",";
        if !is_entry(&first) || is_macro {
            let has_more = self.accept(",") && !self.begins_line();
            let expr = if has_more { Expr::Binary(",", first.into(), self.comma_expr()?.into()) } else { first };
            return self.c_end(StatementKind::Expr(expr));
        }
        if matches!(first, Expr::List(_)) && self.peek(0) != "," {
            return self.c_end(StatementKind::Table(first));
        }
        let mut entries = vec![(first, line)];
        while self.accept(",") && self.c_has_entry() {
            let line = self.line();
            entries.push((self.expr()?, line));
        }
        self.c_end(StatementKind::Table(Expr::List(entries)))
    }

    fn c_has_entry(&self) -> bool {
        match self.token().map(|token| &token.kind) {
            None | Some(Kind::Mark("}" | ";")) => false,
            Some(Kind::Name(name)) if self.begins_line() => {
                let is_declaration = self.tokens.get(self.at + 1).is_some_and(|next| next.name().is_some());
                calls::is_sequence_macro(name) || !is_declaration && self.peek(1) != "("
            }
            _ => true,
        }
    }
}

fn unreadable() -> Expr {
    Expr::Unknown("the condition cannot be read".into())
}
