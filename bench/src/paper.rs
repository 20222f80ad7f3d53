//! `comseg check` and GIFs on e-paper, whose long updates make the most work for both.

use std::fmt::Write;
use std::fs;

use comseg_model::Chip;
use comseg_testbench::kit::Rng;

use crate::release::Programs;
use crate::{Outcome, process, row};

const CHIP: &str = "ssd1680";
const UPDATES: usize = 1000;
const START: &str = "reset\nwait 10ms\ncmd 12\nwait-busy\ncmd 18\ndata 80\ncmd 46\ndata F7\nwait-busy\ncmd 47\ndata F7\nwait-busy\n\
    cmd 22\ndata F7\ncmd 20\nwait-busy\n";

/// A clock's digits: a small window is written and shown, and then written as the old picture too.
fn partial_updates() -> String {
    let (mut text, mut rng) =
        (format!("chip {CHIP}\n{START}cmd 44\ndata 02 05\ncmd 45\ndata 10 00 2F 00\n"), Rng::with_seed(1));
    for _ in 0..UPDATES {
        let bytes = String::from_iter((0..128).map(|_| format!(" {:02X}", rng.u8(..))));
        let write = |ram: u8| format!("cmd 4E\ndata 02\ncmd 4F\ndata 10 00\ncmd {ram}\ndata{bytes}\n");
        _ = write!(text, "{}cmd 22\ndata FF\ncmd 20\nwait-busy\n{}", write(24), write(26));
    }
    text
}

pub fn measure(programs: Programs) -> Outcome {
    let folder = tempfile::tempdir()?;
    let file = |name: &str, text: &str| fs::write(folder.path().join(name), text).map(|()| folder.path().join(name));
    let updates = file("updates.trace", &partial_updates())?;
    let on_updates = |words| process::run(programs.now, words, Some(&updates));
    let pair = process::paired(5, || on_updates("check"), || on_updates("run --out a.png"))?;
    let measured = format!("{:.2} s, {:.1} times `run`", pair[0].seconds, process::ratio(&pair));
    row("`check` on 1,000 partial e-paper updates", &measured);

    let example = file("example.trace", Chip::named(CHIP)?.example)?;
    let gif = programs.run(5, "run --scale 4 --out a.gif", Some(&example))?;
    row("a GIF of the SSD1680's example at `--scale 4`, s", &gif.text(2));
    let large = process::run(programs.now, "run --scale 64 --out a.gif", Some(&example))?;
    row("the same at `--scale 64`", &format!("{:.1} s, in {:.0} MB", large.seconds, large.megabytes));
    let asleep = file("asleep.trace", &format!("chip {CHIP}\n{START}cmd 10\ndata 01\nwait 86400s\n"))?;
    row("a GIF of an update, and then a day's sleep, s", &programs.run(5, "run --out a.gif", Some(&asleep))?.text(3));
    Ok(())
}
