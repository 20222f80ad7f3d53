//! The time and the memory of a whole process.

use std::ffi::OsStr;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Outcome;

#[derive(Clone, Default)]
pub struct Used {
    pub seconds: f64,
    /// At its peak, and no less than this process has.
    pub megabytes: f64,
    pub output: String,
}

/// Runs `program` in an empty folder, with the `words` and then perhaps a `file`. It must succeed.
pub fn run(program: &Path, words: &str, file: Option<&Path>) -> Outcome<Used> {
    let (folder, file) = (tempfile::tempdir()?, file.map(std::path::absolute).transpose()?);
    let mut command = Command::new(std::path::absolute(program)?);
    command.args(words.split(' ').map(OsStr::new).chain(file.as_deref().map(Path::as_os_str))).current_dir(&folder);
    let (began, mut output) = (Instant::now(), String::new());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    child.stdout.take().map(|mut pipe| pipe.read_to_string(&mut output)).transpose()?;
    let ended = child.wait4()?;
    let used = Used { seconds: began.elapsed().as_secs_f64(), megabytes: ended.rusage.maxrss as f64 / 1e6, output };
    if ended.status.success() { Ok(used) } else { Err(format!("this fails: {command:?}").into()) }
}

pub fn best_of_three(program: &Path, words: &str, file: &Path) -> Outcome<Used> {
    let runs = (0..3).map(|_| run(program, words, Some(file))).collect::<Outcome<Vec<_>>>()?;
    Ok(runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap_or_default())
}

pub fn median(count: usize, run: impl Fn() -> Outcome<Used>) -> Outcome<Used> {
    let mut runs = (0..count).map(|_| run()).collect::<Outcome<Vec<_>>>()?;
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(runs.swap_remove(count / 2))
}

/// Calls `first` and `second` in turn, so that the machine's drift hits both alike. The result is the pair whose ratio of
/// times is the median.
pub fn paired(
    count: usize,
    first: impl Fn() -> Outcome<Used>,
    second: impl Fn() -> Outcome<Used>,
) -> Outcome<[Used; 2]> {
    let mut pairs = (0..count).map(|_| Ok([first()?, second()?])).collect::<Outcome<Vec<_>>>()?;
    pairs.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    Ok(pairs.swap_remove(count / 2))
}

pub fn ratio([first, second]: &[Used; 2]) -> f64 {
    first.seconds / second.seconds
}
