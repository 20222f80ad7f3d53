//! `#define`, and the replacement of macros.

use std::rc::Rc;

use super::Preprocessor;
use crate::Flaw;
use crate::source::lexer::{Kind, Token};
use crate::source::tree::Name;
use crate::source::{Line, calls};

const DEPTH_LIMIT: usize = 64;
const TOKEN_LIMIT: usize = 1 << 21;

#[derive(Clone)]
pub(super) struct Macro {
    parameters: Option<Rc<[Name]>>,
    body: Rc<[Token]>,
    /// The line of the undecided `#if` around its definition.
    pub guard: Option<Line>,
}

impl Preprocessor {
    pub(super) fn define(&mut self, tokens: &[Token]) {
        let [first @ Token { kind: Kind::Name(name), .. }, rest @ ..] = tokens else { return };
        // Drivers define these for each kind of board, and the meaning is always the same.
        if name.starts_with("pgm_read_") || matches!(&**name, "PROGMEM" | "pdMS_TO_TICKS" | "portTICK_PERIOD_MS") {
            return;
        }
        let is_joined = |open: &Token| open.text() == "(" && open.column as usize == first.column as usize + name.len();
        let close = rest.first().filter(|it| is_joined(it)).and_then(|_| rest.iter().position(|it| it.text() == ")"));
        let parameter =
            |token: &Token| if token.text() == "..." { Some("__VA_ARGS__".into()) } else { token.name().cloned() };
        let parameters = close.map(|close| rest[..close].iter().filter_map(parameter).take(DEPTH_LIMIT).collect());
        let mut new =
            Macro { parameters, body: rest[close.map_or(0, |close| close + 1)..].into(), guard: self.guard() };
        // Of two definitions that may hold, the longer is the one that may hide traffic.
        if let Some(Some(old)) = self.macros.get(name)
            && new.guard.is_some()
            && old.body.len() > new.body.len()
        {
            new = Macro { guard: new.guard, ..old.clone() };
        }
        self.macros.insert(name.clone(), Some(new));
    }

    /// Adds `tokens` to `out`, with their macros replaced. `active` holds those that are being replaced.
    pub(super) fn substitute(
        &mut self,
        mut tokens: &[Token],
        active: &mut Vec<Name>,
        out: &mut Vec<Token>,
    ) -> Result<(), Flaw> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let is_call = rest.first().is_some_and(|next| next.text() == "(");
            let name = token.name().filter(|name| !active.contains(name));
            let found = name.and_then(|name| Some((name, self.macros.get(name)?.clone()?)));
            let found = found
                .filter(|(name, it)| if is_call { !is_bus_call(name, token, out) } else { it.parameters.is_none() });
            let Some((name, definition)) = found else {
                out.push(token.clone());
                continue;
            };
            if active.len() >= DEPTH_LIMIT {
                return Err(Flaw::at(token.line.into(), "macros are nested deeper than the limit of 64"));
            }
            let mut arguments = Vec::new();
            if let Some(parameters) = &definition.parameters {
                let given;
                (given, tokens) = split_arguments(&rest[1..], parameters.len());
                for argument in given {
                    self.spend(argument.len(), token)?;
                    let mut replaced = Vec::new();
                    // The empty name counts the depth, and leaves the macro free for use in its own arguments.
                    active.push("".into());
                    self.substitute(argument, active, &mut replaced)?;
                    active.pop();
                    arguments.push(replaced);
                }
            }
            let body = self.instance(&definition, &arguments, token)?;
            if !is_call
                && calls::flag(name).is_some()
                && body.first().is_some_and(|it| it.name().is_none() && it.text() != "{")
            {
                out.push(Token { kind: Kind::Label(name.clone()), ..token.clone() });
            }
            active.push(name.clone());
            self.substitute(&body, active, out)?;
            active.pop();
        }
        Ok(())
    }

    /// The body of `definition` with its `arguments`, at the place of `token`.
    fn instance(&mut self, definition: &Macro, arguments: &[Vec<Token>], token: &Token) -> Result<Vec<Token>, Flaw> {
        let mut body = Vec::new();
        for part in definition.body.iter() {
            let at =
                definition.parameters.iter().flat_map(|names| names.iter()).position(|name| part.name() == Some(name));
            let parts = at.map_or(std::slice::from_ref(part), |at| arguments.get(at).map_or(&[], Vec::as_slice));
            self.spend(parts.len().max(1), token)?;
            let guard = definition.guard.or(token.guard);
            body.extend(parts.iter().map(|part| Token {
                kind: part.kind.clone(),
                guard: guard.or(part.guard),
                ..*token
            }));
        }
        Ok(body)
    }

    fn spend(&mut self, count: usize, token: &Token) -> Result<(), Flaw> {
        self.made += count;
        if self.made > TOKEN_LIMIT {
            return Err(Flaw::at(token.line.into(), "macros make more than the limit of 2 million tokens"));
        }
        Ok(())
    }
}

/// Whether the call of the macro `name` is read by its name, as that of a bus function is.
fn is_bus_call(name: &str, token: &Token, before: &[Token]) -> bool {
    let begins_statement = before.last().is_none_or(|last| {
        matches!(last.text(), ";" | "{" | "}" | ")" | "else") || last.line < token.line && last.name().is_some()
    });
    calls::is_sequence_macro(name) || begins_statement && calls::meaning(name).is_some()
}

/// At most `count` arguments at the start of `tokens`, and what follows their closing bracket.
fn split_arguments(tokens: &[Token], count: usize) -> (Vec<&[Token]>, &[Token]) {
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        match token.text() {
            "(" => depth += 1,
            ")" if depth > 0 => depth -= 1,
            ")" => {
                arguments.push(&tokens[start..at]);
                return (arguments, &tokens[at + 1..]);
            }
            "," if depth == 0 && arguments.len() + 1 < count => {
                arguments.push(&tokens[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    arguments.push(&tokens[start..]);
    (arguments, &[])
}
