//! The code within a paste, and its language.

use super::Language;

fn fence(line: &str) -> Option<&str> {
    let line = line.trim();
    line.strip_prefix("```").or(line.strip_prefix("~~~")).filter(|tag| !tag.ends_with("```") || tag.len() == 3)
}

/// `text` with plain line ends, and with Markdown's fences and the prose around them blanked. Lines keep their numbers.
pub(super) fn code(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    // With an odd number of fences, there is no telling which side is the code.
    let fences = text.lines().filter_map(fence).count();
    let has_prose = fences > 0 && fences.is_multiple_of(2);
    let (mut code, mut is_fenced) = (String::new(), false);
    for line in text.lines() {
        if fence(line).is_some() {
            is_fenced = !is_fenced;
        } else if is_fenced || !has_prose {
            code.push_str(line.trim_end());
        }
        code.push('\n');
    }
    code
}

/// If `code` is a diff: the code as it is after the change. Lines keep their numbers.
pub(super) fn patched(code: &str) -> Option<String> {
    let is_heading =
        |line: &str| ["--- ", "+++ ", "@@ ", "diff --git ", "index "].iter().any(|start| line.starts_with(start));
    let has = |start| code.lines().any(|line| line.starts_with(start) && line.ends_with([';', ')', ',']));
    let is_diff = code.lines().any(|line| line.starts_with("@@ -")) || has('-') && has('+');
    let after = |line: &'_ str| match line {
        _ if is_heading(line) || line.starts_with(['-', '\\']) => String::from("\n"),
        _ => format!("{}\n", line.strip_prefix(['+', ' ']).unwrap_or(line)),
    };
    is_diff.then(|| code.lines().map(after).collect())
}

/// `line` up to its comment. Within the brackets of a call, `//` is Python's division.
pub(crate) fn without_comment(line: &str) -> &str {
    let line = line.split('#').next().unwrap_or(line).trim_end();
    let before = line.split("//").next().unwrap_or(line).trim_end();
    let is_open = before.matches('(').count() > before.matches(')').count() && !before.ends_with([',', '(']);
    if is_open && line.ends_with([')', ':']) { line } else { before }
}

/// The language that a fence of `text` names, or else the one that more lines of `code` look like.
pub(super) fn language(text: &str, code: &str) -> Language {
    match text.split(['\n', '\r']).find_map(fence).map(|tag| tag.trim().to_ascii_lowercase()).as_deref() {
        Some("python" | "py" | "python3" | "micropython") => return Language::Python,
        Some("c" | "cpp" | "c++" | "arduino" | "ino") => return Language::C,
        _ => {}
    }
    let (mut c, mut python) = (0, 0);
    for line in code.lines().map(str::trim) {
        let begins = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));

        let statement = without_comment(line);
        if begins(&["#define", "#include", "#if", "#endif", "//", "/*", "U8X8_"])
            || statement.ends_with([';', '{', '}'])
            || statement.contains("/*")
            || statement.ends_with([',', ')']) && line[statement.len()..].trim_start().starts_with("//")
        {
            c += 1;
        } else if begins(&["def ", "import ", "from ", "self.", "#"])
            || statement.ends_with(':') && begins(&["for ", "if ", "elif ", "while ", "class "])
            || statement.ends_with([')', ']', '[']) && !begins(&["if", "for", "while", "else", "void ", "static "])
            || statement.contains('=') && !statement.ends_with([',', '='])
            || line.contains("# ")
            || begins(&["b\"", "b'"])
        {
            python += 1;
        }
    }
    if python > c { Language::Python } else { Language::C }
}
