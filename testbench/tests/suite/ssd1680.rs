//! The SSD1680's commands, registers and RAMs.

use std::time::Duration;

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Action, Drive, PlayError, Player, Setup, Surroundings, Target};
use comseg_testbench::{Bench, Engine, Mode, Pair, cosim};

/// The trace for `body`, in which a semicolon ends a line, and `XX: …` is a command with its data. It is for
/// the SSD1680, unless it names a chip.
pub fn trace(body: &str) -> String {
    let line = |statement: &str| match statement.split_once(':') {
        Some((opcode, "")) => format!("cmd {opcode}\n"),
        Some((opcode, bytes)) => format!("cmd {opcode}\ndata {bytes}\n"),
        None => format!("{statement}\n"),
    };
    let chip = if body.starts_with("chip") { "" } else { "chip ssd1680\n" };
    format!("{chip}{}", body.split(';').map(str::trim).map(line).collect::<String>())
}

/// The drive after `body`, on which model and core agree.
#[track_caller]
pub fn play(body: &str) -> Drive {
    crate::drive(&trace(body))
}

fn try_play(body: &str, change: impl FnOnce(&mut Setup)) -> Result<Drive, PlayError> {
    let mut trace = crate::open(&trace(body));
    let mut setup = trace.setup().clone();
    change(&mut setup);
    let bench = Bench::new(&crate::verilated(&setup), &setup, Mode::Lockstep).unwrap();
    cosim(bench, trace.steps()).map(|agreement| agreement.drive)
}

#[track_caller]
fn play_in(change: impl FnOnce(&mut Surroundings), body: &str) -> Drive {
    let mut surroundings = Surroundings::default();
    change(&mut surroundings);
    try_play(body, |setup| setup.set_surroundings(surroundings)).unwrap()
}

/// The milliseconds for which BUSY is high after `body`, on model and core.
#[track_caller]
pub fn busy_ms(body: &str) -> u64 {
    let mut trace = crate::open(&trace(body));
    let mut pair = Pair::new(Bench::new(&crate::verilated(trace.setup()), trace.setup(), Mode::Lockstep).unwrap());
    let mut player = Player::new(trace.setup().chip(), &mut pair);
    trace.steps().for_each(|step| player.step(step.unwrap()).unwrap());
    let mut ms = 0;
    while pair.is_busy().unwrap() {
        pair.act(Action::Wait(Duration::from_millis(1))).unwrap();
        ms += 1;
        assert!(ms < 60_000);
    }
    ms
}

pub const CLOCK: &str = "22: 80; 20:; wait-busy";
const POWER: &str = "22: C0; 20:; wait-busy";
/// The next reads are the BW RAM's bytes from its first on.
const READ_FROM_0: &str = "11: 03; 44: 00 15; 45: 00 00 27 01; 4E: 00; 4F: 00 00; 27:; read 1";

#[test]
fn each_entry_mode_fills_a_window_in_its_own_order() {
    // The bytes read the same in a mirror. Rows 0 and 1 each have two of them.
    let [a, b, c, d] = ["81", "42", "24", "18"];
    let orders = [
        [d, c, b, a],
        [c, d, a, b],
        [b, a, d, c],
        [a, b, c, d],
        [d, b, c, a],
        [b, d, a, c],
        [c, a, d, b],
        [a, c, b, d],
    ];
    for (mode, [first, second, third, fourth]) in orders.into_iter().enumerate() {
        let (x, y) = (1 - (mode & 1), 1 - (mode >> 1 & 1));
        play(&format!(
            "11: 0{mode}; 44: 0{x} 0{}; 45: 0{y} 00 0{} 00; 4E: 0{x}; 4F: 0{y} 00; 24: {a} {b} {c} {d};
             {READ_FROM_0}; read 24 = {first} {second} 00*20 {third} {fourth}",
            1 - x,
            1 - y
        ));
    }
}

#[test]
fn a_byte_is_mirrored_while_x_counts_down_and_a_read_never_is() {
    play("11: 02; 24: C1; 4E: 00; 27:; read 2 = ?? 83");
}

