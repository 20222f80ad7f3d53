//! A running tool.

use std::io;
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus};

use crate::cleanup::leftovers;

/// Is killed when it is dropped, and by [`abandon`](crate::cleanup::abandon).
pub struct Process {
    child: Child,
}

impl Process {
    /// Starts `command`, whose current folder must be the one that it is to work in.
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        // Those of a `make` that runs comseg are not meant for one that a tool runs.
        command.env_remove("MAKEFLAGS").env_remove("MFLAGS");
        // The tool's temporary files then go when its folder does. The path is relative since yosys and Icarus hand it
        // to a shell, which would trip over a space or a `$`.
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|variable| (variable, ".")));
        let mut leftovers = leftovers();
        #[cfg(unix)]
        if leftovers.has_handler {
            std::os::unix::process::CommandExt::process_group(command, 0);
        }
        let child = command.spawn()?;
        if leftovers.has_handler {
            leftovers.groups.push(child.id());
        }
        Ok(Process { child })
    }

    /// Its standard input and output, if both are piped.
    pub fn take_pipes(&mut self) -> Option<(ChildStdin, ChildStdout)> {
        self.child.stdin.take().zip(self.child.stdout.take())
    }

    pub(crate) fn wait(mut self) -> io::Result<ExitStatus> {
        self.child.wait()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended by itself.
        self.child.kill().ok();
        leftovers().groups.retain(|&group| group != self.child.id());
        self.child.wait().ok();
    }
}

/// Returns whether the group still had a process. A tool keeps its temporary files in its own folder, so it needs no
/// chance to tidy up.
#[cfg(unix)]
pub(crate) fn kill_group(group: u32) -> bool {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process_group, waitpid};
    let Some(leader) = group.try_into().ok().and_then(Pid::from_raw) else { return false };
    // A dead child stays in its group until it is waited for.
    waitpid(Some(leader), WaitOptions::NOHANG).ok();
    kill_process_group(leader, Signal::KILL).is_ok()
}

/// On Windows, Ctrl-C goes to every process of the console.
#[cfg(not(unix))]
pub(crate) fn kill_group(_: u32) -> bool {
    false
}
