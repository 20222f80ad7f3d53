//! What the tools would leave behind if the program were stopped now.
//!
//! No signal handler is installed here. A program that has one calls [`take_charge`] as it starts, and [`abandon`]
//! before it ends on a signal.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, thread};

use crate::process::kill_group;

/// Each step of the cleaning is tried this often, so that a process which cannot die does not keep the program.
const TRIES: usize = 200;
const PAUSE: Duration = Duration::from_millis(10);

pub(crate) struct Leftovers {
    /// Whether each tool gets a process group of its own.
    pub has_handler: bool,
    pub groups: Vec<u32>,
    pub folders: Vec<PathBuf>,
}

static LEFTOVERS: Mutex<Leftovers> =
    Mutex::new(Leftovers { has_handler: false, groups: Vec::new(), folders: Vec::new() });

pub(crate) fn leftovers() -> MutexGuard<'static, Leftovers> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives each later tool a process group of its own, so that [`abandon`] reaches the tool's children too. The
/// terminal's Ctrl-C then no longer reaches the tools, which is why this is not the default.
pub fn take_charge() {
    leftovers().has_handler = true;
}

/// Kills the tools and removes their folders. From then on, a thread that starts a tool or sees one end waits for ever,
/// so that it reports no failure. The caller must end the process.
pub fn abandon() {
    let leftovers = leftovers();
    retry(|| leftovers.groups.iter().filter(|&&group| kill_group(group)).count() == 0);
    // Another thread may still be putting files into one.
    retry(|| {
        leftovers.folders.iter().filter(|folder| fs::remove_dir_all(folder).is_err() && folder.exists()).count() == 0
    });
    std::mem::forget(leftovers);
}

fn retry(is_done: impl Fn() -> bool) {
    (0..TRIES).take_while(|_| !is_done()).for_each(|_| thread::sleep(PAUSE));
}
