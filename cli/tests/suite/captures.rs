//! Captures in place of traces, and `import`.

use comseg_model::{Bus, Chip, Port};

use crate::Desk;

const EXPORT: &str = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
0.002,0,0x3C,0x00,Write,ACK
0.0021,0,0x3C,0xAF,Write,ACK
";

/// A short trace that draws a little, and reads where the bus can.
fn drawing(chip: &str, port: &Port) -> String {
    let (draw, read) = match chip {
        "ssd1812" | "st7565r" | "st7567" => ("cmd 2F AF 03\ndata 04 A5 3C", "status\nread 2\ndata 81"),
        "ssd0858" => ("pin SA0 1\nreset\ni2c 3C 00 A7\ni2c 3D 00 AB 2F AF\ni2c 3D 40 12 34 F0", ""),
        "ssd1788" => (
            "reset\ncmd CA\ndata 00 01 00\ncmd D1 94 20\ndata 0B\ncmd AF\nwait 200ms\ncmd CE\ndata 03*4 0F*8 07*8\ncmd 5C\ndata 12 34 56 F0 0F A5",
            "status",
        ),
        "uc1681" => ("wait 150ms\ncmd F1 03 AD\ndata 12 34 56 F0 0F A5", "status\nread 2"),
        "ssd1306" | "sh1106" if port.bus == Bus::I2c => {
            ("i2c 3C 00 8D 14 A8 0F AF 05 10\ni2c 3C 40 04 A5 3C", "i2c-read 3C 2\ni2c 3C C0 81")
        }
        "ssd1306" | "sh1106" => ("cmd 8D 14 A8 0F AF 05 10\ndata 04 A5 3C", "status\nread 2\ndata 81"),
        _ => ("cmd 01\ndata 07 00 00\ncmd 24\ndata 12 F0\ncmd 22\ndata F7\ncmd 20\nwait-busy", "cmd 2F\nread 1"),
    };
    format!("chip {chip}\n{draw}\n{}\n", if port.reads() { read } else { "" })
}

#[test]
fn a_vcd_of_comseg_reads_back_to_the_same_picture_on_every_chip_and_bus() {
    let desk = Desk::new();
    for chip in Chip::all() {
        desk.write("blank.trace", &format!("chip {}", chip.name));
        desk.succeeds("run blank.trace --out blank.png");
        for port in chip.ports {
            desk.write("short.trace", &drawing(chip.name, port));
            desk.succeeds(&format!("run short.trace --bus {} --engine verilator --vcd a.vcd --out a.png", port.bus));
            desk.fails("run a.vcd --expect blank.png", 1, "blank.png");
            desk.succeeds("run a.vcd --expect a.png");
            // The bench keeps to the datasheet's fastest timing, so there is nothing to note.
            let said = desk.run("import a.vcd --out a.trace").errors;
            assert_eq!(said, format!("wrote a.trace, from the {} bus\n", port.bus), "{}", chip.name);
            assert_eq!(desk.read("a.trace").contains("# gave"), port.reads(), "{} {}", chip.name, port.bus);
        }
    }
}

#[test]
fn a_capture_needs_a_chip_to_be_played_and_none_to_be_imported() {
    let desk = Desk::new();
    desk.write("export.txt", EXPORT);
    desk.fails("decode export.txt", 2, "export.txt: the capture does not name its chip; give --chip");
    assert!(desk.succeeds("decode export.txt --chip ssd0858").contains("AF"));
    desk.succeeds("import export.txt --bus i2c --out on.trace");
    assert!(desk.read("on.trace").ends_with("wait 2.000ms  # at 0.000000 ms\ni2c 3C 00 AF  # at 2.000000 ms\n"));
}

#[test]
fn a_failed_import_keeps_the_older_file() {
    let desk = Desk::new();
    let older = desk.read("dot.trace");
    desk.write("raw.csv", "Time [s],Channel 0,Channel 1\n0,1,1\n");
    desk.fails("import raw.csv --bus i2c --out dot.trace", 2, "`Channel 0`, `Channel 1`");
    desk.fails("import raw.csv --pin SCL=0 --pin SDA=1 --out dot.trace", 2, "no byte on the i2c bus");
    desk.fails("import raw.csv --pin LED=0 --out dot.trace", 2, "`LED` is no pin");
    desk.fails("import raw.csv --out raw.csv", 2, "would replace");
    assert_eq!((desk.read("dot.trace"), desk.files("")), (older, vec!["dot.trace".into(), "raw.csv".into()]));
}

