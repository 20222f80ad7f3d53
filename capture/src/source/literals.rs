//! Numbers and quoted text, by the rules of each language.

use super::Language;
use super::lexer::Kind;
use crate::quoted;

pub(super) fn number(word: &str, language: Language) -> Kind {
    let is_c = language == Language::C;
    let text = word.to_ascii_lowercase().replace(if is_c { '\'' } else { '_' }, "");
    let whole = if is_c { text.trim_end_matches(['u', 'l']) } else { &text };
    let (digits, radix) = match whole.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        Some(("0o", digits)) if !is_c => (digits, 8),
        _ if whole.contains(['.', 'e']) => {
            let float = if is_c { whole.trim_end_matches('f') } else { whole };
            return float.parse().map_or_else(|_| no_number(word, language), Kind::Float);
        }
        // Python allows a leading zero only in zero itself.
        _ if whole.starts_with('0') && !is_c && whole.contains(|digit| digit != '0') => ("", 10),
        _ if whole.starts_with('0') => (whole, 8),
        _ => (whole, 10),
    };
    i64::from_str_radix(digits, radix).map_or_else(|_| no_number(word, language), Kind::Int)
}

fn no_number(word: &str, language: Language) -> Kind {
    let language = if language == Language::C { "C" } else { "Python" };
    Kind::Bad(format!("{} is not a number in {language}, or is too large", quoted(word)).into())
}

/// The value of one of Arduino's names `B0` to `B11111111`.
pub(super) fn arduino_binary(name: &str) -> Option<i64> {
    name.strip_prefix('B').filter(|digits| digits.len() <= 8).and_then(|digits| i64::from_str_radix(digits, 2).ok())
}

/// The bytes that the text between two quotes stands for, if it is ASCII and its escapes are known.
pub(super) fn unescaped(text: &str, language: Language) -> Option<Vec<u8>> {
    let (mut bytes, mut rest) = (Vec::new(), text.is_ascii().then_some(text)?);
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let digits = |text: &str, radix, most| text.chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let (byte, length) = match escape.bytes().next()? {
            b'x' => {
                let count = digits(&escape[1..], 16, if language == Language::C { usize::MAX } else { 2 });
                let byte = u8::from_str_radix(&escape[1..=count], 16).ok();
                (Some(byte.filter(|_| count == 2 || language == Language::C)?), count + 1)
            }
            b'0'..=b'7' => {
                let count = digits(escape, 8, 3);
                (Some(u8::from_str_radix(&escape[..count], 8).ok()?), count)
            }
            b'\n' => (None, 1),
            letter @ (b'\\' | b'\'' | b'"') => (Some(letter), 1),
            letter => (Some(7 + b"abtnvfr".iter().position(|&known| known == letter)? as u8), 1),
        };
        bytes.extend(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}
