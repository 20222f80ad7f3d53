//! Signals that end the program while a tool runs.

#![cfg(unix)]

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;

use libc::{SIGHUP, SIGINT, SIGTERM};

use crate::{COMSEG, Desk};

/// A tool whose child makes a temporary file and stays. Both hold a named pipe open, so its end tells that both are
/// gone.
const LINGERING: &str = r#"exec 3> "$0.pipe"; (: > "$TMPDIR/part"; echo begun; sleep 60; echo survived) >&3 & wait"#;

/// Runs the program until `tool` has begun, sends it `signals`, and returns the one that it has died of.
fn interrupt(tool: &str, arguments: &str, before: &str, signals: &[i32]) -> Option<i32> {
    let desk = Desk::with_own_folders(&[(tool, LINGERING)]);
    assert_eq!(desk.shell(&format!("mkfifo bin/{tool}.pipe")).status, 0);
    let mut command = desk.command("sh");
    command.args(["-c", &format!("{before} exec \"$0\" {arguments}"), COMSEG]).stderr(Stdio::piped());
    // SAFETY: `signal` may be called between fork and exec. Tests that run in the background inherit ignored signals.
    #[allow(unsafe_code)]
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(&mut command, || {
            [SIGHUP, SIGINT].into_iter().for_each(|signal| _ = libc::signal(signal, libc::SIG_DFL));
            Ok(())
        })
    };
    let child = command.spawn().unwrap();
    let (mut pipe, mut heard) =
        (BufReader::new(File::open(desk.at(format!("bin/{tool}.pipe"))).unwrap()), String::new());
    pipe.read_line(&mut heard).unwrap();
    assert!(!desk.files("my tmp").is_empty());

    for signal in signals {
        assert_eq!(desk.shell(&format!("kill -{signal} {}", child.id())).status, 0);
    }
    let ended = child.wait_with_output().unwrap();
    pipe.read_to_string(&mut heard).unwrap();
    // make may start the tool more than once before it is itself killed. None of those may survive either.
    assert!(!heard.is_empty() && heard.lines().all(|line| line == "begun"), "{tool}: {heard}");
    assert_eq!(String::from_utf8_lossy(&ended.stderr), "", "{tool}");
    assert!(desk.files("my tmp").is_empty() && !desk.at("a.png").exists(), "{tool}");
    ended.status.signal()
}

#[test]
fn a_signal_leaves_no_process_and_no_scratch_folder() {
    let cases = [
        ("g++", "run dot.trace --engine verilator --out a.png", SIGTERM),
        ("make", "board view --port sim --chip ssd1812", SIGINT),
        ("vvp", "cosim dot.trace --engine icarus", SIGTERM),
        ("yosys", "prove --chip ssd1812", SIGHUP),
    ];
    for (tool, arguments, signal) in cases {
        assert_eq!(interrupt(tool, arguments, "", &[signal]), Some(signal));
    }
}

#[test]
fn a_signal_that_the_caller_ignores_stays_ignored() {
    assert_eq!(interrupt("yosys", "prove --chip ssd1812", "trap '' HUP;", &[SIGHUP, SIGTERM]), Some(SIGTERM));
}
