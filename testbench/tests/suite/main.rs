//! Each chip against its datasheet. A test's trace goes through model and core at once, so it holds for both.

mod cascade;
mod color;
mod corners;
mod drawing;
mod i2c;
mod icarus;
mod lint;
mod modules;
mod oled;
mod paper_pins;
mod planted;
mod random;
mod rates;
mod sh1106;
mod shades;
#[path = "../shared/mod.rs"]
mod shared;
mod sides;
mod slow_clocks;
mod ssd0858;
mod ssd1306;
mod ssd1680;
mod ssd1681;
mod ssd1788;
mod ssd1812;
mod st756x;
mod top;
mod uc1681;
mod updates;
mod waves;

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use comseg_model::{Chip, Drive, Picture, Player, Setup, glass};
use comseg_testbench::{Bench, Engine, Mode, Simulation, cosim};

use shared::{on_bus, on_every_bus, open};

/// Every chip on each of its buses.
fn every_bus() -> impl Iterator<Item = Setup> {
    Chip::all().iter().flat_map(|&chip| on_every_bus(chip))
}

/// The Verilated core for the chip of `setup`, with the OTP as its module is shipped.
fn verilated(setup: &Setup) -> Simulation {
    type Key = (&'static str, Vec<u8>);
    static BUILT: LazyLock<Mutex<HashMap<Key, Simulation>>> = LazyLock::new(Mutex::default);
    let mut shipped = Setup::new(setup.chip());
    setup.panel().into_iter().for_each(|panel| shipped.set_panel(panel).unwrap());
    let build = || Engine::Verilator.prepare(&shipped).unwrap();
    BUILT.lock().unwrap().entry((setup.chip().name, shipped.otp().to_vec())).or_insert_with(build).clone()
}

/// The drive on the core's pins after `text`, which the model agrees with.
#[track_caller]
fn drive(text: &str) -> Drive {
    let mut trace = open(text);
    let bench = Bench::new(&verilated(trace.setup()), trace.setup(), Mode::Lockstep).unwrap();
    cosim(bench, trace.steps()).unwrap().drive
}

#[track_caller]
fn picture(text: &str) -> Picture {
    glass::ideal(&drive(text))
}

/// The x and y of the pixels that are not white, row by row.
#[track_caller]
fn lit(text: &str) -> Vec<(usize, usize)> {
    let picture = picture(text);
    let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    places.filter(|&(x, y)| picture.pixel(x, y) != [255]).collect()
}

/// The x, y and levels of 15 of the pixels that are not black, row by row.
#[track_caller]
fn colored(text: &str) -> Vec<(usize, usize, u16)> {
    let picture = picture(text);
    let levels =
        |x, y| picture.color(x, y).iter().fold(0, |levels, &value| levels << 4 | ((u16::from(value) + 8) / 17));
    let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    places.map(|(x, y)| (x, y, levels(x, y))).filter(|&(.., levels)| levels != 0).collect()
}

/// The core on a bench, after `text`.
fn bench(text: &str) -> Bench<'static> {
    let mut trace = open(text);
    let mut bench = Bench::new(&verilated(trace.setup()), trace.setup(), Mode::Lockstep).unwrap();
    let mut player = Player::new(trace.setup().chip(), &mut bench);
    trace.steps().for_each(|step| player.step(step.unwrap()).unwrap());
    bench
}
