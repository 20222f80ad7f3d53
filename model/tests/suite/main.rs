//! The model on its own. Tests of the chips' commands are in the testbench, where they hold for model and core.

mod check;
mod check_blank;
mod check_lcd;
mod check_modules;
mod check_oled;
mod check_paper;
mod check_values;
mod driver;
mod epd_drivers;
mod glass;
mod identify;
mod inspect;
mod listing;
mod manual;
mod modules;
mod names;
mod oled;
mod oled_drivers;
mod paper;
mod state;
mod trace;
mod trace_pasted;
mod virtual_host;
mod virtual_pins;
mod virtual_record;

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Device, Drive, Player};

fn open(text: &str) -> Trace {
    Trace::from_text("test", text, Overrides::default()).unwrap()
}

/// The trace for `body`, in which a semicolon ends a line, and `XX: …` is a command with its data.
fn lines(body: &str) -> String {
    let line = |statement: &str| match statement.split_once(':') {
        Some((opcode, "")) => format!("cmd {opcode}\n"),
        Some((opcode, bytes)) => format!("cmd {opcode}\ndata {bytes}\n"),
        None => format!("{statement}\n"),
    };
    body.split(';').map(str::trim).map(line).collect()
}

fn drive(text: &str) -> Drive {
    let mut trace = open(text);
    Player::new(trace.setup().chip(), &mut Device::new(trace.setup())).play(trace.steps()).unwrap()
}