#[test]
fn a_full_window_leaves_the_counter_at_its_start() {
    play(&format!("44: 00 01; 45: 00 00 00 00; 24: 11 22 33; 24: 44; {READ_FROM_0}; read 3 = 33 44 00"));
}

#[test]
fn each_ram_has_a_counter_that_goes_on_where_it_stands() {
    let reads = "read 4 = 11 22 33 00; 41: 01; 4E: 00; 27:; read 5 = ?? AA BB 00 00";
    play(&format!("24: 11 22; 26: AA; 24: 33; 26: BB; {READ_FROM_0}; {reads}"));
    // A read moves only the counter of the RAM that it reads.
    play(
        "24: 11 22 33; 26: AA BB CC; 4E: 00; 27:; read 3 = ?? 11 22; 41: 01; 27:; read 2 = ?? AA; 41: 00; 27:; read 2 = ?? 33",
    );
}

#[test]
fn a_window_loads_both_counters_of_its_axis_with_its_start() {
    let both = |place: &str| format!("{place}; 41: 00; 27:; read 2 = ?? AB; 41: 01; 27:; read 2 = ?? CD");
    let write = "24: AB; 26: CD; 44: 00 15; 45: 00 00 27 01";
    play(&format!("4E: 03; 4F: 07 00; 44: 05 09; {write}; {}", both("4E: 05; 4F: 07 00")));
    play(&format!("4E: 03; 4F: 07 00; 45: 02 01 27 01; {write}; {}", both("4E: 03; 4F: 02 01")));
}

#[test]
fn ping_pong_leaves_the_counters_alone() {
    let swap = "37: 00 03 00 00 00 40; 22: 0C; 20:; wait-busy";
    play(&format!("24: 11 22; 26: AA; {swap}; 24: 33; {READ_FROM_0}; read 3 = AA 00 33"));
}

#[test]
fn both_rams_reach_byte_21_of_row_295_and_no_further() {
    let corner = "44: 15 16; 45: 27 01 28 01; 4E: 15; 4F: 27 01";
    play(&format!(
        "{corner}; 24: 11 22 33 44; 26: 55 66 77 88; 27:; read 5 = ?? 11 00 00 00; 41: 01; 27:; read 5 = ?? 55 00 00 00;
         {READ_FROM_0}; read 23 = 00*23"
    ));
}

#[test]
fn a_pattern_is_a_checkerboard_of_the_whole_ram() {
    // 16 wide and 8 high from ones, then 8 wide and 256 high from zeros, then all ones.
    play(&format!(
        "44: 03 04; 47: 81; wait-busy; 46: 50; wait-busy; {READ_FROM_0}; read 5 = FF FF 00 00 FF;
         4E: 14; 4F: 07 00; 27:; read 5 = ?? FF FF 00 00; 41: 01; 4E: 14; 4F: FF 00; 27:; read 5 = ?? 00 FF FF 00;
         46: F7; wait-busy; {READ_FROM_0}; read 6512 = FF*6512"
    ));
}

#[test]
fn the_crc_is_ccitt_false_over_the_selected_ram() {
    // Python's binascii.crc_hqx with FFFFh gives these for the 6512 bytes.
    play(
        "35:; read 2 = 00 00; 24: 31 32 33; 34:; wait-busy; 35:; read 2 = B4 B8; 41: 01; 34:; wait-busy; 35:; read 2 = 74 E7",
    );
}

#[test]
fn the_registers_read_back_and_then_give_zeros() {
    play(
        "2F:; read 2 = 01 00; 1B:; read 3 = 7F F0 00; 1A: E7 80; 1B:; read 2 = E7 80; 1A: 64; 1B:; read 2 = 64 80;
         09: 01 02 03 04 05; 0A:; read 5 = 01 02 03 04 00; 38: 10 11 12 13 14 15 16 17 18 19 1A;
         2E:; read 11 = 10 11 12 13 14 15 16 17 18 19 00; 37: 80 01 02 03 04 45 06 07 08 09; 2C: 36;
         2D:; read 12 = 80 36 01 02 03 04 45 06 07 08 09 00",
    );
}

