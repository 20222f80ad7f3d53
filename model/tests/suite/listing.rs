use std::convert::Infallible;

use comseg_model::{Action, Chip, Dc, Listing, Setup, Step};

fn list(text: &str) -> String {
    let mut trace = crate::open(text);
    let (mut listing, mut lines) = (Listing::new(trace.setup()), String::new());
    let mut emit = |entry| {
        lines += &format!("{entry}\n");
        Ok::<_, Infallible>(())
    };
    for step in trace.steps() {
        let Ok(()) = listing.step(step.unwrap(), &mut emit);
    }
    let Ok(()) = listing.finish(&mut emit);
    lines
}

#[test]
fn a_second_byte_that_may_be_left_out_is_listed_only_where_it_comes() {
    insta::assert_snapshot!(list("chip st7565r\ncmd AC 00 AC 25 A3 2E F8 03\ncmd AC"), @r"
    2  AC 00                Sleep mode set, sleep: no effect
    2  AC                   Sleep mode set, sleep: no effect
    2  25                   Set regulator resistor ratio: 5.5
    2  A3                   Set LCD bias: 1/7 at 1/65 duty, 1/5 at 1/33, else 1/6
    2  2E                   Set power control: booster on, regulator on, follower off
    2  F8 03                Set booster ratio: 6 times
    3  AC                   Sleep mode set, sleep: no effect
    ");
}

#[test]
fn traffic_is_listed_by_name_and_meaning() {
    let trace = "chip ssd1812\ncmd A8 5F D3 3E\ncmd B1 18 02\ndata 55*3\ncmd 90 81\nreset\nread 2\nstatus\ncmd D5";
    insta::assert_snapshot!(list(trace), @r"
    2  A8 5F                Set multiplex ratio and blink rate: 32 lines and the icon line, blinking pages every 0.5 s
    2  D3 3E                Set display offset: 2 rows away from ROW0
    3  B1                   Set page address: page 1
    3  18                   Set higher column address: column 8?h
    3  02                   Set lower column address: column ?2h
    4  55 55 55             Data: 3 bytes to page 1, column 130; 1 not stored
    5  90                   Unknown command: ignored
    5  81                   Set contrast: cut short by the reset
    6                       Reset
    7  00 00                Read: 2 bytes at page 0, column 0, each a byte behind
    8  2A                   Status
    9  D5                   Set page blinking: the trace ends before its parameter
    ");
}

#[test]
fn i2c_framing_and_the_lock_are_followed() {
    let trace = "chip ssd0858\ni2c 3C 80 81\ni2c 3C 80 10 40 01 02\ni2c 3D 00 AF\ni2c 3C 00 FD 16 AF";
    insta::assert_snapshot!(list(trace), @r"
    2  81 10                Set contrast: 16 of 63
    3  01 02                Data: 2 bytes to page 0, column 0
    4                       Not acknowledged: address 3D is not this chip's
    5  FD 16                Lock interface: locked
    5  AF                   Ignored: the interface is locked
    ");
}

#[test]
fn every_command_is_listed_with_any_parameter() {
    for chip in Chip::all() {
        for (opcode, parameter) in (0..=255).flat_map(|opcode| (0..=255).step_by(3).map(move |byte| (opcode, byte))) {
            let row = chip.commands().into_iter().find(|row| row.matches(opcode));
            let parameters = row.map_or(0, |row| row.fixed_bits().count() - 1);
            let (mut listing, mut names) = (Listing::new(&Setup::new(chip)), Vec::new());
            let mut emit = |entry: comseg_model::Entry| {
                names.push(entry.name);
                Ok::<_, Infallible>(())
            };
            for (dc, byte) in
                [(Dc::Command, opcode)].into_iter().chain(vec![(chip.parameter_dc(), parameter); parameters])
            {
                let Ok(()) = listing.step(Step::new(1, Action::Write(dc, byte)), &mut emit);
            }
            let Ok(()) = listing.finish(&mut emit);
            // The ST7565R's ACh may come alone, and most bytes after it are then the next command.
            if (chip.name, opcode) == ("st7565r", 0xAC) && parameter > 3 {
                assert!(names.pop().is_some());
            }
            assert_eq!(names, [row.map_or("Unknown command", |row| row.name)]);
        }
    }
}

#[test]
fn parameters_with_dc_high_belong_to_their_command() {
    let trace = "chip ssd1788\ncmd 83\ndata 01 02 61 43 F8 00\ncmd 15\ndata 04\ncmd 5C\ndata 01 02\ncmd 25\ndata 03";
    insta::assert_snapshot!(list(trace), @r"
    2  83 01 02 61 43 F8 …  Draw line: 1,2 to 97,67, colour F80
    4  15 04                Set column address: cut short by the next command
    6  5C                   Write display data
    7  01 02                Data: 2 bytes to page 0, column 0
    8  25                   No operation
    9  03                   Data: 1 byte to no register; 1 not stored
    ");
}

#[test]
fn an_e_paper_chip_is_followed_through_busy_and_sleep() {
    let listed = list(
        "chip ssd1680\ncmd 1A\ndata 64\ncmd 22\ndata D7\ncmd 20\ncmd 24\nwait-busy\ncmd 32\ndata 00*159\n\
         cmd 2F\nread 1\ncmd 04\ndata 41 A8 32\ncmd 10\ndata 01\ncmd 12",
    );
    insta::assert_snapshot!(listed, @r"
      2  1A 64                Write temperature: 100 °C; cut short by the next command
      4  22 D7                Display update control 2: clock on, analog on, load waveform, display, analog off, clock off
      6  20                   Master activation
      7  24                   Ignored: BUSY is high
      8                       Wait for BUSY
      9  32                   Write LUT
     10  00 00 00 00 00 00 …  Data: 159 bytes to the waveform table; 6 not stored
     11  2F                   Read status
     12  01                   Read: 1 byte from the register
     13  04 41 A8 32          Source driving voltage: VSH1 15 V, VSH2 5 V, VSL -15 V
     15  10 01                Deep sleep: mode 1, which keeps the RAMs
     17  12                   Ignored: the chip is in deep sleep
    ");
}
