//! A file that grows, is rewritten or is replaced.

use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write};

use serde_json::Value;

use crate::Served;

impl Served {
    fn append(&self, text: &str) {
        File::options().append(true).open(self.path()).unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// Writes over the file from `offset` on, and leaves the rest.
    fn overwrite(&self, offset: usize, text: &str) {
        let mut file = File::options().write(true).open(self.path()).unwrap();
        file.seek(SeekFrom::Start(offset as u64)).and_then(|_| file.write_all(text.as_bytes())).unwrap();
    }

    #[track_caller]
    fn until_register(&self, name: &str, value: &str) -> Value {
        self.until(&format!("{name} is {value}"), |_| self.moment("").register(name) == value)
    }

    #[track_caller]
    fn until_problem(&self, words: &str) -> Value {
        self.until(words, |status| status["problem"]["message"].as_str().is_some_and(|message| message.contains(words)))
    }
}

const START: &str = "chip ssd1306\ncmd 81 01 AF\n";

#[test]
fn a_last_line_that_is_written_again_is_played_once_and_nothing_is_reloaded() {
    let served = Served::new(format!("{START}data FF\n"));
    let id = served.until_register("column", "1")["document"]["id"].clone();
    served.overwrite(START.len(), "data FF*3\n");
    served.until_register("column", "3");
    served.overwrite(START.len(), &format!("data FF*4\n{}", "data 00\n".repeat(5)));
    assert_eq!(served.until_register("column", "9")["document"]["id"], id);
}

#[test]
fn a_line_that_is_cut_waits_for_its_end_even_if_it_could_be_read() {
    let served = Served::new(START);
    served.append("cmd 81 02\ncmd 81 0");
    assert_eq!(served.until_problem("run.trace:4: the line has no end yet")["problem"]["isWaiting"], true);
    assert_eq!(served.moment("").register("contrast"), "2");
    served.append("3\n");
    served.until("the problem is gone", |status| status["problem"].is_null() && status["document"]["lines"] == 4);
    assert_eq!(served.moment("").register("contrast"), "3");
}

#[test]
fn a_file_that_is_found_without_a_last_line_end_is_whole() {
    assert_eq!(Served::new(format!("{START}cmd 81 05")).moment("").register("contrast"), "5");
}

#[test]
fn an_edit_far_from_the_end_of_a_file_of_the_same_length_is_noticed() {
    let served = Served::new(format!("{START}{}", "data 00\n".repeat(100_000)));
    served.overwrite(0, &START.replace("81 01", "81 07"));
    served.until_register("contrast", "7");
}

#[test]
fn a_bad_or_missing_replacement_leaves_the_last_good_document_until_it_is_put_right() {
    let served = Served::new(format!("{START}cmd 81 02\n"));
    fs::write(served.path(), "chip ssd1306\ncmd 81 09\ncmd XY\ncmd AF\n").unwrap();
    assert_eq!(served.until_problem("run.trace:3: `XY` is not a byte")["problem"]["excerpt"], "cmd XY");
    assert_eq!(served.moment("").register("contrast"), "2");
    fs::remove_file(served.path()).unwrap();
    served.until_problem("does not exist");
    assert_eq!(served.moment("").register("contrast"), "2");
    fs::write(served.path(), "chip sh1106\ncmd 81 04\n").unwrap();
    served.until("it is read again", |status| status["problem"].is_null() && status["document"]["chip"] == "sh1106");
}

#[test]
fn a_file_with_a_bad_line_is_shown_up_to_that_line() {
    let served = Served::new(format!("{START}cmd 81 02 0x100\n{}", "cmd 81 03\n".repeat(9)));
    assert_eq!(served.until_problem("run.trace:3")["document"]["lines"], 2);
    assert_eq!(served.moment("").register("contrast"), "1");
}

#[test]
fn the_heading_may_come_line_by_line() {
    let served = Served::new("");
    served.until_problem("waiting for traffic");
    served.append("chip ssd1306\nreset\n");
    served.until("the chip is known", |status| status["document"]["lines"] == 2);
    served.append("pin SA0 1\ni2c 3D 00 81 06\n");
    served.until_register("contrast", "6");
}

#[test]
fn utf_16_and_lone_carriage_returns_are_read() {
    let utf_16 = Vec::from_iter("\u{FEFF}chip ssd1306\r\ncmd 81 08\r\n".encode_utf16().flat_map(u16::to_le_bytes));
    for text in [utf_16, b"chip ssd1306\rcmd 81 08\r".into()] {
        assert_eq!(Served::new(text).moment("line=2").register("contrast"), "8");
    }
}

#[test]
fn a_line_of_several_windows_is_read_and_one_over_the_limit_is_named() {
    let line = |bytes: usize| format!("{START}data{}\ncmd 81 02\n", " 00".repeat(bytes));
    assert_eq!(Served::new(line(300_000)).moment("").register("contrast"), "2");
    Served::new(line(1_500_000)).until_problem("run.trace:3: the line is longer than the workbench's limit of 4 MiB");
}

#[test]
fn findings_follow_the_file() {
    let served = Served::new("chip ssd1306\ncmd 8D 14 20 00\ndata 00*1024\n");
    served.until("the display is found to be off", |status| status["document"]["findings"][0]["rule"] == "never-on");
    served.append("cmd AF\n");
    let status = served.until("it is checked again", |status| status["document"]["checkedLine"] == 4);
    assert_eq!(status["document"]["findings"], Value::Array(Vec::new()));
}

#[test]
fn a_short_file_that_is_edited_in_place_gets_its_new_chip_and_keeps_its_last_line_without_an_end() {
    let served = Served::new("chip st7567\ncmd 81 01");
    served.overwrite(0, "chip sh1106\ncmd 81 02");
    served.until("the chip is the new one", |status| status["document"]["chip"] == "sh1106");
    served.until_register("contrast", "2");
}

#[test]
fn a_cut_line_also_waits_if_it_comes_with_the_first_traffic() {
    let served = Served::new("chip ssd1306\n");
    served.append("i2c 3C 00 81 02\ni2c 3C 00 81 0");
    served.until_problem("run.trace:3: the line has no end yet");
    assert_eq!(served.moment("").register("contrast"), "2");
}

#[test]
fn an_edit_that_takes_the_last_line_end_away_is_played() {
    let served = Served::new(format!("{START}cmd 81 02\n"));
    // Only a file that has been at rest is known to be edited.
    served.append("cmd XY\n");
    served.until_problem("XY");
    served.overwrite(START.len(), "cmd 81 02\ncmd 81 03");
    served.until_register("contrast", "3");
}

#[test]
fn a_bad_line_is_told_while_the_writer_goes_on_without_a_pause() {
    for (start, line) in [(START, 3), ("", 1)] {
        let served = Served::new(start);
        served.append("booting\n");
        served.until("the line is named", |status| {
            served.append("data 00\n");
            status["problem"]["message"]
                .as_str()
                .is_some_and(|message| message.contains(&format!("run.trace:{line}: ")))
        });
    }
}
