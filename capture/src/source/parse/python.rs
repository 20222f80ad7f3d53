//! The statements of Python.

use super::{Parser, is_entry};
use crate::source::lexer::Kind;
use crate::source::tree::{Expr, Function, Statement, StatementKind, Type, Variable};

impl Parser<'_> {
    pub(super) fn python_statement(&mut self) -> Option<StatementKind> {
        let (column, line) = (self.token()?.column, self.line());
        self.accept("async");
        let (keyword, is_blank) = (self.peek(0), self.is_line_end());
        self.token()?;
        self.at += 1;
        Some(match keyword {
            _ if is_blank => StatementKind::Empty,
            ";" | "pass" | ")" | "]" => StatementKind::Empty,
            "..." => return None,
            "import" | "from" | "@" | "assert" | "del" => self.skip_line(StatementKind::Empty),
            "raise" => self.skip_line(StatementKind::Raise),
            "break" => StatementKind::Break,
            "continue" => StatementKind::Continue,
            "return" if self.is_line_end() => StatementKind::Return(None),
            "return" => StatementKind::Return(Some(self.tuple()?)),
            "global" | "nonlocal" => {
                StatementKind::Global(std::iter::from_fn(|| self.name().inspect(|_| _ = self.accept(","))).collect())
            }
            "def" => {
                let name = self.name()?;
                self.function(name, line, |it, function| it.python_function(function, column))
            }
            "class" => {
                let name = self.name()?;
                let outer = self.class.replace(name);
                let members = self.suite(column);
                self.class = outer;
                StatementKind::Class(members)
            }
            "if" => self.python_if(column)?,
            // The head of these is not in the paste, or is a loop.
            "elif" | "else" => {
                let condition = Expr::Unknown("it belongs to no `if` of the paste".into());
                StatementKind::If { condition, then: self.suite(column), otherwise: Vec::new() }
            }
            "while" => {
                let condition = self.expr();
                let (condition, body) = self.headed_suite(condition, column);
                StatementKind::While { condition, step: None, body, tests_first: true }
            }
            "for" => {
                let target = self.loop_target();
                let list = target.as_ref().and_then(|_| self.tuple());
                let (list, body) = self.headed_suite(list, column);
                StatementKind::ForEach { target: target.unwrap_or(Expr::Int(0)), list, body }
            }
            "try" | "finally" | "with" => StatementKind::Block(self.suite(column)),
            "except" => {
                self.suite(column);
                StatementKind::Empty
            }
            _ => {
                self.at -= 1;
                self.python_expression(column)?
            }
        })
    }

    fn python_expression(&mut self, column: u32) -> Option<StatementKind> {
        let target = self.tuple();
        if self.is_block_head() {
            let condition = Expr::Unknown("this kind of statement is not evaluated".into());
            return Some(StatementKind::If { condition, then: self.suite(column), otherwise: Vec::new() });
        }
        if self.accept(":") {
            self.expr()?;
        }
        let expr = self.assignment(target?, Self::assigned)?;
        (self.is_line_end() || matches!(self.peek(0), ";" | "]" | ")")).then_some(())?;
        Some(match expr {
            Expr::Name(_) => StatementKind::Empty,
            Expr::List(ref entries) if !entries.iter().all(|(entry, _)| is_entry(entry)) => StatementKind::Expr(expr),
            _ if is_entry(&expr) => StatementKind::Table(expr),
            _ => StatementKind::Expr(expr),
        })
    }

    /// Whether the rest of the line is short and ends in a colon, as that of a `match` does.
    fn is_block_head(&self) -> bool {
        let end = self.tokens[self.at..].iter().take(40).position(|token| token.kind == Kind::LineEnd);
        end.is_some_and(|end| end > 0 && self.peek(end - 1) == ":")
    }

    fn assigned(&mut self) -> Option<Expr> {
        let value = self.tuple()?;
        self.assignment(value, Self::assigned)
    }

    /// An expression, or a tuple without brackets.
    fn tuple(&mut self) -> Option<Expr> {
        let line = self.line();
        let first = self.expr()?;
        if self.peek(0) != "," {
            return Some(first);
        }
        let mut entries = vec![(first, line)];
        while self.accept(",") && !self.is_line_end() && !matches!(self.peek(0), "=" | ":") {
            entries.push((self.expr()?, line));
        }
        Some(Expr::List(entries))
    }

    /// What follows an opening brace.
    pub(super) fn dictionary(&mut self) -> Option<Expr> {
        let mut entries = Vec::new();
        while !self.accept("}") {
            let line = self.line();
            let pair = self.expr().filter(|_| self.accept(":")).and_then(|key| Some([key, self.expr()?]));
            let Some(pair) = pair.filter(|_| self.accept(",") || self.peek(0) == "}") else {
                self.skip_to(&[]);
                return self.expect("}").map(|()| Expr::Unknown("the set or dictionary is not evaluated".into()));
            };
            entries.extend(pair.map(|part| (part, line)));
        }
        Some(Expr::Dictionary(entries))
    }

    fn skip_line(&mut self, statement: StatementKind) -> StatementKind {
        while !self.is_line_end() && self.peek(0) != ";" {
            self.at += 1;
        }
        statement
    }

    /// Goes to the next statement, and tells its column.
    fn next_column(&mut self) -> Option<u32> {
        while self.token()?.kind == Kind::LineEnd {
            self.at += 1;
        }
        Some(self.token()?.column)
    }

    /// The body of the statement that began in `column`. What is left of its head is skipped.
    fn suite(&mut self, column: u32) -> Vec<Statement> {
        self.skip_to(&[":"]);
        self.accept(":");
        let mut body = Vec::new();
        while !self.is_line_end() {
            body.push(self.statement());
        }
        // The body is judged by its own first line, since the first line of a paste often loses its indent.
        if body.is_empty()
            && let Some(indent) = self.next_column().filter(|indent| *indent > column)
        {
            while self.next_column().is_some_and(|next| next >= indent) {
                body.push(self.statement());
            }
        }
        body
    }

    fn headed_suite(&mut self, head: Option<Expr>, column: u32) -> (Expr, Vec<Statement>) {
        let (head, line) = (head.filter(|_| self.peek(0) == ":"), self.line());
        let mut body = self.suite(column);
        if body.is_empty() {
            // The paste has lost its indents, so the end of the body is not known.
            body.push(Statement { kind: StatementKind::Jump("its body is not indented"), line });
            return (Expr::Unknown("its body is not indented".into()), body);
        }
        (head.unwrap_or_else(|| Expr::Unknown("the condition cannot be read".into())), body)
    }

    fn python_if(&mut self, column: u32) -> Option<StatementKind> {
        let condition = self.expr();
        let (condition, then) = self.headed_suite(condition, column);
        let (end, next) = (self.at, self.next_column().filter(|next| *next >= column));
        let otherwise = match (next, self.line()) {
            (Some(next), line) if self.accept("elif") => {
                vec![Statement { kind: self.nested(|it| it.python_if(next))?, line }]
            }
            (Some(next), _) if self.accept("else") => self.suite(next),
            _ => {
                self.at = end;
                Vec::new()
            }
        };
        Some(StatementKind::If { condition, then, otherwise })
    }

    fn python_function(&mut self, function: &mut Function, column: u32) {
        while self.accept("(") || self.accept(",") {
            let is_starred = self.accept("*") || self.accept("**");
            let name = self.name();
            self.skip_to(&[",", "="]);
            let default = if self.accept("=") { self.expr() } else { None };
            self.skip_to(&[","]);
            match name {
                Some(name) if matches!(&*name, "self" | "cls") => function.class = function.class.take().or(Some(name)),
                Some(name) if !is_starred => function.parameters.push(Variable::new(name, Type::Other, default)),
                _ => {}
            }
        }
        self.accept(")");
        function.body = self.suite(column);
    }
}
