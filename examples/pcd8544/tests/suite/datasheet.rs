//! Each trace runs on the model and the core at once, and the expected values are the datasheet's.

use comseg_model::Drive;
use comseg_model::check::{Checker, Rule};
use comseg_model::glass::{self, Conditions, Supply};
use comseg_testbench::{Bench, Engine, Mode, cosim};

use crate::trace;

/// Leaves power-down, and shows the RAM.
const ON: &str = "cmd 20 0C\n";

fn drive(text: &str) -> Drive {
    let mut trace = trace(text);
    let bench = Bench::new(&Engine::Rtl.prepare(trace.setup()).unwrap(), trace.setup(), Mode::Lockstep).unwrap();
    cosim(bench, trace.steps()).unwrap().drive
}

/// The picture in the form of the RAM: the byte of each column in each bank, with a 1 for a dark pixel.
fn shown(text: &str) -> [[u8; 84]; 6] {
    let picture = glass::ideal(&drive(text));
    let byte = |x, bank: usize| (0..8).map(|bit| u8::from(picture.pixel(x, 8 * bank + bit) == [0]) << bit).sum();
    std::array::from_fn(|bank| std::array::from_fn(|x| byte(x, bank)))
}

fn findings(text: &str) -> Vec<Rule> {
    let mut trace = trace(text);
    Checker::new(trace.setup(), None).check(trace.steps()).unwrap().iter().map(|finding| finding.rule).collect()
}

#[test]
fn the_programming_example_of_table_6_writes_two_letters_and_inverts_them() {
    let letters = "cmd 21 90 20 0C\ndata 1F 05 07 00 1F 04 1F\n";
    assert_eq!(shown(letters)[0][..8], [0x1F, 0x05, 0x07, 0x00, 0x1F, 0x04, 0x1F, 0x00]);
    let inverse = shown(&format!("{letters}cmd 0D 80\ndata 00"));
    assert_eq!(inverse[0][..3], [0xFF, 0xFA, 0xF8]);
    assert_eq!(inverse[5], [0xFF; 84]);
}

#[test]
fn horizontal_addressing_follows_figure_6() {
    let ram = shown(&format!("{ON}data 00*83 01 02 00*418 03 04"));
    assert_eq!([ram[0][83], ram[1][0], ram[5][83], ram[0][0]], [1, 2, 3, 4]);
}

#[test]
fn vertical_addressing_follows_figure_5() {
    let ram = shown(&format!("{ON}cmd 22\ndata 00*5 01 02 00*496 03 04"));
    assert_eq!([ram[5][0], ram[0][1], ram[5][83], ram[0][0]], [1, 2, 3, 4]);
}

#[test]
fn blank_and_all_on_ignore_the_ram() {
    assert_eq!(shown("cmd 20 08\ndata 5A"), [[0; 84]; 6]);
    assert_eq!(shown("cmd 20 09\ndata 5A"), [[0xFF; 84]; 6]);
}

#[test]
fn the_bit_h_decides_what_an_opcode_means_and_data_is_written_in_both_sets() {
    let text = format!("{ON}cmd 85 42 21 8A 43 08\ndata 77");
    assert_eq!(shown(&text)[2][5], 0x77);
    assert_eq!(drive(&text).codes.try_get("vop"), Ok(10));
}

#[test]
fn a_reset_gives_the_state_of_section_8_2_and_keeps_the_ram() {
    let before = "cmd 21 C8 07 13 20 0D 8A 43\ndata 11\ncmd 23\nreset\n";
    let reset = drive(before);
    assert!(reset.frames.is_empty());
    let codes = [("bias", 11), ("generator", 0), ("temperature_coefficient", 0), ("vop", 0)];
    assert_eq!(Vec::from_iter(reset.codes.iter()), codes);
    assert_eq!(shown(&format!("{before}cmd 20")), [[0; 84]; 6]);
    let ram = shown(&format!("{before}cmd 0C\ndata 01 02\ncmd 20"));
    assert_eq!([ram[0][0], ram[0][1], ram[3][10]], [1, 2, 0x11]);
}

#[test]
fn vlcd_and_bias_follow_sections_8_8_and_8_9() {
    let supply = |commands: &str, celsius| {
        let mut conditions = Conditions::default();
        conditions.celsius = celsius;
        let Supply { volts, bias, .. } = Supply::of(&drive(&format!("cmd 21 {commands}")), conditions);
        ((volts * 1000.0).round() as u32, bias)
    };
    assert_eq!(supply("FF 13", 25.0), (10_680, 8));
    assert_eq!(supply("90 17 07", -25.0), (4020 + 50 * 24, 4));
    assert_eq!(supply("80 10", 25.0), (0, 11));
    assert_eq!(supply("C2 24", 25.0).0, 0);
}

#[test]
fn check_names_the_usual_mistakes() {
    let fill = "data 00*504";
    assert_eq!(findings(&format!("cmd 21 C2 13 20 0C\n{fill}")), []);
    assert_eq!(findings(&format!("cmd 21 C2 13 20\n{fill}")), [Rule::NeverOn]);
    assert_eq!(findings(&format!("cmd 20 0C\n{fill}")), [Rule::NoSupply]);
    assert_eq!(findings(&format!("cmd 21 DB 20 0C\n{fill}")), [Rule::LcdVoltage]);
    assert_eq!(findings("cmd 21 C2 20 0C\ndata 00*503"), [Rule::UnwrittenRam]);
    assert_eq!(findings(&format!("cmd 21 C2 20 0C\n{fill}\ncmd D4\ndata 01")), [Rule::OutOfRange]);
}

#[test]
fn check_tells_a_command_of_the_other_set_from_a_reserved_one() {
    let mut trace = trace("cmd 21 0C 18");
    let findings = Checker::new(trace.setup(), None).check(trace.steps()).unwrap();
    let said = |message: &str| findings.iter().any(|finding| finding.message == message);
    assert!(said("0Ch belongs to an instruction set that is not selected"), "{findings:?}");
    assert!(said("18h is not a command of this chip"), "{findings:?}");
}
