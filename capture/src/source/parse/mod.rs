//! From tokens to a tree. A statement that cannot be read is kept as such, and the parser goes on after it.

mod c;
mod declarations;
mod operands;
mod operators;
mod python;

use super::lexer::{Kind, Token};
use super::tree::{CallSite, Expr, Function, Name, Program, Statement, StatementKind, Type};
use super::{Language, Line, calls};
use crate::Flaw;

/// Each bracket costs about two of these levels, and each operator of a chain costs one.
const DEPTH_LIMIT: usize = 128;

struct Parser<'t> {
    tokens: &'t [Token],
    at: usize,
    language: Language,
    program: Program,
    depth: usize,
    /// The line at which the depth passed its limit.
    too_deep: Option<Line>,
    /// The undecided `#if` around the current statement.
    guard: Option<Line>,
    function: Option<usize>,
    class: Option<Name>,
}

pub(super) fn program(tokens: &[Token], language: Language) -> Result<Program, Flaw> {
    let mut parser = Parser::new(tokens, language);
    while parser.token().is_some() {
        // A fragment may close brackets that it has not opened.
        if !parser.accept("}") {
            let statement = parser.statement();
            parser.program.statements.push(statement);
        }
    }
    if let Some(line) = parser.too_deep {
        return Err(Flaw::at(line.into(), "the code is nested deeper than the limit"));
    }
    for (at, token) in tokens.iter().enumerate() {
        let is_measured = tokens[at.saturating_sub(2)..at].iter().any(|it| matches!(it.text(), "sizeof" | "len"));
        if let Some(name) = token.name().filter(|_| !is_measured) {
            *parser.program.mentions.entry(name.clone()).or_default() += 1;
        }
    }
    Ok(parser.program)
}

/// The condition of an `#if`.
pub(super) fn condition(tokens: &[Token]) -> Option<Expr> {
    let mut parser = Parser::new(tokens, Language::C);
    parser.expr().filter(|_| parser.token().is_none())
}

fn undecided(guard: Line) -> Expr {
    Expr::Unknown(
        format!("the paste does not decide the `#if` of line {guard}; #define or #undef its names above").into(),
    )
}

impl<'t> Parser<'t> {
    fn new(tokens: &'t [Token], language: Language) -> Self {
        let program = Program::default();
        Parser { tokens, at: 0, language, program, depth: 0, too_deep: None, guard: None, function: None, class: None }
    }

    fn is_c(&self) -> bool {
        self.language == Language::C
    }

    fn token(&self) -> Option<&'t Token> {
        self.tokens.get(self.at)
    }

    /// The text of the token that is `ahead` of the current one.
    fn peek(&self, ahead: usize) -> &'t str {
        self.tokens.get(self.at + ahead).map_or("", Token::text)
    }

    fn line(&self) -> Line {
        self.token().or(self.tokens.last()).map_or(1, |token| token.line)
    }

    fn begins_line(&self) -> bool {
        self.token().is_none_or(|token| self.at == 0 || self.tokens[self.at - 1].line < token.line)
    }

    fn is_line_end(&self) -> bool {
        self.token().is_none_or(|token| token.kind == Kind::LineEnd)
    }

    fn accept(&mut self, text: &str) -> bool {
        let is_there = self.peek(0) == text;
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.accept(text).then_some(())
    }

    fn name(&mut self) -> Option<Name> {
        let name = self.token()?.name()?.clone();
        self.at += 1;
        Some(name)
    }

    /// Goes one level deeper, until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Option<()> {
        self.depth += 1;
        if self.depth > DEPTH_LIMIT {
            self.too_deep = self.too_deep.or(Some(self.line()));
            self.at = self.tokens.len();
            return None;
        }
        Some(())
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let depth = self.depth;
        let parsed = self.descend().and_then(|()| parse(self));
        self.depth = depth;
        parsed
    }

    /// Skips to one of `ends` that is outside all brackets, or to a bracket that closes an earlier one.
    fn skip_to(&mut self, ends: &[&str]) {
        let mut depth = 0;
        while !self.is_line_end() {
            match self.peek(0) {
                text if depth == 0 && (ends.contains(&text) || matches!(text, ")" | "]" | "}")) => return,
                ";" => return,
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
            self.at += 1;
        }
    }

    /// Takes at least one token, unless there is none.
    fn statement(&mut self) -> Statement {
        let (start, line, outer) = (self.at, self.line(), self.guard);
        let guard = self.token().and_then(|token| token.guard).filter(|guard| Some(*guard) != outer);
        self.guard = guard.or(outer);
        let kind = self.nested(|it| if it.is_c() { it.c_statement() } else { it.python_statement() });
        let statement = Statement { kind: kind.unwrap_or_else(|| self.unreadable(start)), line };
        self.guard = outer;
        let Some(guard) = guard else { return statement };
        let kind = StatementKind::If { condition: undecided(guard), then: vec![statement], otherwise: Vec::new() };
        Statement { kind, line: guard }
    }

    /// Skips the rest of the statement that began at `start`.
    fn unreadable(&mut self, start: usize) -> StatementKind {
        self.at = self.at.max(start + 1).min(self.tokens.len());
        while !self.is_line_end() && !(self.is_c() && (self.begins_line() || self.peek(0) == "}" || self.accept(";"))) {
            self.at += 1;
        }
        let tokens = &self.tokens[start..self.at];
        let before = |marks: &[&str]| {
            let pairs = tokens.windows(2).filter(|pair| marks.contains(&pair[1].text()));
            Vec::from_iter(pairs.filter_map(|pair| pair[0].name().cloned()))
        };
        let (calls, changed) = (before(&["("]), before(&["=", "[", "+=", "-=", "|=", "&=", "++", "--"]));
        for name in &calls {
            let sends_bytes = matches!(calls::meaning(name), Some(calls::Meaning::Send { .. }));
            let site = CallSite {
                caller: self.function,
                name: name.clone(),
                receiver: "".into(),
                sends_bytes,
                is_fixed_command: false,
            };
            self.program.call_sites.push(site);
        }
        let is_table =
            tokens.iter().take(2).filter(|it| matches!(it.kind, Kind::Int(_)) || it.text() == ",").count() == 2;
        StatementKind::Unreadable { calls, changed, is_table }
    }

    /// Adds a function, whose parameters and body `parse` fills in.
    fn function(&mut self, name: Name, line: Line, parse: impl FnOnce(&mut Self, &mut Function)) -> StatementKind {
        let class = self.class.clone();
        let empty = || Function {
            name: name.clone(),
            class: class.clone(),
            parameters: Vec::new(),
            result: Type::Other,
            body: Vec::new(),
            line,
        };
        let (index, mut function) = (self.program.functions.len(), empty());
        self.program.functions.push(empty());
        // The body is played apart from its place, so it needs its own mark of an undecided `#if`.
        let outer = (self.function.replace(index), self.guard.take());
        parse(self, &mut function);
        (self.function, self.guard) = outer;
        self.program.functions[index] = function;
        StatementKind::Empty
    }
}

/// Whether `expr`, where it stands alone, is an entry of a table and no action.
fn is_entry(expr: &Expr) -> bool {
    match expr {
        Expr::Call(call) => calls::is_sequence_macro(&call.name) || matches!(&*call.name, "bytes" | "bytearray"),
        Expr::Unary(_, inner) | Expr::Cast(_, inner) | Expr::Binary(_, _, inner) => is_entry(inner),
        Expr::Assign { .. } | Expr::Text(_) | Expr::Conditional { .. } | Expr::Comprehension { .. } => false,
        _ => true,
    }
}
