//! A virtual display keeps up with its traffic: at any moment it says what a replay of its trace would.

use std::process::Command;
use std::{env, fs};

use comseg_model::check::{Checker, Rule};
use comseg_model::{Action, Chip, Dc, Device, VirtualDisplay};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use proptest::prelude::*;

use crate::check::sound;
use crate::virtual_pins::{play, rules};

#[track_caller]
fn assert_agrees_with_a_replay(display: &VirtualDisplay) {
    let mut trace = crate::open(&display.trace());
    let (checker, mut device) = (Checker::new(&display.setup(), None), Device::new(&display.setup()));
    let findings = checker.check_with_modules(|take| trace.steps().try_for_each(|step| step.map(&mut *take))).unwrap();
    assert_eq!(display.findings(), findings);
    trace.steps().map(Result::unwrap).for_each(|step| (0..step.repeat).for_each(|_| _ = device.apply(step.action)));
    assert_eq!(display.picture().difference(&device.picture(), 0), None);
}

#[test]
fn a_look_in_the_midst_of_each_example_agrees_with_a_replay_and_changes_nothing() {
    for chip in Chip::all() {
        let mut example = crate::open(chip.example);
        let [looked_at, left_alone] = [(); 2].map(|()| VirtualDisplay::open(example.setup()).unwrap());
        let steps = Vec::from_iter(example.steps().map(Result::unwrap));
        for part in steps.chunks(steps.len() / 4) {
            for action in part.iter().flat_map(|step| std::iter::repeat_n(step.action, step.repeat as usize)) {
                assert_eq!(looked_at.act(action), left_alone.act(action));
            }
            assert_agrees_with_a_replay(&looked_at);
        }
        assert_eq!((looked_at.picture(), looked_at.trace()), (left_alone.picture(), left_alone.trace()), "{chip:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn so_does_a_look_at_any_bytes(chip in 0..Chip::all().len(), runs in prop::collection::vec(any::<(u8, [u8; 2])>(), 30)) {
        let mut display = VirtualDisplay::new(Chip::all()[chip].name).unwrap();
        for (kind, bytes) in runs {
            match kind % 8 {
                0 => assert_agrees_with_a_replay(&display),
                1 => display.delay_us(u32::from(bytes[0]) * 100),
                2 | 3 => display.send(Dc::Data, bytes).unwrap(),
                _ => display.send(Dc::Command, bytes).unwrap(),
            }
        }
        assert_agrees_with_a_replay(&display);
    }
}

/// More screens than a display replays for other modules.
fn send_many_screens(oled: &VirtualDisplay, pages: usize) {
    for screen in 0..600 {
        oled.send(Dc::Command, [0x22, 0, pages as u8 - 1]).unwrap();
        oled.send(Dc::Data, (0..128 * pages).map(|place| (place * screen / 7) as u8)).unwrap();
    }
}

#[test]
fn a_mistake_of_the_set_up_still_names_its_module_after_long_traffic_and_without_the_trace() {
    let [kept, dropped] = ["ssd1306"; 2].map(|chip| VirtualDisplay::new(chip).unwrap());
    dropped.drop_trace();
    for oled in [&kept, &dropped] {
        play(oled, "chip ssd1306;cmd 8D 14 A1 C8 A8 1F DA 02 20 00 AF");
        send_many_screens(oled, 4);
        oled.send(Dc::Command, [0xFF]).unwrap();
    }
    assert_agrees_with_a_replay(&kept);
    assert_eq!(rules(&kept), ["wrong-panel", "unknown-command"]);
    assert_eq!(kept.findings()[0].modules, ["oled-128x32"]);
    assert_eq!((dropped.findings(), dropped.picture()), (kept.findings(), kept.picture()));
    assert_eq!((dropped.kept_trace(), &*dropped.trace()), (None, "chip ssd1306\n# The traffic has been dropped.\n"));

    for oled in [kept, dropped] {
        oled.allow(Rule::UnknownCommand);
        oled.send(Dc::Command, [0xFF]).unwrap();
        assert_eq!((rules(&oled), oled.findings()[0].modules.len()), (vec!["wrong-panel"], 1));
    }
}

#[test]
fn an_i2c_write_that_never_stops_goes_on_in_further_lines() {
    let oled = VirtualDisplay::new("ssd1306").unwrap();
    oled.transfer(0x3C, [0x00, 0x8D, 0x14, 0xA1, 0xC8, 0x20, 0x00, 0xAF]).unwrap();
    oled.act(Action::I2cStart(0x3C << 1)).unwrap();
    [0x40].into_iter().chain((0..70_000).map(|n| (n / 3) as u8)).for_each(|byte| _ = oled.act(Action::I2cWrite(byte)));
    assert_eq!((oled.trace().matches("i2c 3C 40").count(), rules(&oled)), (2, vec![]));
    assert_agrees_with_a_replay(&oled);
}

/// Runs the test `name` again in a process of its own, with `COMSEG_TRACE` set. Gives `None` within that process.
fn with_trace_file(name: &str, file: &std::path::Path) -> Option<std::process::Output> {
    env::var_os("COMSEG_TRACE").is_none().then(|| {
        let mut test = Command::new(env::current_exe().unwrap());
        let ran = test.args(["--nocapture", name]).env("COMSEG_TRACE", file).output().unwrap();
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
        ran
    })
}

#[test]
fn the_file_of_comseg_trace_is_the_trace_after_each_call() {
    let folder = tempfile::tempdir().unwrap();
    if with_trace_file("the_file_of_comseg_trace", &folder.path().join("run.trace")).is_some() {
        return assert_eq!(fs::read_to_string(folder.path().join("run-2.trace")).unwrap(), "chip st7567\ncmd AF\n");
    }
    let file = || fs::read_to_string(env::var_os("COMSEG_TRACE").unwrap()).unwrap();
    let mut oled = VirtualDisplay::new("ssd1306").unwrap();
    assert_eq!(file(), "chip ssd1306\n");
    for text in ["data 00\n", "data 00 00\n", "data 00*3\n"] {
        oled.send(Dc::Data, [0]).unwrap();
        assert_eq!(file(), format!("chip ssd1306\n{text}"));
    }
    oled.delay_us(999);
    oled.delay_us(1);
    oled.reset_pin().set_low().unwrap();
    assert_eq!(file(), "chip ssd1306\ndata 00*3\nwait 1ms\nreset\n");
    oled.reset_pin().set_high().unwrap();

    play(&oled, &sound("ssd1306"));
    send_many_screens(&oled, 8);
    assert_agrees_with_a_replay(&oled);
    let second = VirtualDisplay::new("st7567").unwrap();
    second.send(Dc::Command, [0xAF]).unwrap();
    assert_eq!(file(), oled.trace());
    std::mem::forget(second);
}

#[test]
#[cfg(unix)]
fn a_pipe_gets_each_line_once() {
    if let Some(ran) = with_trace_file("a_pipe_gets_each_line_once", "/dev/stderr".as_ref()) {
        return assert_eq!(String::from_utf8_lossy(&ran.stderr), "chip st7567\ncmd AF\ndata 01 02\n");
    }
    play(&VirtualDisplay::new("st7567").unwrap(), "chip st7567;cmd AF;data 01;data 02");
}

#[test]
fn a_trace_file_that_cannot_be_written_is_an_error() {
    if with_trace_file("a_trace_file_that_cannot", "no/such/folder.trace".as_ref()).is_none() {
        let error = VirtualDisplay::new("st7567").err().unwrap().to_string();
        assert!(error.starts_with("COMSEG_TRACE names no/such/folder.trace, which cannot be written: "), "{error}");
    }
}
