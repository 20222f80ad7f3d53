//! Just enough of Verilog to find modules, their ports and their instances.

use std::ops::Range;

/// A name, a number, a string or one sign. Comments and white space are not tokens.
#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    /// An escaped name comes without its backslash.
    pub text: &'a str,
    pub is_name: bool,
    /// Its bytes in the file.
    pub span: Range<usize>,
}

pub(super) fn tokens(verilog: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = verilog[start..].chars().next() {
        let rest = &verilog[start..];
        let through = |end: &str, from: usize| rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len());
        let run = |goes_on: fn(char) -> bool| rest[1..].find(|next| !goes_on(next)).map_or(rest.len(), |at| at + 1);
        let (length, is_token) = match first {
            '/' if rest.starts_with("//") => (through("\n", 2), false),
            '/' if rest.starts_with("/*") => (through("*/", 2), false),
            '"' => (string_length(rest), true),
            '\\' => (run(|next| !next.is_whitespace()), true),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '$' | '\'' | '`' => {
                (run(|next| next.is_ascii_alphanumeric() || "_$".contains(next)), true)
            }
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        if is_token {
            let text = &rest[usize::from(first == '\\')..length];
            let is_name = first.is_ascii_alphabetic() || "_\\".contains(first);
            tokens.push(Token { text, is_name, span: start..start + length });
        }
        start += length;
    }
    tokens
}

fn string_length(text: &str) -> usize {
    let mut is_escaped = true;
    let ends = |&(_, next): &(usize, char)| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = next == '\\';
            next == '"'
        }
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at + 1)
}

/// A list in parentheses.
#[derive(Clone, Copy)]
pub(super) struct List<'t> {
    /// The byte after the opening parenthesis.
    pub start: usize,
    inside: &'t [Token<'t>],
}

impl<'t> List<'t> {
    /// The list with which `tokens` begin, and what follows it.
    fn take(tokens: &'t [Token<'t>]) -> Option<(Self, &'t [Token<'t>])> {
        let start = tokens.first().filter(|token| token.text == "(")?.span.end;
        let mut depth = Depth::default();
        let end = tokens.iter().position(|token| depth.after(token) == 0)?;
        Some((List { start, inside: &tokens[1..end] }, &tokens[end + 1..]))
    }

    /// What lies between its own commas.
    fn items(self) -> impl Iterator<Item = &'t [Token<'t>]> {
        let mut depth = Depth::default();
        self.inside.split(move |token| depth.after(token) == 0 && token.text == ",")
    }

    pub fn tokens(self) -> &'t [Token<'t>] {
        self.inside
    }
}

/// How many brackets are open.
#[derive(Default)]
struct Depth(isize);

impl Depth {
    fn after(&mut self, token: &Token) -> isize {
        self.0 +=
            isize::from(matches!(token.text, "(" | "[" | "{")) - isize::from(matches!(token.text, ")" | "]" | "}"));
        self.0
    }
}

fn after_parameters<'t>(tokens: &'t [Token<'t>]) -> &'t [Token<'t>] {
    let parameters = tokens.split_first().filter(|(first, _)| first.text == "#");
    parameters.and_then(|(_, rest)| List::take(rest)).map_or(tokens, |(_, rest)| rest)
}

/// A module that has ports.
pub(super) struct Module<'t> {
    pub name: &'t str,
    pub header: List<'t>,
    /// The byte after the header's semicolon.
    pub body_start: usize,
    body: &'t [Token<'t>],
}

pub(super) fn modules<'t>(tokens: &'t [Token<'t>]) -> Vec<Module<'t>> {
    let module = |tokens: &'t [Token<'t>]| {
        let keyword = tokens.iter().position(|token| token.text == "module")?;
        let (name, rest) = tokens[keyword + 1..].split_first()?;
        let (header, rest) = List::take(after_parameters(rest))?;
        let (semicolon, body) = rest.split_first()?;
        Some(Module { name: name.text, header, body_start: semicolon.span.end, body })
    };
    tokens.split(|token| token.text == "endmodule").filter_map(module).collect()
}

impl<'t> Module<'t> {
    pub fn ports(&self) -> impl Iterator<Item = &'t str> {
        let name = |item: &'t [Token<'t>]| {
            let declared = item.split(|token| token.text == "=").next()?;
            Some(declared.iter().rfind(|token| token.is_name)?.text)
        };
        self.header.items().filter_map(name)
    }

    /// Whether the header gives the ports' directions, and does not only list their names.
    pub fn declares_ports_in_header(&self) -> bool {
        self.header.tokens().iter().any(|token| matches!(token.text, "input" | "output" | "inout"))
    }

    /// Its first instance of `module`.
    pub fn instance_of(&self, module: &str) -> Option<Instance<'t>> {
        let instance = |(place, _)| {
            let (name, rest) = after_parameters(&self.body[place + 1..]).split_first()?;
            let (connections, rest) = List::take(rest).filter(|_| name.is_name)?;
            Some(Instance { name: name.text, connections, end: rest.first()?.span.end })
        };
        self.body.iter().enumerate().filter(|(_, token)| token.text == module).find_map(instance)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Instance<'t> {
    pub name: &'t str,
    pub connections: List<'t>,
    /// The byte after its semicolon.
    pub end: usize,
}

impl<'t> Instance<'t> {
    /// Whether every connection is written `.port(…)`.
    pub fn connects_by_name(self) -> bool {
        self.connections.items().all(|item| named(item).is_some())
    }

    /// What is in the parentheses of `.port(…)`.
    pub fn connection(self, port: &str) -> Option<List<'t>> {
        self.connections.items().filter_map(named).find(|&(name, _)| name == port).map(|(_, signal)| signal)
    }
}

fn named<'t>(connection: &'t [Token<'t>]) -> Option<(&'t str, List<'t>)> {
    let [dot, name, rest @ ..] = connection else { return None };
    Some((name.text, List::take(rest).filter(|_| dot.text == ".")?.0))
}