#[test]
fn a_strap_holds_for_captures_and_traces_and_is_imported_as_a_pin_line() {
    let desk = Desk::new();
    let rows = ["0x00", "0xAB", "0x2F", "0xA5", "0xAF"].iter().zip(1..);
    let rows: String = rows.map(|(byte, at)| format!("0.00{at},0,0x3D,{byte},Write,ACK\n")).collect();
    desk.write("at3D.csv", &format!("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n{rows}"));
    desk.write("at3C.trace", "chip ssd0858\npin SA0 1\ni2c 3C 00 AB 2F A5 AF\n");
    desk.succeeds("run at3C.trace --strap SA0=0 --out black.png");
    desk.fails("run at3C.trace --expect black.png", 1, "black.png");
    desk.fails("run at3D.csv --chip ssd0858 --expect black.png", 1, "black.png");
    desk.succeeds("run at3D.csv --chip ssd0858 --strap sa0=1 --expect black.png");
    desk.succeeds("import at3D.csv --chip ssd0858 --strap SA0=1 --out at3D.trace");
    desk.succeeds("run at3D.trace --expect black.png");
    desk.fails("run dot.trace --strap SA0=1", 2, "the ssd1812 has no strap pin `SA0`");
    desk.fails("run dot.trace --strap MS=2", 2, "NAME=0 or NAME=1");
}

#[test]
fn every_command_tells_what_to_export_from_a_file_that_it_cannot_read() {
    let desk = Desk::new();
    desk.write("dump", "GHDLwave\n\x10\0\x01");
    desk.write("vsim.wlf", "\x01\x02");
    for command in ["run", "check", "decode", "cosim", "import --out t.trace"] {
        desk.fails(&format!("{command} dump --chip ssd1812"), 2, "dump: this is a GHW dump");
        desk.fails(&format!("{command} vsim.wlf"), 2, "wlf2vcd");
    }
}

#[test]
fn traffic_that_a_reset_hides_is_never_passed_over_in_silence() {
    let desk = Desk::new();
    let clocks: String = (0..34).map(|at| format!("{at},0,0,{},1,0\n", at % 2)).collect();
    desk.write("low.csv", &format!("Time [s],CS,DC,SCK,MOSI,RES\n{clocks}"));
    desk.fails("import low.csv --out low.trace", 2, "in-reset: 2 byte(s)");
    desk.fails("decode low.csv --chip ssd1812", 0, "in-reset: 2 byte(s)");
    let report = crate::json(&desk.run("check low.csv --chip ssd1812 --json").output);
    assert_eq!((&report["findings"][0]["rule"], report["findings"].get(1)), (&"in-reset".into(), None));
    desk.succeeds("import low.csv --pin RES=none --out low.trace");
}

#[cfg(unix)]
#[test]
fn import_never_replaces_its_input() {
    let desk = Desk::new();
    desk.write("on.csv", EXPORT);
    std::os::unix::fs::symlink("on.csv", desk.at("soft")).unwrap();
    std::fs::hard_link(desk.at("on.csv"), desk.at("hard")).unwrap();
    for words in [
        "- --out on.csv <on.csv",
        "- --out soft <on.csv",
        "/dev/stdin --out on.csv <on.csv",
        "soft --out on.csv",
        "on.csv --out /dev/stdout >>on.csv",
        "- --out - <on.csv >>on.csv",
        "on.csv --out hard",
        "- --out hard <on.csv",
    ] {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("\"$0\" import {words}"), env!("CARGO_BIN_EXE_comseg")]).current_dir(desk.at(""));
        let ran = shell.output().unwrap();
        assert!(String::from_utf8_lossy(&ran.stderr).contains("which is also the capture"), "{words}");
        assert_eq!((ran.status.code(), desk.read("on.csv").as_str()), (Some(2), EXPORT), "{words}");
    }
}
