//! `comseg board`: the simulated board, the loaders, and the real serial code on a pseudo-terminal.

#![cfg(unix)]

use std::ffi::CStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{FromRawFd, IntoRawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::sync::Mutex;
use std::time::Duration;

use comseg_link::Wire;
use comseg_model::{Chip, Setup};
use comseg_testbench::BoardSimulation;
use serialport::{SerialPort, TTYPort};

use crate::{Desk, Ran};

/// How the board behind a pseudo-terminal behaves.
#[derive(Clone, Copy)]
enum Conduct {
    Silent,
    Babbling,
    /// Holds its first replies back until the PC has repeated itself.
    Slow,
    /// Is gone once it has sent this many bytes.
    Unplugged(usize),
}

/// Both sides of a pseudo-terminal, and the name of the far one.
///
/// `TTYPort::pair` would let a program that another test starts inherit the near side, and so keep the board plugged in.
#[allow(unsafe_code)]
fn pseudo_terminal() -> (TTYPort, File, String) {
    static PTSNAME: Mutex<()> = Mutex::new(());
    let open = |name: &str| File::options().read(true).write(true).custom_flags(libc::O_NOCTTY).open(name).unwrap();
    let (near, _alone) = (open("/dev/ptmx").into_raw_fd(), PTSNAME.lock().unwrap());
    // SAFETY: `near` is open and has no other owner, and the lock guards the buffer that `ptsname` returns.
    let (near, name) = unsafe {
        assert_eq!([libc::grantpt(near), libc::unlockpt(near)], [0, 0]);
        let name = libc::ptsname(near);
        assert!(!name.is_null());
        (TTYPort::from_raw_fd(near), CStr::from_ptr(name).to_str().unwrap().to_owned())
    };
    (near, open(&name), name)
}

/// Runs comseg with `--port` on a pseudo-terminal, which has a simulated SSD1812 board on its other side.
fn over_a_terminal(desk: &Desk, arguments: &str, conduct: Conduct) -> Ran {
    /// Those around three packets. More may have come by the time that this thread reads them.
    const HELD_FLAGS: usize = 6;
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    let simulation = BoardSimulation::of_source(&setup, false, &Default::default()).unwrap();
    // The board is ready before the program starts, since the program waits only a few seconds for it.
    let (mut board, (mut near, _far, name)) = (simulation.start().unwrap(), pseudo_terminal());
    near.set_timeout(Duration::from_millis(1)).unwrap();
    std::thread::scope(|scope| {
        let program = scope.spawn(|| desk.run(&format!("{arguments} --port {name}")));
        let (mut answers, mut sent, mut flags) = (Vec::new(), 0, 0);
        while !program.is_finished() && !matches!(conduct, Conduct::Unplugged(limit) if sent >= limit) {
            let mut heard = [0; 512];
            let count = near.read(&mut heard).unwrap_or(0);
            if count > 0 && flags >= HELD_FLAGS {
                flags = 0;
            }
            flags += heard[..count].iter().filter(|&&byte| byte == 0x7E).count();
            match conduct {
                Conduct::Silent => continue,
                Conduct::Babbling => answers.extend(heard[..count].iter().map(|byte| !byte)),
                _ => board
                    .send(&heard[..count])
                    .and_then(|()| (0..8).try_for_each(|_| board.receive(&mut answers)))
                    .unwrap(),
            }
            if !matches!(conduct, Conduct::Slow) || flags >= HELD_FLAGS || sent > 200 {
                let written = near.write(&answers).unwrap_or(0);
                sent += answers.drain(..written).count();
            }
        }
        drop(near);
        program.join().unwrap()
    })
}

/// Has only what comseg itself looks at.
pub fn empty_bitstream() -> Vec<u8> {
    [&[0x7E, 0xAA, 0x99, 0x7E][..], &[0; 130_000], &[0x01, 0x06, 0x00]].concat()
}

fn desk_with_picture() -> Desk {
    let desk = Desk::new();
    desk.succeeds("run dot.trace --out dot.png");
    desk
}

#[test]
fn a_slow_board_on_a_serial_port_gives_the_picture() {
    let ran = over_a_terminal(&desk_with_picture(), "board run dot.trace --expect dot.png", Conduct::Slow);
    assert_eq!((ran.status, ran.errors.as_str()), (0, "the picture matches dot.png\n"));
}

#[test]
fn a_board_that_is_silent_or_foreign_or_unplugged_is_named_and_the_older_picture_stays() {
    let desk = desk_with_picture();
    let older = desk.read("dot.png");
    for (conduct, message) in [
        (Conduct::Silent, "does not answer"),
        (Conduct::Babbling, "cannot be read"),
        (Conduct::Unplugged(1000), "unplugged"),
    ] {
        let ran = over_a_terminal(&desk, "board run dot.trace --scale 2 --out dot.png", conduct);
        assert!(ran.status == 3 && ran.errors.contains(message), "{message}: {}", ran.errors);
    }
    assert_eq!(desk.read("dot.png"), older);
    desk.fails("board run dot.trace --port nowhere", 2, "cannot open the serial port nowhere");
    desk.fails("board run dot.trace", 2, "give --port");
}

#[test]
fn a_view_keeps_what_it_has_seen_when_the_board_is_unplugged() {
    let desk = Desk::new();
    let ran = over_a_terminal(&desk, "board view --out seen.gif", Conduct::Unplugged(10_000));
    assert!(
        ran.status == 3 && ran.errors.contains("watching the ssd1812") && desk.read("seen.gif").starts_with("GIF89a")
    );
}

#[test]
fn a_view_follows_a_simulated_host() {
    let desk = desk_with_picture();
    desk.succeeds("board view --port sim --host dot.trace --out seen.png");
    assert_eq!(desk.read("seen.png"), desk.read("dot.png"));

    desk.write("twice.trace", &(desk.read("dot.trace") + "wait 80ms\ncmd A7\n"));
    desk.succeeds("board view --port sim --host twice.trace --out seen.gif");
    let mut gif = gif::Decoder::new(std::fs::File::open(desk.at("seen.gif")).unwrap()).unwrap();
    assert!(std::iter::from_fn(|| gif.read_next_frame().unwrap().map(drop)).count() >= 2);
    desk.write("wrong.trace", "chip ssd1812\nstatus = 5A");
    desk.fails("board view --port sim --host wrong.trace", 1, "wrong.trace:2: read");
    desk.fails("board view --port sim", 2, "needs --host, --chip or --bitstream");
}

#[test]
fn flash_calls_a_loader_with_the_whole_path_of_a_whole_bitstream() {
    let script = "printf '%s\\n' \"$@\" > \"$0.said\"";
    let bitstream = empty_bitstream();
    for (loader, options) in [("iceprog", ""), ("openFPGALoader", "-b\nice40_generic\n--verify\n")] {
        let desk = Desk::with_tools(&[(loader, script)]);
        std::fs::write(desk.at("-e.bin"), &bitstream).unwrap();
        desk.succeeds("board flash -- -e.bin");
        let path = desk.at("-e.bin").canonicalize().unwrap();
        assert_eq!(desk.read(&format!("bin/{loader}.said")), format!("{options}{}\n", path.display()));
    }

    let desk = Desk::with_tools(&[("iceprog", "echo \"Can't find iCE FTDI USB device\"; exit 2")]);
    std::fs::write(desk.at("comseg.bin"), &bitstream).unwrap();
    std::fs::write(desk.at("half.bin"), &bitstream[..65_000]).unwrap();
    desk.fails("board flash .", 3, "Can't find iCE FTDI USB device");
    desk.fails("board flash . --loader openfpgaloader", 3, "package `openfpgaloader`");
    desk.fails("board flash half.bin", 2, "cut short");
    desk.fails("board flash dot.trace", 2, "no iCE40 bitstream");
}

#[test]
fn a_failure_that_openfpgaloader_only_prints_is_a_failure() {
    let written = r"Writing: [==] 100.00%%\nDone\nVerifying write (May take time)\n\rRead flash : [==] 100.00%%\n";
    let cases = [
        (format!(r"{written}Done\nWait for CDONE DONE\n"), None),
        (format!(r"{written}Fail\nVerification failed at 4\nWait for CDONE DONE\n"), Some("Verification failed at 4")),
        (format!(r"{written}Done\nReset and Wait for CDONE:\nFail\n"), Some("CDONE:\n  Fail")),
        (r"Parse file FAIL\n".into(), Some("Parse file FAIL")),
    ];
    for (log, message) in cases {
        let desk = Desk::with_tools(&[("openFPGALoader", &format!("echo \"$@\"; printf '{log}'"))]);
        std::fs::write(desk.at("failsafe.bin"), empty_bitstream()).unwrap();
        desk.fails("board flash failsafe.bin", if message.is_some() { 3 } else { 0 }, message.unwrap_or_default());
    }
}

/// A serial driver that has one other flag set, and reports what it is given.
#[cfg(target_os = "linux")]
const SERIAL_DRIVER: &str = r#"
#include <asm/ioctls.h>
#include <linux/serial.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>
extern "C" int ioctl(int port, unsigned long request, serial_struct* settings) {
    if (request == TIOCGSERIAL) {
        *settings = serial_struct{};
        settings->flags = ASYNC_SKIP_TEST;
        settings->iomap_base = 7;
        return 0;
    }
    if (request == TIOCSSERIAL) {
        const bool is_right = settings->flags == (ASYNC_SKIP_TEST | ASYNC_LOW_LATENCY) && settings->iomap_base == 7;
        fputs(is_right ? "low latency" : "other settings", stderr);
        _exit(0);
    }
    return syscall(SYS_ioctl, port, request, settings);
}
"#;

#[cfg(target_os = "linux")]
#[test]
fn the_serial_port_is_set_to_low_latency_and_keeps_its_other_settings() {
    let (desk, (_near, far)) = (Desk::new(), TTYPort::pair().unwrap());
    desk.write("driver.cpp", SERIAL_DRIVER);
    let run = format!("LD_PRELOAD=./driver.so \"$0\" board run dot.trace --port {}", far.name().unwrap());
    assert_eq!(desk.shell(&format!("g++ -shared -fPIC -o driver.so driver.cpp && {run}")).errors, "low latency");
}
