use comseg_model::Player;
use comseg_model::trace::{Overrides, Trace};
use comseg_testbench::Bench;
use vcd::{Command, Parser, Value};

/// The times at which `clock` rises, each with the level of `data`.
fn samples(waves: &[u8], clock: [&str; 2], data: [&str; 2]) -> Vec<(u64, bool)> {
    let mut parser = Parser::new(waves);
    let header = parser.parse_header().unwrap();
    let [clock, data] = [clock, data].map(|path| header.find_var(&path).unwrap().code);
    let (mut now, mut level, mut samples) = (0, false, Vec::new());
    for command in parser {
        match command.unwrap() {
            Command::Timestamp(time) => now = time,
            Command::ChangeScalar(id, value) if id == data => level = value == Value::V1,
            Command::ChangeScalar(id, Value::V1) if id == clock => samples.push((now, level)),
            _ => {}
        }
    }
    samples
}

#[test]
fn the_waveforms_have_the_bus_and_the_lines_at_their_true_times() {
    let mut overrides = Overrides::default();
    overrides.bus = Some("spi4".into());
    let mut trace = Trace::from_text("t", "chip ssd1812\ncmd AF\nwait 5ms\ncmd 81", overrides).unwrap();
    let mut waves = Vec::new();
    let mut bench = Bench::recording(&crate::verilated(trace.setup()), trace.setup(), &mut waves).unwrap();
    Player::new(trace.setup().chip(), &mut bench).play(trace.steps()).unwrap();
    drop(bench);

    let bits = samples(&waves, ["bus", "SCK"], ["bus", "SDA"]);
    assert_eq!(bits.iter().fold(0, |word, &(_, bit)| word << 1 | u32::from(bit)), 0xAF81);
    assert_eq!((bits[1].0 - bits[0].0, (bits[8].0 - bits[7].0) / 100_000), (400, 50));
    let lines = samples(&waves, ["panel", "panel_lp"], ["panel", "panel_m"]);
    assert_eq!(lines.len(), 110);
    assert!((lines[55].0 - lines[0].0).abs_diff(14_193_548) < 1000, "a frame is 440 periods of 31 kHz");
}
