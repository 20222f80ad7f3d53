//! The iCEBreaker through its link, and the iCEstick through its pins.

use comseg_bsp::{BoardSpec, Layout, Output};
use comseg_model::{Bus, Chip, Device, Player, glass};
use comseg_testbench::BoardSimulation;

use crate::board::sent;
use crate::shared::{open, short_trace};

fn assert_picture_over_the_icebreakers_link(chip: &'static Chip) {
    let serial = chip.ports.iter().find(|port| [Bus::Spi4, Bus::I2c].contains(&port.bus)).unwrap();
    let (mut trace, mut layout) = (short_trace(chip, serial), Layout::default());
    let expected = glass::ideal(&Player::new(chip, &mut Device::new(trace.setup())).play(trace.steps()).unwrap());
    layout.output = Output::None;
    let simulation =
        BoardSimulation::of_source_on(BoardSpec::named("icebreaker").unwrap(), trace.setup(), true, &layout).unwrap();
    assert_eq!(sent(&mut simulation.start().unwrap(), trace).unwrap().difference(&expected, 1), None, "{chip:?}");
}

fn assert_picture_on_the_icesticks_pins(text: &str) {
    let mut trace = open(text);
    let mut setup = trace.setup().clone();
    setup.set_bus("spi4").unwrap();
    let expected = glass::ideal(&Player::new(setup.chip(), &mut Device::new(&setup)).play(trace.steps()).unwrap());
    let simulation =
        BoardSimulation::of_source_on(BoardSpec::named("icestick").unwrap(), &setup, true, &Layout::default()).unwrap();
    let drive = simulation.drive_at_pins(&setup, &mut trace).unwrap().unwrap();
    assert!(!drive.frames.is_empty());
    assert_eq!(glass::ideal(&drive).difference(&expected, 0), None, "{:?}", setup.chip());
}

#[test]
fn the_icebreaker_gives_the_picture_of_e_paper() {
    assert_picture_over_the_icebreakers_link(Chip::named("ssd1680").unwrap());
}

#[test]
fn the_icestick_gives_the_picture_with_a_strap_that_is_tied_inside() {
    assert_picture_on_the_icesticks_pins("chip st7567\npin SEL2 1\ncmd 2F AF B1 10 05\ndata A5 3C");
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn both_give_the_picture_of_each_chip_that_they_take() {
    Chip::all().iter().copied().for_each(assert_picture_over_the_icebreakers_link);
    for chip in ["ssd1812", "st7565r", "st7567", "ssd1306", "sh1106"] {
        assert_picture_on_the_icesticks_pins(Chip::named(chip).unwrap().example);
    }
}
