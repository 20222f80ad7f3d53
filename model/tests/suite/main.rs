//! The model on its own. Tests of the chips' commands are in the testbench, where they hold for model and core.

mod check;
mod check_blank;
mod check_values;
mod driver;
mod epd_drivers;
mod glass;
mod listing;
mod manual;
mod names;
mod paper;
mod trace;
mod virtual_pins;

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Device, Drive, Player};

fn open(text: &str) -> Trace {
    Trace::from_text("test", text, Overrides::default()).unwrap()
}

fn drive(text: &str) -> Drive {
    let mut trace = open(text);
    Player::new(trace.setup().chip(), &mut Device::new(trace.setup())).play(trace.steps()).unwrap()
}
