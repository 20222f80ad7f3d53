//! `comseg board`: the simulated board, a bitstream, the loaders, and the real serial code on a pseudo-terminal.

#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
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

/// Runs comseg with `--port` on a pseudo-terminal, which has a simulated SSD1812 board on its other side.
fn over_a_terminal(desk: &Desk, arguments: &str, conduct: Conduct) -> Ran {
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    let simulation = BoardSimulation::of_source(&setup, false, &Default::default()).unwrap();
    // Unlike the original, a clone is not inherited by the program, which would keep the board plugged in.
    let (mut near, far) = TTYPort::pair().map(|(near, far)| (near.try_clone_native().unwrap(), far)).unwrap();
    let over = AtomicBool::new(false);
    near.set_timeout(Duration::from_millis(1)).unwrap();
    let (arguments, over) = (format!("{arguments} --port {}", far.name().unwrap()), &over);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut board, mut answers, mut sent, mut requests) = (simulation.start().unwrap(), Vec::new(), 0, 0);
            while !over.load(Ordering::Relaxed) && !matches!(conduct, Conduct::Unplugged(limit) if sent >= limit) {
                let mut heard = [0; 512];
                let count = near.read(&mut heard).unwrap_or(0);
                requests += heard[..count].iter().filter(|&&byte| byte == 0x7E).count();
                match conduct {
                    Conduct::Silent => continue,
                    Conduct::Babbling => answers.extend(heard[..count].iter().map(|byte| !byte)),
                    _ => board
                        .send(&heard[..count])
                        .and_then(|()| (0..8).try_for_each(|_| board.receive(&mut answers)))
                        .unwrap(),
                }
                if !matches!(conduct, Conduct::Slow) || requests / 2 % 3 == 0 || sent > 200 {
                    let written = near.write(&answers).unwrap_or(0);
                    sent += answers.drain(..written).count();
                }
            }
        });
        let ran = desk.run(&arguments);
        over.store(true, Ordering::Relaxed);
        ran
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
fn a_bitstream_with_other_pins_gives_the_picture_and_says_what_it_holds() {
    let desk = desk_with_picture();
    desk.write("mine.pcf", "\u{FEFF}set_io dc L8\r\n");
    desk.succeeds("synth --chip ssd1812 --board cu-v2 --bus spi4 --listen --output vga --pins mine.pcf --out build");
    assert!(desk.read("build/wiring.md").contains("| `dc` | in | B39 | L8 | DC |"));
    desk.succeeds("board run dot.trace --port sim --bitstream build/comseg.bin --expect dot.png");
    desk.write("other.trace", "chip uc1681");
    desk.fails(
        "board run other.trace --port sim --bitstream build",
        2,
        "holds the ssd1812, and the trace is for the uc1681",
    );
    desk.write("other.trace", "chip ssd1812\nstatus");
    desk.fails("board run other.trace --port sim --bitstream build", 2, "only the spi4 bus, which cannot carry line 2");

    desk.write("mine.pcf", "\nset_io dc Z9");
    desk.fails("synth --chip ssd1812 --pins mine.pcf --out build", 2, "mine.pcf:2: the board `cu` has no ball `Z9`");
    desk.fails("synth --chip ssd1680 --output vga --out build", 2, "has no VGA output");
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
