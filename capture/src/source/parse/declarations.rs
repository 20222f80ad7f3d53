//! C's variables, functions, enums and classes.

use super::Parser;
use crate::source::lexer::{Kind, Token};
use crate::source::tree::{Expr, Name, StatementKind, Type, Variable};

/// The head of a function has no more tokens.
const HEAD_LIMIT: usize = 300;
/// Words that tell only where a variable is stored.
const STORAGE: [&str; 5] = ["PROGMEM", "U8X8_PROGMEM", "ICACHE_RODATA_ATTR", "DRAM_ATTR", "__attribute__"];

impl<'t> Parser<'t> {
    /// A statement that begins with no keyword of control.
    pub(super) fn c_definition(&mut self) -> Option<StatementKind> {
        self.accept("typedef");
        let brace =
            (1..8).take_while(|&at| !matches!(self.peek(at), ";" | "=" | "(" | "[")).find(|&at| self.peek(at) == "{");
        if let (Some(brace), keyword @ ("enum" | "class" | "struct" | "union" | "namespace" | "extern")) =
            (brace, self.peek(0))
        {
            let class = Some(Name::from(self.peek(1))).filter(|_| matches!(keyword, "class" | "struct"));
            self.at += brace + 1;
            if keyword == "enum" {
                return self.enumerators();
            }
            let outer = std::mem::replace(&mut self.class, class);
            let members = self.c_block();
            self.class = outer;
            return Some(StatementKind::Class(members));
        }
        let words = self.leading_words();
        let has_type =
            words.windows(2).any(|pair| pair[0] != "::" && pair[1] != "::") && !matches!(words[0], "*" | "&");
        if self.peek(words.len()) == "("
            && !words.is_empty()
            && (has_type || self.function.is_none())
            && let Some(body) = self.body_after(words.len())
        {
            return Some(self.c_function(&words, body));
        }
        if has_type { self.variables(&words) } else { self.c_expression() }
    }

    /// The names and stars with which the line goes on.
    fn leading_words(&self) -> Vec<&'t str> {
        let line = self.line();
        let is_word = |it: &&Token| it.line == line && (it.name().is_some() || matches!(it.text(), "*" | "&" | "::"));
        self.tokens[self.at..].iter().take(16).take_while(is_word).map(Token::text).collect()
    }

    /// The place of the brace that opens a function's body, if the bracket `ahead` begins its parameters.
    fn body_after(&self, ahead: usize) -> Option<usize> {
        let (mut depth, mut has_initialisers) = (0, false);
        for at in ahead..HEAD_LIMIT {
            match self.peek(at) {
                "(" => depth += 1,
                ")" => depth -= 1,
                ";" => return None,
                "{" => return (depth == 0).then_some(self.at + at),
                ":" => has_initialisers = true,
                "const" | "override" | "noexcept" => {}
                _ if depth == 0 && !has_initialisers => return None,
                _ => {}
            }
        }
        None
    }

    fn c_function(&mut self, words: &[&str], body: usize) -> StatementKind {
        self.function(words[words.len() - 1].into(), self.line(), |it, function| {
            if let [.., class, "::", _] = words {
                function.class = Some((*class).into());
            }
            function.result = Type::of(&words[..words.len() - 1]);
            it.at += words.len();
            while it.at < body
                && (it.accept("(") || it.accept(","))
                && !matches!((it.peek(0), it.peek(1)), (")", _) | ("void", ")"))
            {
                let words = it.leading_words();
                let Some((name, of_type)) = words.split_last() else { break };
                it.at += words.len();
                let mut of_type = if it.peek(0) == "[" { Type::Pointer } else { Type::of(of_type) };
                if words.contains(&"&") && !words.contains(&"const") {
                    of_type = Type::Reference;
                }
                let default = if it.accept("=") { it.expr() } else { None };
                function.parameters.push(Variable::new((*name).into(), of_type, default));
                it.skip_to(&[","]);
            }
            it.at = it.at.max(body + 1);
            function.body = it.c_block();
        })
    }

    fn variables(&mut self, words: &[&str]) -> Option<StatementKind> {
        let first = words.iter().rposition(|word| !STORAGE.contains(word))?;
        let base = Vec::from_iter(words[..first].iter().copied().filter(|word| *word != "*"));
        let (mut variables, mut is_pointer) = (Vec::new(), words.contains(&"*"));
        self.at += first;
        loop {
            let of_type = if is_pointer { Type::Pointer } else { Type::of(&base) };
            let mut variable = Variable::new(self.name()?, of_type, None);
            variable.is_const = base.contains(&"const") || base.contains(&"constexpr");
            variable.is_static = base.contains(&"static");
            while self.accept("[") {
                self.descend()?;
                variable.dimensions.push(if self.peek(0) == "]" { None } else { Some(self.expr()?) });
                self.expect("]")?;
            }
            // A prototype, or an object with the arguments of its constructor. Prose before a call looks the same.
            if self.accept("(") {
                let is_call =
                    matches!(self.token()?.kind, Kind::Int(_)) || self.peek(1) == ")" && self.peek(0) != "void";
                if is_call && of_type == Type::Other && !base.contains(&"void") {
                    return None;
                }
                self.skip_brackets()?;
            }
            while !self.begins_line() && self.name().is_some() {
                if self.accept("(") {
                    self.skip_brackets()?;
                }
            }
            if self.accept("=") || self.peek(0) == "{" {
                variable.value = Some(self.expr()?);
            }
            self.depth -= variable.dimensions.len();
            variables.push(variable);
            if !self.accept(",") {
                return self.c_end(StatementKind::Declare(variables));
            }
            is_pointer = self.accept("*");
        }
    }

    fn skip_brackets(&mut self) -> Option<()> {
        self.skip_to(&[]);
        self.expect(")")
    }

    fn enumerators(&mut self) -> Option<StatementKind> {
        let (mut variables, mut next) = (Vec::new(), Expr::Int(0));
        while !self.accept("}") {
            let guard = self.token()?.guard.filter(|guard| Some(*guard) != self.guard);
            let name = self.name()?;
            let value = if self.accept("=") { self.expr()? } else { guard.map_or(next, super::undecided) };
            next = Expr::Binary("+", Expr::Name(name.clone()).into(), Expr::Int(1).into());
            variables.push(Variable::new(name, Type::Other, Some(value)));
            self.accept(",");
        }
        if !self.begins_line() {
            self.name();
        }
        Some(StatementKind::Declare(variables))
    }
}
