//! Results go to the standard output; notes and progress go to the standard error.
//!
//! File names, keys, channel names and tools' logs get into messages, so all but [`print`] escape control characters.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use comseg_files::Output;
use comseg_files::terminal::Terminal;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::{Failure, Outcome};

static STDOUT_IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Sends later results to the standard error, since a file is written to the standard output.
pub fn leave_stdout() {
    STDOUT_IS_TAKEN.store(true, Ordering::Relaxed);
}

/// Prints text that is all comseg's own, such as a picture with its colour codes.
pub fn print(text: impl Display) -> Outcome {
    let mut output: Box<dyn Write> = match STDOUT_IS_TAKEN.load(Ordering::Relaxed) {
        true => Box::new(io::stderr().lock()),
        false => Box::new(io::stdout().lock()),
    };
    write!(output, "{text}").and_then(|()| output.flush()).map_err(unwritable)
}

/// Commits the file that is a command's only result, so a reader that has gone ends the command.
pub fn deliver(output: Output) -> Outcome {
    output.deliver()?.then_some(()).ok_or(Failure::ReaderGone)
}

/// Prints a line of a report whose verdict is the exit status, so a reader that has gone does not end the work.
pub fn say(text: impl Display) -> Outcome {
    match print(format_args!("{}\n", printable(text))) {
        Err(Failure::ReaderGone) => Ok(()),
        other => other,
    }
}

pub fn unwritable(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ReaderGone,
        _ => Failure::BadInput(format!("cannot write to the standard output: {error}")),
    }
}

pub fn note(text: impl Display) {
    // With nowhere to say it, there is also nowhere to say that.
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

/// Says that `path` is written, and then the `detail`.
pub fn wrote(path: &Path, detail: impl Display) {
    match path.as_os_str() == "-" {
        true => note(format!("wrote to the standard output, {detail}")),
        false => note(format!("wrote {}, {detail}", path.display())),
    }
}

/// Progress through `length` things, or a spinner; shown only on a terminal, and gone when dropped.
pub fn progress(message: impl Into<String>, length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{msg} {bar:30} {pos}/{len} {elapsed}"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = bar
        .with_style(style)
        .with_message(printable(message.into()).replace('\n', " "))
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

pub fn terminal() -> Terminal {
    let (is_terminal, size) = match STDOUT_IS_TAKEN.load(Ordering::Relaxed) {
        true => (io::stderr().is_terminal(), terminal_size::terminal_size_of(io::stderr())),
        false => (io::stdout().is_terminal(), terminal_size::terminal_size_of(io::stdout())),
    };
    let size = size.filter(|_| is_terminal);
    let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    Terminal::new(size.map_or(usize::MAX, |(width, _)| width.0.into()), is_terminal && !plain && !dumb)
}

/// `text` with only line feeds and tabs for control characters. The others, and the marks that reverse the direction of
/// text, are escaped as in JSON, so that a report in JSON keeps its meaning.
pub fn printable(text: impl Display) -> String {
    let mut shown = String::new();
    for letter in text.to_string().chars() {
        match letter {
            '\n' | '\t' => shown.push(letter),
            '\0'..='\x1F' | '\x7F'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                shown += &format!("\\u{:04x}", u32::from(letter));
            }
            _ => shown.push(letter),
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_progress_message_is_one_printable_line() {
        assert_eq!(super::progress("a\x1B[2J\nb", None).message(), "a\\u001b[2J b");
    }
}
