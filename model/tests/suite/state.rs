//! What an e-paper module keeps from one run to the next.

use comseg_model::check::{Checker, Rule};
use comseg_model::paper::State;
use comseg_model::{Action, Chip, Dc, Device, Setup, Step};
use proptest::prelude::*;

use crate::{lines, open};

fn state_after(body: &str) -> (Setup, State) {
    let mut trace = open(&lines(body));
    let setup = trace.setup().clone();
    let state = State::white(&setup).unwrap().after(&setup, trace.steps()).unwrap();
    (setup, state)
}

fn rules_after(first: &str, second: &str) -> Vec<Rule> {
    let (setup, state) = state_after(&format!("chip ssd1681; {first}"));
    let mut checker = Checker::new(&setup, None);
    checker.restore(&state).unwrap();
    let findings = checker.check(open(&lines(&format!("chip ssd1681; {second}"))).steps()).unwrap();
    findings.iter().map(|finding| finding.rule).collect()
}

#[test]
fn the_checker_knows_which_ram_an_earlier_run_has_written_and_what_the_glass_shows() {
    let black = "24: 00*5000; 26: 00*5000; 22: F7; 20:; wait-busy";
    let partial = "reset; 24: FF*25; 22: FF; 20:; wait-busy";
    assert_eq!(rules_after(&format!("{black}; 10: 01"), partial), []);
    assert_eq!(rules_after(&format!("{black}; 10: 03"), partial), [Rule::UnwrittenRam]);
    assert_eq!(rules_after(&format!("{black}; 26: FF*5000; 10: 01"), partial), [Rule::StaleOldImage]);
    assert_eq!(rules_after("24: 00*4999", "22: F7; 20:"), [Rule::UnwrittenRam]);
}

#[test]
fn a_state_fits_only_its_own_glass() {
    let (_, state) = state_after("chip ssd1680; panel gdey0213z98");
    let error = state.restore(&mut Device::new(&Setup::new(Chip::named("ssd1680").unwrap()))).unwrap_err();
    assert_eq!(error.to_string(), "the ink is of a glass of 122 x 250 bwr from S8, not 128 x 296 bw from S8");
    assert!(State::white(&Setup::new(Chip::named("ssd1812").unwrap())).is_err());
}

/// The commands that set a register, and 24h.
const SETTINGS: [u8; 25] = [
    0x01, 0x03, 0x04, 0x09, 0x0C, 0x0F, 0x11, 0x15, 0x18, 0x1A, 0x21, 0x24, 0x29, 0x2B, 0x2C, 0x37, 0x38, 0x39, 0x3C,
    0x3F, 0x41, 0x44, 0x45, 0x4E, 0x4F,
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_restored_chip_goes_on_as_one_that_has_only_slept(
        chip in prop::sample::select(&["ssd1680", "ssd1681"][..]),
        commands in prop::collection::vec((prop::sample::select(&SETTINGS[..]), any::<[u8; 10]>()), 60),
    ) {
        let setup = Setup::new(Chip::named(chip).unwrap());
        let writes = |&(opcode, bytes): &(u8, [u8; 10])| {
            [Action::Write(Dc::Command, opcode)].into_iter().chain(bytes.map(|byte| Action::Write(Dc::Data, byte)))
        };
        let table = lines(&format!("chip {chip}; 47: 91; wait-busy; 46: 20; wait-busy; 32: 1B*12 6C*12 B1*12 C6*12 18*12 01*2 00*91; 22: C7"));
        let mut steps = Vec::from_iter(open(&table).steps().map(Result::unwrap));
        steps.extend(commands.iter().flat_map(writes).map(|action| Step::new(1, action)));

        let (mut slept, mut restored) = (Device::new(&setup), Device::new(&setup));
        steps.iter().for_each(|step| (0..step.repeat).for_each(|_| _ = slept.apply(step.action)));
        slept.apply(Action::Reset);
        State::white(&setup).unwrap().after(&setup, steps.into_iter().map(Ok)).unwrap().restore(&mut restored).unwrap();

        let [slept, restored] = [slept, restored].map(|mut device| {
            let mut read = Vec::new();
            device.command(&[0x24]);
            device.data(&[0xC1; 40]);
            device.command(&[0x4E]);
            device.data(&[2]);
            device.command(&[0x4F]);
            device.data(&[5, 0]);
            for opcode in [0x0A, 0x1B, 0x27, 0x2D, 0x2E] {
                device.command(&[opcode]);
                read.extend((0..11).map(|_| device.apply(Action::Read(Dc::Data, None))));
            }
            device.command(&[0x20]);
            (read, device.drive())
        });
        prop_assert!(slept == restored);
    }
}
