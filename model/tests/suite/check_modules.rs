//! A finding names the bundled modules on which it does not happen.

use comseg_model::check::{Checker, Finding, Rule};
use comseg_model::paper::State;
use comseg_model::{Dc, Setup, VirtualDisplay};
use embedded_hal::digital::InputPin;

/// The findings of `text` on the checker that `prepare` makes, and how often the steps were asked for.
fn check(text: &str, prepare: impl FnOnce(&Setup) -> Checker) -> (Vec<Finding>, usize) {
    let (mut trace, mut plays) = (crate::open(&text.replace(';', "\n")), 0);
    let findings = prepare(trace.setup()).check_with_modules(|take| {
        plays += 1;
        trace.steps().try_for_each(|step| step.map(&mut *take))
    });
    (findings.unwrap(), plays)
}

fn plain(setup: &Setup) -> Checker {
    Checker::new(setup, None)
}

/// RAM bytes 0 to 15 of every row, with no 21h, which suits the glasses whose first column has byte 0.
const FROM_BYTE_0: &str = "chip ssd1680;cmd 44;data 00 0F;cmd 24;data FF*4736;cmd 22;data F7;cmd 20;wait-busy";

#[test]
fn a_module_is_named_if_the_finding_is_gone_there_and_no_other_appears() {
    let (findings, plays) = check(&format!("{FROM_BYTE_0};cmd 99"), plain);
    assert_eq!((findings[0].rule, findings[1].rule, plays), (Rule::UnwrittenRam, Rule::UnknownCommand, 2));
    assert!(findings[0].message.ends_with("; this does not happen on the modules gdey0213b74 and gdey029t94"));
    assert_eq!((findings[0].modules.len(), findings[1].modules.len()), (2, 0));

    let with_250_gates = FROM_BYTE_0.replace("cmd 44", "cmd 01;data F9 00 00;cmd 44");
    assert_eq!(check(&with_250_gates, plain).0[0].modules, ["gdey0213b74"]);
    let allowing = |setup: &Setup| {
        let mut checker = plain(setup);
        checker.allow(Rule::WrongPanel);
        checker
    };
    assert_eq!(check(&with_250_gates, allowing).0[0].modules, ["gdey0213b74", "gdey029t94"]);
}

#[test]
fn an_lcd_has_modules_too() {
    let pages: String = (0..8).map(|page| format!("i2c 3C 00 B{page} 10 00;i2c 3C 40 00*208;")).collect();
    // The icon row is on, and is never written.
    let (findings, _) = check(&format!("chip ssd0858;{pages}i2c 3C 00 A3 AB 2F AF"), plain);
    assert_eq!(findings[0].modules, ["stn-104x64"]);
}

#[test]
fn the_steps_are_played_once_unless_a_module_can_change_a_finding() {
    assert_eq!(check("chip ssd1680;cmd 12", plain), (Vec::new(), 1));
    let (findings, plays) = check("chip ssd1680;cmd 99;cmd 11;data FF", plain);
    assert_eq!((findings.len(), plays), (2, 1));
}

#[test]
fn the_users_own_otp_and_state_go_with_the_trace() {
    // This module has no partial waveform, and an OTP without any has none on any module.
    let partial = "chip ssd1680;panel depg0213bn;cmd 47;data F7;wait-busy;cmd 46;data F7;wait-busy;cmd 20";
    assert!(check(partial, plain).0[0].modules.contains(&"gdey0213b74".into()));
    let with_empty_otp = |setup: &Setup| {
        let mut setup = setup.clone();
        setup.set_otp(&vec![0; setup.otp().len()]).unwrap();
        plain(&setup)
    };
    assert_eq!(check(partial, with_empty_otp).0[0].modules, [""; 0]);

    // Only the module with the same glass gets the RAM of the state.
    let restored = |setup: &Setup| {
        let (mut checker, mut earlier) = (plain(setup), crate::open(&partial.replace(';', "\n")));
        checker.restore(&State::white(setup).unwrap().after(setup, earlier.steps()).unwrap()).unwrap();
        checker
    };
    assert_eq!(check("chip ssd1680;panel depg0213bn;cmd 12;wait-busy;cmd 20", restored).0[0].modules, ["gdey0213b74"]);
}

#[test]
fn a_driver_that_polls_busy_is_taken_to_wait_on_a_slower_module_too() {
    // A three-colour waveform takes far longer than this module's, and has no old image that could be stale.
    let display = VirtualDisplay::with_module("ssd1681", "gdey0154d67").unwrap();
    for (opcode, data) in [(0x47, &[0x77][..]), (0x46, &[0x77]), (0x20, &[]), (0x22, &[0xF7])] {
        display.send(Dc::Command, [opcode]).unwrap();
        display.send(Dc::Data, data.iter().copied()).unwrap();
        while display.busy_pin().is_high().unwrap() {}
    }
    let findings = display.findings();
    assert_eq!((findings.len(), findings[0].rule), (1, Rule::StaleOldImage));
    assert_eq!(findings[0].modules, ["gdeh0154z90"]);
}
