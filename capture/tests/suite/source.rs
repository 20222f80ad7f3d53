//! Source code in any language: how it is recognised, what names mean, and what the trace looks like.

use std::io::Cursor;

use comseg_capture::{is_capture, is_source};

use crate::{import, refused, traffic};

/// The statements of `code`, waits included. Neighbours that send at one level of D/C are joined.
#[track_caller]
pub fn played(code: &str) -> String {
    let (trace, _) = import(code, "").unwrap();
    let (mut joined, mut last) = (String::new(), "");
    for statement in trace.lines().filter_map(|line| line.split('#').next()).map(str::trim).filter(|it| !it.is_empty())
    {
        let (word, rest) = statement.split_once(' ').unwrap_or((statement, ""));
        joined += &if word == last && word != "wait" { format!(" {rest}") } else { format!("; {statement}") };
        last = word;
    }
    joined[2..].into()
}

#[track_caller]
pub fn named(code: &str, line: u64, cause: &str) {
    let error = import(code, "").unwrap_err();
    assert!(error.line == Some(line) && error.cause.contains(cause), "{error}");
}

#[track_caller]
pub fn remarks(code: &str) -> String {
    import(code, "").unwrap().1.remarks.join("\n")
}

fn kinds(name: &str, text: &str) -> (bool, bool) {
    let mut file = Cursor::new(text);
    let kinds = (is_source(name, &mut file).unwrap(), is_capture(&mut file).unwrap());
    assert_eq!(file.position(), 0);
    kinds
}

#[test]
fn code_is_told_by_its_ending_or_its_content() {
    for name in ["a.c", "a.H", "a.cc", "a.cpp", "a.hpp", "a.INO", "a.py"] {
        assert!(kinds(name, "").0, "{name}");
    }
    for text in [
        "cmd(0xAE);",
        "cmd (0xAE)\ndata (1)",
        "data = [1, 0, 1]",
        "0xAE, 0xD5,\n",
        "U8X8_C(0xAE),",
        "const char font[] = {\n0, 1, 0,\n1, 1, 0,\n1, 0, 0,\n};",
        "/* Start-up,\n   cmd AE first */\nsendCommand(0xAE);",
        "Data is garbled, look:\n```c\nsendCommand(0xAE);\n```\n",
    ] {
        assert_eq!(kinds("-", text), (true, false), "{text}");
    }
}

#[test]
fn traces_are_neither_code_nor_captures() {
    for text in [
        "cmd 0xAE, 0xD5, // off();\n",
        "chp ssd1812\ncmd AE\n",
        "cnd 0xAE, 0xD5,\n",
        "cmd(AE)\ndata 00\n",
        "0xAE, 0xD5\ncmd AF\n",
        "status = 0A\n",
        "/* sendCommand(0xAE);\n0, 1, 0\n*/ cmd AE\n",
        "# a /* here opens nothing\ncmd AE # sendCommand(0xAE);\n1, 0\n",
    ] {
        assert_eq!(kinds("pasted text", text), (false, false), "{text}");
    }
    assert_eq!(kinds("-", "Time(s),D0,D1\n0,0,1\n"), (false, true));
    assert!(!kinds("a.trace", "cmd(0xAE);").0);
}

#[test]
fn each_statement_names_its_line() {
    let (trace, imported) = import("pinMode(4, OUTPUT);\n\tsendCommand(0x11); // \x07go\n", "ssd1812 +MS").unwrap();
    let lines = [
        "# Imported from source code.",
        "chip ssd1812",
        "pin MS 1",
        "# line 1 is left out: pinMode(4, OUTPUT);",
        "cmd 11  # line 2: sendCommand(0x11); // go",
    ];
    assert_eq!(Vec::from_iter(trace.lines()), lines);
    assert!(imported.is_source && imported.has_traffic && imported.remarks[0].contains("`pinMode` (line 1)"));
}

#[test]
fn a_loops_bytes_are_joined() {
    assert_eq!(traffic("for (int i = 0; i < 4000; i++) sendData(0xFF);", ""), "data FF*4000");
    let first = "data 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F";
    assert_eq!(traffic("for (int i = 0; i < 17; i++) sendData(i);", ""), format!("{first}; data 10"));
}

#[test]
fn i2c_gets_an_address_and_control_bytes() {
    let code = "sendCommand(0xAF);\nsendData(1);";
    assert_eq!(traffic(code, "ssd0858 +SA0"), "pin SA0 1; i2c 3D 00 AF; i2c 3D 40 01");
    assert_eq!(traffic(code, "i2c"), "i2c 3C 00 AF; i2c 3C 40 01");
    refused(code, "ssd1680 i2c", "i2c");
}

#[test]
fn parameters_follow_the_chip() {
    for code in
        ["command(0x01, 2, 3);", "U8X8_CAA(1, 2, 3),", "u8x8_cad_SendCmd(u8x8, 1); u8x8_cad_SendArg(u8x8, 2, 3);"]
    {
        assert_eq!(traffic(code, "ssd1680"), "cmd 01; data 02 03");
        assert_eq!(traffic(code, "ssd1812"), "cmd 01 02 03");
        assert_eq!(traffic(code, ""), "cmd 01 02 03");
    }
}

