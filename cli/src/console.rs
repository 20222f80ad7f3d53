//! Results go to the standard output; notes and progress go to the standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use comseg_files::terminal::Terminal;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::failure::{Failure, Outcome};

pub fn print(text: impl Display) -> Outcome {
    let mut output = io::stdout().lock();
    write!(output, "{text}").and_then(|()| output.flush()).map_err(unwritable)
}

/// Prints a line of a report whose verdict is the exit status, so a reader that has gone does not end the work.
pub fn say(text: impl Display) -> Outcome {
    match print(format_args!("{text}\n")) {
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
    let _ = writeln!(io::stderr(), "{text}");
}

/// Progress through `length` things, or a spinner; shown only on a terminal, and gone when dropped.
pub fn progress(message: impl Into<String>, length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{msg} {bar:30} {pos}/{len} {elapsed}"),
        None => (ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = bar.with_style(style).with_message(message.into()).with_finish(ProgressFinish::AndClear);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

pub fn terminal() -> Terminal {
    let is_terminal = io::stdout().is_terminal();
    let size = terminal_size::terminal_size_of(io::stdout()).filter(|_| is_terminal);
    let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    Terminal::new(size.map_or(usize::MAX, |(width, _)| width.0.into()), is_terminal && !plain && !dumb)
}
