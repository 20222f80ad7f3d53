//! Telling source code from a trace and from a capture, by its lines.

use std::io::Read;

use super::{table, text};
use crate::Flaw;
use crate::source::{SIZE_LIMIT, without_comment};

const TRACE_WORDS: [&str; 12] =
    ["chip", "panel", "pin", "reset", "cmd", "data", "read", "status", "i2c", "i2c-read", "wait", "wait-busy"];
/// So many lines are judged.
const SEEN: usize = 300;

/// The whole of `source`. Bytes that are no UTF-8 can only be in comments and strings, and are replaced.
pub(super) fn text(source: impl Read) -> Result<String, Flaw> {
    let mut bytes = Vec::new();
    text::decoded(source)?.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > SIZE_LIMIT {
        return Err(Flaw::overall("the source code is larger than the limit of 4 MiB"));
    }
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// `text` without its `/* */` comments. None begins within a comment that runs to the end of its line.
pub(super) fn without_block_comments(text: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(['#', ';', '/']) {
        let (before, mark) = rest.split_at(at);
        kept.push_str(before);
        let is_csv_comment = mark.starts_with(';') && (kept.is_empty() || kept.ends_with(['\n', '\r']));
        let is_line_comment = mark.starts_with('#') && !mark.starts_with("#define") || mark.starts_with("//");
        if let Some(comment) = mark.strip_prefix("/*") {
            let (inside, after) = comment.split_once("*/").unwrap_or((comment, ""));
            kept.push(if inside.contains(['\n', '\r']) { '\n' } else { ' ' });
            rest = after;
        } else {
            let end = if is_csv_comment || is_line_comment { mark.find(['\n', '\r']).unwrap_or(mark.len()) } else { 1 };
            kept.push_str(&mark[..end]);
            rest = &mark[end..];
        }
    }
    kept + rest
}

/// Whether the first line that tells anything is code, and most such lines are.
pub(super) fn is_code(text: &str) -> bool {
    // The prose before a fence of Markdown may begin with any word.
    let text = text.find("\n```").filter(|_| text.matches("```").count() > 1).map_or(text, |fence| &text[fence..]);
    let statements = text.split(['\n', '\r']).map(|line| without_comment(line).trim());
    let statements =
        statements.filter(|line| !line.is_empty() && !line.starts_with([';', '~']) && !line.starts_with("```"));
    let (mut code, mut other, mut brackets) = (0, 0, 0usize);
    for (at, line) in statements.take(SEEN).enumerate() {
        if line.starts_with('$') {
            return false;
        }
        let is_c = line.ends_with(");")
            || line.ends_with('{')
            || line.ends_with("; }")
            || line.ends_with(";}")
            || line.contains("= {")
            || line.contains("= [");
        if brackets == 0 && !is_c && (is_trace_line(line) || table::begins(line)) {
            other += 1;
            if code == 0 {
                return false;
            }
        } else if is_c || is_code_line(line) || (at == 0 || code > 0) && is_bare_list(line) {
            code += 1;
        }
        if code > 0 {
            brackets = (brackets + line.matches(['(', '[', '{']).count())
                .saturating_sub(line.matches([')', ']', '}']).count());
        }
    }
    code > other
}

fn is_trace_line(line: &str) -> bool {
    let (word, rest) = line.split_once([' ', '\t', ',']).unwrap_or((line, ""));
    let word = word.to_ascii_lowercase();
    let is_code = rest.trim_start().starts_with('=') && word != "status" || rest.contains('(') && word != "chip";
    TRACE_WORDS.contains(&word.as_str()) && !is_code
}

fn is_name(text: &str) -> bool {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || "_.:->".contains(letter);
    text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') && text.chars().all(is_letter)
}

/// Whether `line` is a call, an assignment, or the head of a function or a loop.
fn is_code_line(line: &str) -> bool {
    let is_call =
        line.split_once('(').is_some_and(|(name, _)| is_name(name.trim_end())) && line.ends_with([')', ',', '(', '[']);
    let is_assignment = line.split_once('=').is_some_and(|(name, _)| is_name(name.trim_end()) || line.ends_with(';'));
    let is_head = ["def ", "class ", "for "].iter().any(|word| line.starts_with(word)) && line.contains([':', '(']);
    is_call || is_assignment || is_head || line.ends_with("] =") || line.ends_with("PROGMEM =")
}

fn is_bare_list(line: &str) -> bool {
    let entries = line.trim_start_matches(['{', '[', '(', ' ']).to_ascii_lowercase();
    let is_bracketed =
        line.starts_with(['{', '[']) && (entries.is_empty() || entries.starts_with(|it: char| it.is_ascii_digit()));
    is_bracketed
        || (entries.starts_with("0x") || entries.starts_with("0b")) && line.contains(',')
        || entries.starts_with("b\"\\x")
        || entries.starts_with("b'\\x")
}