#[test]
fn the_words_of_a_name_say_command_or_data() {
    for name in
        ["_writeCommand", "LCD_WR_CMD", "tft.writecommand", "lcd->comm_out", "oled_command1", "WriteInstruction"]
    {
        assert_eq!(played(&format!("{name}(7);")), "cmd 07", "{name}");
    }
    for name in ["EPD_2in13_SendData", "write_dat", "LCDData", "data"] {
        assert_eq!(played(&format!("{name}(7);")), "data 07", "{name}");
    }
    for name in ["readData", "get_command", "update", "compute", "SPI.setDataMode", "setComPins", "validate"] {
        refused(format!("{name}(7);"), "", "sends no byte");
    }
    assert_eq!(played("write_cmd_data(1, 2, 3);"), "cmd 01; data 02 03");
    assert_eq!(played("#define LCD_CMD 0\nLCD_WR_Byte(1, LCD_CMD); lcd_write(LCD_DATA, 2);"), "cmd 01; data 02");
    assert_eq!(played("lcd_cmd(&hi2c1, 1); lcd_data(dev, 2);"), "cmd 01; data 02");
    assert_eq!(played("lcd.command(1).data(2);"), "cmd 01; data 02");
    named("sendData(hi, 2);", 1, "`hi` is not known");
    named("sendData(x1);", 1, "`x1` is not known");
    named("writeData16(1);", 1, "does not tell which bytes");
    named("#define POWER_CMD 0x2F\nlcd_write(POWER_CMD, 1);", 2, "not clear which");
}

#[test]
fn delays_have_the_unit_of_their_name() {
    for (call, time) in [
        ("delay(2)", "2ms"),
        ("HAL_Delay(2)", "2ms"),
        ("_delay_ms(1.5)", "1500us"),
        ("msleep(2)", "2ms"),
        ("mdelay(2)", "2ms"),
        ("delayMicroseconds(2)", "2us"),
        ("usleep(2000)", "2ms"),
        ("udelay(2)", "2us"),
        ("sleep(2)", "2000ms"),
        ("time.sleep(0.02)", "20ms"),
        ("delay_10us(3)", "30us"),
        ("Delay100ms()", "100ms"),
        ("vTaskDelay(pdMS_TO_TICKS(2))", "2ms"),
        ("vTaskDelay(2 / portTICK_PERIOD_MS)", "2ms"),
    ] {
        assert_eq!(played(&format!("cmd(1); {call};")), format!("cmd 01; wait {time}"), "{call}");
    }
    named("cmd(1);\nvTaskDelay(2);", 2, "unit");
    named("cmd(1);\ndelay(-1);", 2, "negative");
    assert_eq!(played("cmd(1); display.sleep(true);"), "cmd 01");
}

#[test]
fn resets_and_waits_for_busy_are_read_by_name() {
    let code = "EPD_Reset();\nReadBusy();\ncmd(0x12);\n_waitWhileBusy(\"x\", t);\nsoftReset();\nwdt_reset();";
    assert_eq!(played(code), "reset; wait-busy; cmd 12; wait-busy");
    assert!(remarks(code).contains("`EPD_Reset` as `reset` (line 1), `ReadBusy` as `wait-busy` (line 2)"));
    assert_eq!(played("void reset() { cmd(0xE2); }\nreset();"), "cmd E2");
}

#[test]
fn every_line_that_cannot_be_evaluated_is_named() {
    named("cmd(1);\ncmd(A);\ncmd(B);\ncmd(256);", 2, "`A` is not known; define it above");
    named("cmd(1);\ncmd(A);\ncmd(B);\ncmd(256);", 2, "lines 3, 4 cannot be evaluated either");
    named(&"cmd(A);\n".repeat(50), 1, "11 and 39 more");
    named("cmd(1);\ncmd(2 3);", 2, "cannot be read");
}

#[test]
fn pastes_are_read_as_they_come() {
    assert_eq!(played("Look:\n```c\n  cmd(1);\n  ...\n  }\n}\ncmd(2)\n```\nThen cmd(3); fails."), "cmd 01 02");
    assert_eq!(played("Here is my code\ncmd(1);\nvoid f() {\n  cmd(2);"), "cmd 01 02");
    assert_eq!(traffic(b"\xEF\xBB\xBFcmd(1); // gr\xFCn\r\ncmd(2);\r\n", ""), "cmd 01; cmd 02");
    let wide = Vec::from_iter("\u{FEFF}cmd(1);\r\ncmd(2);".encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(traffic(wide, ""), "cmd 01; cmd 02");
}

#[test]
fn an_argument_that_may_be_no_byte_is_named() {
    named("lcd_cmd(spi, 0xAE, false);", 1, "it is not clear what `false` means");
    assert!(remarks("oled_command(0xAE);\noled_command(0x3C, 0xAF);").ends_with("if it is the I2C address: line 2"));
    assert_eq!(remarks("oled_command(0x3C); oled_command(0x81, 0x3C);"), "");
    assert_eq!(remarks("uint8_t logo[] = {0x00, 0xFF};"), "played as commands, as no code uses it: `logo` (line 1)");
}

#[test]
fn a_diff_is_played_as_it_is_after_the_change() {
    let change = " sendCommand(1);\n-  sendCommand(2);\n+  sendCommand(3);\n";
    for diff in [change.into(), format!("--- a/oled.c\n+++ b/oled.c\n@@ -1,2 +1,2 @@\n{change}")] {
        assert_eq!(played(&diff), "cmd 01 03");
        assert!(remarks(&diff).starts_with("it is read as a diff"));
    }
}

#[test]
fn the_reset_of_another_object_is_not_the_displays() {
    assert_eq!(played("timer.reset();\nsendCommand(1);\noled.reset();"), "cmd 01; reset");
}
