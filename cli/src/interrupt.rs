//! Ctrl-C and the other signals that end the program. They leave no tool running, and no scratch folder.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use comseg_files::Output;
use comseg_synth::cleanup;

static STOP_REQUEST: OnceLock<&AtomicBool> = OnceLock::new();
/// Is locked for good once a signal is ending the program.
static ENDING: Mutex<()> = Mutex::new(());

/// From now on, the first Ctrl-C only sets `flag`, so that the command can keep what it has. A second does not wait.
pub fn ask_to_stop_with(flag: &'static AtomicBool) {
    STOP_REQUEST.get_or_init(|| flag);
}

/// Does not return while a signal is ending the program, so that the exit status is the signal's.
pub fn wait_if_ending() {
    drop(ENDING.lock());
}

fn is_only_a_request() -> bool {
    STOP_REQUEST.get().is_some_and(|flag| !flag.swap(true, Ordering::Relaxed))
}

fn clean_up() {
    std::mem::forget(ENDING.lock());
    Output::abandon_all();
    cleanup::abandon();
}

/// If the handlers cannot be installed, a signal ends the program as it ends any other.
#[cfg(unix)]
pub fn install() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    // `nohup` ignores the hang-up for its command, and a shell Ctrl-C for a job in the background.
    let wanted = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    cleanup::take_charge();
    std::thread::spawn(move || {
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGINT || !is_only_a_request()) {
            clean_up();
            // A shell leaves a loop only if its command has died of the signal itself.
            signal_hook::low_level::emulate_default_handler(signal).ok();
            std::process::exit(128 + signal);
        }
    });
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and without a new action the call only reads the present one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
pub fn install() {
    let handler = || {
        if !is_only_a_request() {
            clean_up();
            std::process::exit(130);
        }
    };
    ctrlc::set_handler(handler).ok();
}