#[test]
fn reads_work_on_three_wires_and_with_an_awkward_host() {
    let text = trace(&format!(
        "24: 5A C3 01 80; {READ_FROM_0}; read 2 = 5A C3; 1A: 19 40; 1B:; read 2 = 19 40; 27:; read 3 = ?? 01 80"
    ));
    for (bus, seed) in ["spi3", "spi4"].into_iter().flat_map(|bus| (0..8).map(move |seed| (bus, seed))) {
        let mut overrides = Overrides::default();
        overrides.bus = Some(bus.into());
        let mut trace = Trace::from_text("t", text.as_str(), overrides).unwrap();
        let bench = Bench::new(&crate::verilated(trace.setup()), trace.setup(), Mode::FreeRunning(seed)).unwrap();
        cosim(bench, trace.steps()).unwrap();
    }
}

#[test]
fn a_read_after_a_write_command_writes_what_the_pull_up_gives() {
    play(&format!("24:; read 1 = FF; {READ_FROM_0}; read 2 = FF 00"));
}

#[test]
fn there_is_no_read_with_dc_low() {
    let error = Trace::from_text("t", "chip ssd1680\nstatus", Overrides::default()).map(drop).unwrap_err();
    assert!(error.to_string().contains("no bus on which `status` can be done"), "{error}");
}

#[test]
fn unknown_commands_surplus_bytes_and_data_after_a_nop_are_ignored() {
    play(&format!("74: 54; 7E: 3B; 4E: 01 02; 24: AA; 7F: BB; {READ_FROM_0}; read 3 = 00 AA 00"));
}

const CHANGES: &str =
    "24: AB; 11: 00; 1A: 19 00; 04: 23 8E 0A; 03: 17; 2C: 36; 0C: 80 80 80 00; 38: 01; 39: 03; 2B: 04 63";

fn codes_but_zeros(drive: &Drive) -> Vec<(&'static str, u32)> {
    drive.codes.iter().filter(|&(_, code)| code != 0).collect()
}

#[test]
fn the_software_reset_restores_the_registers_and_keeps_the_rams() {
    let drive =
        play(&format!("{POWER}; {CHANGES}; 12:; wait 2ms; 27:; read 2 = ?? AB; 1B:; read 2 = 7F F0; 2E:; read 1 = 00"));
    let soft_start = [("soft_start_1", 0x0B), ("soft_start_2", 0x1C), ("soft_start_3", 0x16)];
    let others = [("vci_level", 4), ("vsh1", 0x41), ("vsh2", 0xA8), ("vsl", 0x32)];
    assert_eq!(codes_but_zeros(&drive), [&soft_start[..], &others].concat());
}

#[test]
fn the_reset_pin_keeps_the_registers_and_the_counters_and_turns_clock_and_analog_off() {
    for sleep in ["", "10: 01", "10: 03"] {
        let reads = "1B:; read 2 = 19 00; 2E:; read 1 = 01; 24: C1; 4E: 01; 27:; read 2 = ?? 83";
        let drive = play(&format!("{POWER}; {CHANGES}; {sleep}; reset; {reads}"));
        let voltages = [("vgh", 0x17), ("vsh1", 0x23), ("vsh2", 0x8E), ("vsl", 0x0A)];
        let others = [("otp_supply", 1), ("vci_level", 4), ("vcom", 0x36), ("vcom_deglitch", 1)];
        assert_eq!(codes_but_zeros(&drive), [others, voltages].concat(), "{sleep}");
    }
}

#[test]
fn the_analog_settings_leave_as_codes() {
    let codes = play("03: 17; 04: 23 8E 0A; 2C: 36; 0C: F4 A5 B6 00; 15: 07; 39: 03; 2B: 04 63").codes;
    let names = ["vgh", "vsh1", "vsh2", "vsl", "vcom", "soft_start_1", "soft_start_3", "vci_level", "otp_supply"];
    assert_eq!(names.map(|name| codes.try_get(name).unwrap()), [0x17, 0x23, 0x8E, 0x0A, 0x36, 0x74, 0x36, 7, 1]);
    assert_eq!(codes.try_get("vcom_deglitch").unwrap(), 1);
}

