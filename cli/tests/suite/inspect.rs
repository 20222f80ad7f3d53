//! `inspect`, `--until`, `identify`, source code as input, and how `view` begins.

use serde_json::json;

use crate::{Desk, json};

const OLED: &str = "cmd AE 8D 14 20 00\ncmd 81 2A\ndata 00*1023\ndata 5A\ncmd AF\n";
const CAPTURE: &str = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
0.0020,0,0x3D,0x00,Write,ACK
0.0021,0,0x3D,0x8D,Write,ACK
0.0022,0,0x3D,0x14,Write,ACK
0.0023,0,0x3D,0x20,Write,ACK
0.0024,0,0x3D,0x01,Write,ACK
0.0025,0,0x3D,0xAF,Write,ACK
";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("bare.trace", OLED);
    desk.write("oled.trace", &format!("chip ssd1306\n{OLED}"));
    desk.write("oled.csv", CAPTURE);
    desk
}

#[test]
fn inspect_gives_the_registers_and_the_ram_after_a_line() {
    let desk = desk();
    let at = |line| json(&desk.succeeds(&format!("inspect oled.trace --at {line} --json")));
    assert_eq!([0, 2, 3].map(|line| at(line)["registers"]["contrast"].clone()), [0x7F, 0x7F, 0x2A]);
    assert_eq!([5, 6].map(|line| at(line)["registers"]["display_on"].clone()), [false, true]);
    assert_eq!([4, 5].map(|line| at(line)["ram"][0]["cells"][7][127].clone()), [json!(null), json!(0x5A)]);
    assert_eq!(
        (&at(4)["ram"][0]["pointer"], &at(5)["ram"][0]["lines"][7][127]),
        (&json!({"column": 127, "row": 7}), &json!(5))
    );

    let text = desk.succeeds("inspect oled.trace --at 4");
    let has = |words: &[&str]| text.lines().any(|line| line.split_whitespace().eq(words.iter().copied()));
    assert!(has(&["contrast", "42", "(2Ah)"]) && has(&["*"]) && text.trim_end().ends_with("00 00 --"), "{text}");
    desk.fails("inspect oled.trace --at 99", 0, "nothing after line 6");
    desk.fails("inspect oled.trace --at x", 2, "invalid value");
}

#[test]
fn until_ends_a_run_and_a_check_after_its_line() {
    let desk = desk();
    desk.write("longer.trace", &(desk.read("dot.trace") + "data FF\ncmd F0\n"));
    desk.succeeds("run dot.trace --out dot.png");
    for engine in ["model", "rtl"] {
        desk.succeeds(&format!("run longer.trace --until 3 --engine {engine} --expect dot.png"));
    }
    desk.fails("run longer.trace --until 4 --expect dot.png", 1, "8 pixel(s) differ");
    desk.succeeds("check oled.trace");
    assert!(desk.run("check oled.trace --until 5").output.starts_with("never-on"));
}

#[test]
fn identify_ranks_the_chips_for_a_trace_a_capture_and_source_code() {
    let desk = desk();
    desk.write("wrong.trace", &format!("chip uc1681\npanel none-such\npin NO 1\n{OLED}"));
    desk.write(
        "paper.c",
        "U8X8_C(0x12), U8X8_DLY(20), U8X8_CAAA(0x01, 0xC7, 0, 0), U8X8_CAA(0x44, 0, 24),\nU8X8_CA(0x24, 0), U8X8_CA(0x22, 0xF7), U8X8_C(0x20),",
    );
    desk.write("named.c", "SH1106_WriteCommand(0xAE);");
    assert_eq!(json(&desk.succeeds("identify named.c --json"))[0]["chip"], "sh1106");
    for (file, chip) in
        [("bare.trace", "ssd1306"), ("wrong.trace", "ssd1306"), ("oled.csv", "ssd1306"), ("paper.c", "ssd1681")]
    {
        assert_eq!(json(&desk.succeeds(&format!("identify {file} --json")))[0]["chip"], chip, "{file}");
    }
    assert!(desk.succeeds("identify oled.csv").lines().nth(1).unwrap().contains("--chip ssd1306 --strap SA0=1"));
    desk.write("idle.trace", "reset\nwait 1s");
    desk.fails("identify idle.trace", 2, "no traffic");
    desk.write("bad.trace", "cmd AE\ncmd XY");
    desk.fails("identify bad.trace", 2, "bad.trace:2: `XY`");
}

#[test]
fn a_file_without_a_chip_is_told_the_likely_ones() {
    let desk = desk();
    desk.fails("run oled.csv", 2, "give --chip. The traffic fits the ssd1306 best: try --chip ssd1306 --strap SA0=1");
    desk.fails("import oled.csv --out t.trace", 0, "fits the ssd1306 best");
    desk.fails("check bare.trace", 2, "fits the ssd1306 best");
}

#[test]
fn source_code_is_played_as_its_trace_is_and_a_line_that_is_not_certain_is_named() {
    let desk = Desk::new();
    desk.write("dot.py", "for c in (0x2F, 0xAF, 3):\n    lcd.write_cmd(c)\nlcd.write_data(0b100)\n");
    desk.succeeds("run dot.trace --out dot.png");
    desk.succeeds("run dot.py --chip ssd1812 --expect dot.png");
    assert!(desk.run("check dot.py --chip ssd1812").output.contains("--> dot.py as a trace:"));
    desk.write("open.c", "sendCommand(0xAE);\nsendCommand(CONTRAST);\n");
    desk.fails("import open.c --out open.trace", 2, "open.c:2: ");
    assert!(!desk.at("open.trace").exists());
}

#[test]
fn a_decimal_looking_byte_draws_a_note() {
    let desk = Desk::new();
    desk.write("mixed.trace", "/* From a driver,\n   in C. */\nchip ssd1812\ncmd 0x81, 50 /* contrast */\n");
    desk.fails("decode mixed.trace", 0, "note: mixed.trace:4: 50 is hex");
}

#[test]
fn view_refuses_what_it_can_never_show_before_it_serves() {
    let desk = Desk::new();
    desk.fails("view missing.trace --no-open", 2, "--wait waits for it");
    desk.fails("view . --no-open", 2, "is a directory");
    desk.fails("view dot.trace --no-open --chip ssd1812 --panel dogm128", 2, "has no module `dogm128`");
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    desk.fails(
        &format!("view --no-open --port {}", taken.local_addr().unwrap().port()),
        2,
        "cannot serve the page on port",
    );
}
