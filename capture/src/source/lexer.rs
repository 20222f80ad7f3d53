//! From text to tokens. Nothing fails here: what is no token becomes a `Bad` one.

use std::rc::Rc;

use super::{Language, Line, literals};
use crate::quoted;

const NAME_LIMIT: usize = 200;
/// The longer ones come first.
const MARKS: &str = "... <<= >>= //= **= :: -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= // ** ## \
                     + - * / % & | ^ ~ ! < > = ? : ; , . ( ) [ ] { } # @";

#[derive(Clone, PartialEq)]
pub(super) enum Kind {
    Name(Rc<str>),
    Int(i64),
    Float(f64),
    /// A string of C, or bytes of Python.
    Bytes(Rc<[u8]>),
    /// A string of Python, with its value if it is short and plain.
    Text(Option<Rc<str>>),
    Mark(&'static str),
    /// The name of the macro whose value follows, where that name says command or data.
    Label(Rc<str>),
    /// The end of a statement of Python, or of a directive of C.
    LineEnd,
    /// With what is wrong.
    Bad(Rc<str>),
}

#[derive(Clone)]
pub(super) struct Token {
    pub kind: Kind,
    pub line: Line,
    pub column: u32,
    /// The line of the `#if` around it, if the paste does not decide that.
    pub guard: Option<Line>,
}

impl Token {
    /// A name or a mark as it is spelt; empty for other tokens.
    pub fn text(&self) -> &str {
        match &self.kind {
            Kind::Name(name) => name,
            Kind::Mark(mark) => mark,
            _ => "",
        }
    }

    pub fn name(&self) -> Option<&Rc<str>> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }
}

pub(super) fn tokens(code: &str, language: Language) -> Vec<Token> {
    let (is_c, marks) = (language == Language::C, Vec::from_iter(MARKS.split(' ')));
    let (mut tokens, mut rest) = (Vec::<Token>::new(), code);
    let (mut line, mut column, mut brackets, mut is_directive) = (1, 0, 0u32, false);
    while let Some(first) = rest.chars().next() {
        let (kind, length) = if first == '\n' {
            let ends = if is_c { std::mem::take(&mut is_directive) } else { brackets == 0 };
            (ends.then_some(Kind::LineEnd), 1)
        } else if first.is_whitespace() || matches!(first, '\u{FEFF}' | '\u{200B}' | '`') {
            (None, first.len_utf8())
        } else if rest.starts_with("\\\n") {
            (None, 2)
        } else if rest.starts_with(if is_c { "//" } else { "#" }) {
            (None, rest.find('\n').unwrap_or(rest.len()))
        } else if is_c && rest.starts_with("/*") {
            (None, rest[2..].find("*/").map_or(rest.len(), |end| end + 4))
        } else {
            let (kind, length) = token(rest, first, language, &marks);
            (Some(kind), length)
        };
        match kind {
            Some(Kind::Mark("(" | "[" | "{")) => brackets += 1,
            Some(Kind::Mark(")" | "]" | "}")) => brackets = brackets.saturating_sub(1),
            Some(Kind::Mark("#")) => is_directive = true,
            _ => {}
        }
        tokens.extend(kind.map(|kind| Token { kind, line, column, guard: None }));
        for letter in rest[..length].chars() {
            match letter {
                '\n' => (line, column) = (line + 1, 0),
                '\t' => column = (column / 8 + 1) * 8,
                _ => column += 1,
            }
        }
        rest = &rest[length..];
    }
    tokens
}

/// The token at the start of `text`, whose first letter is `first`, and its length.
fn token(text: &str, first: char, language: Language, marks: &[&'static str]) -> (Kind, usize) {
    if first.is_ascii_digit() || first == '.' && text[1..].starts_with(|next: char| next.is_ascii_digit()) {
        let length = number_length(text, language);
        (literals::number(&text[..length], language), length)
    } else if first.is_alphabetic() || first == '_' {
        let length = text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(text.len());
        let (name, rest) = text.split_at(length);
        let is_prefix = length <= 2 && name.chars().all(|letter| "bBrRfFuU".contains(letter));
        if language == Language::Python && is_prefix && rest.starts_with(['"', '\'']) {
            let (kind, quoted_length) = string(rest, &name.to_ascii_lowercase(), language);
            (kind, length + quoted_length)
        } else if length > NAME_LIMIT {
            (Kind::Bad(format!("the name {} is too long", quoted(name)).into()), length)
        } else {
            (Kind::Name(name.into()), length)
        }
    } else if matches!(first, '"' | '\'') {
        string(text, "", language)
    } else if first == '…' {
        (Kind::Mark("..."), first.len_utf8())
    } else {
        let is_foreign = |mark: &str| match language {
            Language::C => mark.starts_with("**"),
            Language::Python => matches!(mark, "++" | "--" | "::"),
        };
        match marks.iter().find(|mark| text.starts_with(**mark) && !is_foreign(mark)) {
            Some(mark) => (Kind::Mark(mark), mark.len()),
            None => (Kind::Bad(format!("{} is no code", quoted(&first.to_string())).into()), first.len_utf8()),
        }
    }
}

fn number_length(text: &str, language: Language) -> usize {
    let bytes = text.as_bytes();
    let is_hex = matches!(bytes.get(1), Some(b'x' | b'X'));
    let continues = |at: usize| match bytes[at] {
        b'+' | b'-' => !is_hex && matches!(bytes[at - 1], b'e' | b'E'),
        b'\'' => language == Language::C && bytes.get(at + 1).is_some_and(u8::is_ascii_hexdigit),
        byte => byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.'),
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

fn string(text: &str, prefix: &str, language: Language) -> (Kind, usize) {
    let is_long = language == Language::Python && (text.starts_with("\"\"\"") || text.starts_with("'''"));
    let (quote, rest) = text.split_at(if is_long { 3 } else { 1 });
    let mut end = 0;
    while !rest.as_bytes()[end..].starts_with(quote.as_bytes()) {
        match rest.as_bytes().get(end) {
            Some(b'\\') if end + 1 < rest.len() => end += 2,
            Some(&byte) if byte != b'\n' || is_long => end += 1,
            _ => {
                // An apostrophe in prose stands alone. Escaped quotes are passed, or each would begin this search anew.
                let passed = if rest[..end].contains(&quote[..1]) { end } else { 0 };
                return (Kind::Bad("a quote is not closed".into()), quote.len() + passed);
            }
        }
    }
    let inner = &rest[..end];
    let bytes = if prefix.contains('r') { Some(inner.into()) } else { literals::unescaped(inner, language) };
    let kind = match (language, bytes.as_deref()) {
        (Language::Python, _) if !prefix.contains('b') => Kind::Text(
            (inner.len() <= NAME_LIMIT && !inner.contains('\\') && !prefix.contains('f')).then(|| inner.into()),
        ),
        (Language::C, Some(&[byte])) if quote == "'" => Kind::Int(byte.into()),
        (_, Some(bytes)) if language == Language::Python || quote == "\"" => Kind::Bytes(bytes.into()),
        _ => Kind::Bad(format!("the bytes of {} are not certain", quoted(inner)).into()),
    };
    (kind, end + 2 * quote.len())
}
