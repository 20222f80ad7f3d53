//! The files that a command is about to write.

use std::path::Path;

use comseg_files::is_same_file;

use crate::console;
use crate::failure::{Failure, Outcome};

/// Refuses an output that would replace an input or another output. Each path comes with the option that names it.
///
/// If one of them is the standard output, it gets that to itself, and what the command prints goes to the standard
/// error.
pub fn keep_apart(inputs: &[(&str, Option<&Path>)], outputs: &[(&str, Option<&Path>)]) -> Outcome {
    let stdout = Path::new("/dev/stdout");
    let mut taken = Vec::from_iter(inputs.iter().filter_map(|&(option, path)| Some((option, path?))));
    for (option, path) in outputs.iter().filter_map(|&(option, path)| Some((option, path?))) {
        // Among the inputs, `-` is the standard input.
        let path = if path.as_os_str() == "-" { stdout } else { path };
        if let Some((other, _)) = taken.iter().find(|(_, other)| is_same_file(path, other)) {
            return Err(Failure::BadInput(match path == stdout {
                true => format!("{option} would write to the standard output, which is also {other}"),
                false => format!("{option} would replace {}, which is also {other}", path.display()),
            }));
        }
        if is_same_file(path, stdout) {
            console::leave_stdout();
        }
        taken.push((option, path));
    }
    Ok(())
}
