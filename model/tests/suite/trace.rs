use std::time::Duration;

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Action, Bus, Chip, Dc};
use proptest::prelude::*;

const PLAIN: &str =
    "chip ssd1812\npin MS 0\nreset\ncmd AE 81 0A\ndata 00*3 FF\nread 2 = ?? 1B\nstatus = 2A\nwait 1500ms\n";

fn actions(text: impl Into<Vec<u8>>) -> Vec<Action> {
    let mut trace = Trace::from_text("t", text, Overrides::default()).unwrap();
    trace.steps().map(Result::unwrap).flat_map(|step| vec![step.action; step.repeat as usize]).collect()
}

fn refusal(text: impl Into<Vec<u8>>, bus: Option<&str>) -> String {
    let mut overrides = Overrides::default();
    overrides.bus = bus.map(String::from);
    Trace::from_text("t", text, overrides).err().expect("a refusal").to_string()
}

#[test]
fn statements_become_actions() {
    let (command, data) = (|byte| Action::Write(Dc::Command, byte), |byte| Action::Write(Dc::Data, byte));
    let expected = [
        vec![Action::Reset, command(0xAE), command(0x81), command(0x0A), data(0), data(0), data(0), data(0xFF)],
        vec![Action::Read(Dc::Data, None), Action::Read(Dc::Data, Some(0x1B)), Action::Read(Dc::Command, Some(0x2A))],
        vec![Action::Wait(Duration::from_millis(1500))],
    ];
    assert_eq!(actions(PLAIN), expected.concat());
    assert!(!crate::open(PLAIN).setup().try_strap("MS").unwrap());
    let transfers =
        [Action::I2cStart(0x78), Action::I2cStop, Action::I2cStart(0x7A), Action::I2cWrite(0), Action::I2cStop];
    assert_eq!(actions("chip ssd0858\ni2c 3C\ni2c 3D 00"), transfers);
}

#[test]
fn an_i2c_read_is_one_transfer_and_chooses_the_bus() {
    let text = "chip sh1106\nI2C-Read 0x3C 2 = ?? 08\ni2c-read 3D 1";
    let first = [Action::I2cStart(0x79), Action::I2cRead(None), Action::I2cRead(Some(8)), Action::I2cStop];
    assert_eq!(actions(text), [&first[..], &[Action::I2cStart(0x7B), Action::I2cRead(None), Action::I2cStop]].concat());
    assert_eq!(crate::open(text).setup().port().bus, Bus::I2c);
    for (statement, cause) in
        [("3C", "number of bytes"), ("3C 0", "at least one"), ("F0 1", "7-bit"), ("3C 2 = 08", "followed by 1")]
    {
        let message = refusal(format!("chip sh1106\ni2c-read {statement}"), None);
        assert!(message.starts_with("t:2: ") && message.contains(cause), "{statement}: {message}");
    }
    assert!(refusal(text, Some("spi4")).contains("`i2c-read` cannot be done on the spi4 bus"));
}

#[test]
fn a_trace_is_read_as_people_type_it() {
    let typed = "\n// set-up\n CHIP\tSSD1812 # é\nPin ms = 0\nRESET//now\nCmd 0xAE, 81h,A,\n\ndata 0 * 3\u{A0}0FFH#x\n\
                 READ 2=??,0X1b\nStatus=2ah\nwait 1.5 S";
    assert_eq!(actions(typed), actions(PLAIN));
}

#[test]
fn a_trace_is_read_as_editors_save_it() {
    let text = format!("# Größe ≤ 54\n{PLAIN}");
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        (mark.to_string() + &text.replace('\n', "\r\n")).encode_utf16().flat_map(order).collect()
    };
    let saved = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\u{FEFF}{text}\x1A").into_bytes(),
        [b"# \xFF\xFE\0 \r \xE9\n", PLAIN.as_bytes()].concat(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ];
    for (index, file) in saved.into_iter().enumerate() {
        assert_eq!(actions(file), actions(PLAIN), "variant {index}");
    }
}

#[test]
fn times_are_exact() {
    for (text, nanos) in [("0.3 ms", 300_000), (".5us", 500), ("7µs", 7000), ("86400s", 86_400_000_000_000), ("0s", 0)]
    {
        assert_eq!(actions(format!("chip ssd1812\nwait {text}")), [Action::Wait(Duration::from_nanos(nanos))]);
    }
}