#[test]
fn deep_sleep_hears_nothing_until_the_reset_pin_and_mode_2_loses_the_rams() {
    for (mode, kept) in [("01", "AB"), ("03", "00")] {
        play(&format!(
            "24: AB; 10: {mode}; 12:; 4E: 01; 24: CD; 2F:; read 1 = FF; reset; 4E: 00; 27:; read 3 = ?? {kept} 00"
        ));
    }
    let error = try_play("10: 01; wait-busy", |_| {}).unwrap_err();
    assert!(error.to_string().starts_with("line 4: BUSY has not fallen"), "{error}");
    assert_eq!(busy_ms("10: 00"), 0);
}

#[test]
fn only_the_status_read_and_the_software_reset_are_heard_during_busy() {
    play(&format!(
        "22: C0; 20:; 24: AA; 10: 01; 2F:; read 1 = 05; wait-busy; 2F:; read 1 = 01; {READ_FROM_0}; read 1 = 00"
    ));
    assert_eq!(busy_ms("22: C0; 20:; wait 10.5ms; 12:"), 2);
    // The data of a command that was not heard is lost, even after BUSY has fallen.
    play(&format!("12:; 24:; wait-busy; data AA; {READ_FROM_0}; read 1 = 00"));
}

#[test]
fn each_command_holds_busy_for_its_time() {
    let cases = [
        ("reset", 0),
        ("12:", 2),
        ("22: C0; 20:", 96),
        // Phases of 20, 30 and 40 ms in place of 40, 40 and 10.
        ("0C: 8B 9C 96 39; 22: C0; 20:", 96),
        ("0C: 8B 9C 96 00; 22: C0; 20:", 36),
        (&format!("{POWER}; 20:"), 1),
        (&format!("{POWER}; 22: 03; 20:"), 141),
        ("22: 03; 20:", 1),
        ("22: B1; 20:", 5),
        (&format!("{POWER}; 29: 41; 28:"), 2000),
        (&format!("{POWER}; 14: 27"), 30),
        (&format!("{CLOCK}; 14: 27"), 210),
        (&format!("{CLOCK}; 30:"), 200),
    ];
    for (body, ms) in cases {
        assert_eq!(busy_ms(body), ms, "{body}");
    }
    for needs_the_clock in ["08:", "14: 00", "15: 04", "1C: 00 00 00", "28:", "2A:", "30:", "31:", "36:"] {
        assert_eq!(busy_ms(needs_the_clock), 0, "{needs_the_clock}");
        assert!(busy_ms(&format!("29: 40; {POWER}; {needs_the_clock}")) > 0, "{needs_the_clock}");
    }
}

#[test]
fn the_detectors_report_in_the_status() {
    let detect = |hv: &str, vci: &str| {
        format!("{POWER}; 14: 00; wait-busy; 2F:; read 1 = {hv}; 15: 06; wait-busy; 2F:; read 1 = {vci}")
    };
    play(&detect("01", "01"));
    play_in(|around| around.booster_works = false, &detect("21", "21"));
    // The level is 2.5 V.
    play_in(|around| around.vci_millivolts = 2500, &detect("01", "01"));
    play_in(|around| around.vci_millivolts = 2499, &detect("01", "11"));
}

#[test]
fn vcom_sensing_fills_the_register_of_2ch() {
    let drive =
        play_in(|around| around.sensed_vcom = 0x48, &format!("{POWER}; 29: 40; 28:; wait-busy; 2D:; read 2 = 00 48"));
    assert_eq!(drive.codes.try_get("vcom").unwrap(), 0x48);
}