#[test]
fn an_error_names_the_file_the_line_and_the_cause() {
    let cases = [
        ("cmd AE GG", "`GG` is not a byte"),
        ("cmd 100", "`100` is not a byte"),
        ("cmd", "expected a byte"),
        ("data 00*", "expected a count"),
        ("data 00*0x10", "decimal"),
        ("data 00*16777217", "2^24"),
        ("read 99999999999999999999999999999999999999999999", "2^24"),
        ("read 2 = 00", "followed by 1 expected"),
        ("status 0A", "expected the end of the line, found `0A`"),
        ("wait 10", "unit"),
        ("wait 1,5 s", "decimal point"),
        ("wait 1.2.3s", "not a number"),
        ("wait -1ms", "not a time"),
        ("wait 86400.001 s", "24 hours"),
        ("jump 3", "expected a statement"),
        ("chip ssd1812", "first statement"),
        ("pin MODE 1", "no strap pin `MODE`; it has MS, CLS, IRS, HPM"),
        ("pin MS 2", "write 0 or 1"),
        ("i2c 3C 00", "no bus on which `i2c`"),
        ("i2c F0", "7-bit"),
    ];
    for (statement, cause) in cases {
        let message = refusal(format!("chip ssd1812\r\n# comment\r\n{statement}\r\nreset"), None);
        assert!(message.starts_with("t:3: ") && message.contains(cause), "{statement}: {message}");
    }
}

#[test]
fn what_the_chip_or_the_bus_lacks_is_refused() {
    assert!(
        refusal("chip ssd1812\nread 1", Some("spi4")).contains("t:2: `read` cannot be done on the spi4 bus; use 8080")
    );
    assert!(refusal("chip ssd1812", Some("i2c")).contains("no bus `i2c`; it has 8080, 6800, spi4"));
    assert!(refusal("chip ssd0858\ncmd AF", None).contains("write `i2c 3C 00 …`"));
    assert!(refusal("chip hd44780", None).starts_with("t:1: comseg has no chip `hd44780`"));
    assert!(refusal("chip ssd1812\ncmd AF\npin MS 0", None).contains("t:3: `pin` must come before"));
    assert!(refusal("", None).contains("--chip"));
}

#[test]
fn a_trace_of_more_than_four_billion_bytes_is_refused_without_playing_it() {
    let lines = |count| format!("chip ssd1812\n{}", "data 00*16777216\n".repeat(count));
    assert_eq!(crate::open(&lines(256)).last_line(), 257);
    assert_eq!(refusal(lines(257), None), "t:258: the trace is above the limit of 2^32 bus bytes");
}

#[test]
fn the_chip_may_come_from_outside() {
    let mut overrides = Overrides::default();
    overrides.chip = Chip::named("ssd1812").ok();
    let bare = Trace::from_text("t", "cmd AF", overrides.clone()).unwrap();
    assert_eq!((bare.setup().port().bus, bare.overridden_chip()), (Bus::Parallel8080, None));
    assert_eq!(Trace::from_text("t", "chip st7565", overrides).unwrap().overridden_chip(), Some("st7565"));
}

#[test]
fn a_strap_from_outside_replaces_its_pin_line_and_no_other() {
    let open = |text: &str, strap: &str| {
        let mut overrides = Overrides::default();
        overrides.straps = vec![(strap.into(), false)];
        Trace::from_text("t", text, overrides).map_err(|error| error.to_string())
    };
    let trace = open("chip ssd0858\npin SA0 1\npin MODE 1", "sa0").unwrap();
    assert_eq!(trace.setup().straps().collect::<Vec<_>>(), [("MODE", true), ("SA0", false)]);
    assert_eq!(open("chip ssd1680", "SA0").err().unwrap(), "t: the ssd1680 has no strap pin `SA0`; it has none");
}

proptest! {
    #[test]
    fn any_text_is_read_or_refused_with_its_line(
        words in prop::collection::vec("(cmd|data|read|status|wait|i2c|i2c-read|pin|=|\\*|\\?\\?|[0-9A-Fx.]{1,4}|ms|\n|#|//|\\PC{1,3}) ?", 0..24),
        noise in prop::collection::vec(any::<u8>(), 0..8),
    ) {
        let text = [b"chip ssd1812\n", words.concat().as_bytes(), &noise].concat();
        let lines = text.split(|&byte| byte == b'\n').count() as u64;
        match Trace::from_text("t", text, Overrides::default()) {
            Ok(mut trace) => prop_assert!(trace.steps().all(|step| step.is_ok_and(|step| step.line <= lines))),
            Err(error) => prop_assert!(error.line.is_some_and(|line| (2..=lines).contains(&line)), "{error}"),
        }
    }

    #[test]
    fn what_is_written_is_read_back(bytes in prop::collection::vec(0u8..3, 1..40), nanos in 0u64..1 << 40) {
        let statements = [
            bytes.iter().map(|&byte| Action::Write(Dc::Data, byte)).collect(),
            bytes.iter().map(|&byte| Action::Read(Dc::Data, byte.checked_sub(1))).collect(),
            vec![Action::Wait(Duration::from_nanos(nanos))],
            vec![Action::Read(Dc::Command, None)],
        ];
        let text = comseg_model::trace::write(crate::open(PLAIN).setup(), statements.iter().map(Vec::as_slice));
        prop_assert_eq!(crate::open(&text).setup().clone(), crate::open(PLAIN).setup().clone());
        prop_assert_eq!(actions(text), statements.concat());
    }
}