#[test]
fn the_temperature_comes_from_the_selected_sensor_and_stays_if_none_answers() {
    let measure = "22: A1; 20:; wait-busy; 1B:";
    let body = format!("{measure}; read 2 = E6 F0; 18: 80; {measure}; read 2 = 32 40");
    play_in(|around| (around.temperature, around.external_temperature) = (804, Some(-401)), &body);
    play_in(|around| around.external_temperature = None, &format!("1A: 12 30; {measure}; read 2 = 12 30"));
}

#[test]
fn the_i2c_master_sends_what_1ch_asks_for_and_reads_two_bytes() {
    let writes = ["01", "42", "83", "C4"].map(|first| format!("1C: {first} AA BB; wait-busy")).join("; ");
    let mut bench = crate::bench(&trace(&format!("{CLOCK}; {writes}; 22: A0; 20:; wait-busy")));
    let expected: [&[u8]; 6] =
        [&[0x90, 1], &[0x90, 2, 0xAA], &[0x90, 3, 0xAA, 0xBB], &[0x90], &[0x90, 0], &[0x91, 0x19, 0x00]];
    assert_eq!(bench.rig().sensor_transfers(), expected);
}

#[test]
fn a_software_reset_loads_what_was_programmed_and_programming_only_sets_bits() {
    play(&format!(
        "{CLOCK}; 09: 01 02 03 04; 08:; wait-busy; 09: 10 00 00 00; 08:; wait-busy; 2C: 11; 2A:; wait-busy;
         12:; wait-busy; 0A:; read 4 = 11 02 03 04; 2D:; read 2 = 00 11;
         {CLOCK}; 37: 80 00 00 00 00 40 0A 0B 0C 0D; 38: A5*10; 36:; wait-busy; 2C: 22; 2A:; wait-busy; 2C: 33; 38: 00;
         12:; wait-busy; 2D:; read 11 = 80 22 03 00 00 00 40 0A 0B 0C 0D; 2E:; read 10 = A5*10"
    ));
}

/// Programs set number `set` with one frame and with a VCOM of 77h, for more than 20 and up to 30 °C.
fn program_set(set: usize) -> String {
    let at =
        |offset: usize| format!("4E: {:02X}; 4F: {:02X} {:02X}", offset % 22, offset / 22 % 256, offset / 22 / 256);
    let (setting, range) = (at(159 * set), at(5724 + 3 * set));
    format!(
        "{setting}; 24: 00*60 01 00*92 02 17 41 A8 32 77; {range}; 24: 40 01 1E; {CLOCK}; 30:; wait-busy; 12:; wait-busy"
    )
}

#[test]
fn a_programmed_set_is_loaded_above_its_low_temperature_and_up_to_its_high_one() {
    let load = |temperature, vcom| format!("1A: {temperature}; 22: 90; 20:; wait-busy; 2D:; read 2 = 00 {vcom}");
    let loads = [load("14 00", "3C"), load("14 10", "77"), load("1E 00", "77"), load("1E 10", "3C")].join("; ");
    // 31h loads too, and with its mode bit set it is for mode 2 only.
    let others = "1A: 19 00; 31:; wait-busy; 2D:; read 2 = 00 77; 37: 00 03 02; 31:; wait-busy; 2D:; read 2 = 00 3C;
                  22: 98; 20:; wait-busy; 2D:; read 2 = 00 77";
    let drive = play(&format!("{}; {loads}; {others}", program_set(9)));
    assert_eq!(drive.otp()[9 * 159 + 158], 0x77);
}

#[test]
fn the_last_of_36_sets_is_only_in_a_core_that_is_built_with_them() {
    let body = |vcom| format!("{}; 22: B1; 20:; wait-busy; 2D:; read 2 = 00 {vcom}", program_set(35));
    play(&body("3C"));
    let mut trace = crate::open(&trace(&body("77")));
    Player::new(trace.setup().chip(), &mut comseg_model::Device::new(trace.setup())).play(trace.steps()).unwrap();
    let mut setup = trace.setup().clone();
    setup.set_waveform_sets(36).unwrap();
    cosim(Bench::new(&Engine::Rtl.prepare(&setup).unwrap(), &setup, Mode::Lockstep).unwrap(), trace.steps()).unwrap();
}
