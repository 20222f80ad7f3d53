//! The program as its users meet it: exit status, messages and files.

mod board;
mod captures;
mod check;
mod corners;
mod cosim;
#[path = "../desk/mod.rs"]
mod desk;
mod fuzz;
mod inspect;
mod interrupt;
mod modules;
mod oled;
mod panels;
mod paper;
mod run;
mod sides;
mod state;
mod streams;
mod synth;
mod tools;
mod top;

use desk::{COMSEG, Desk, Ran, json};

#[test]
fn list_names_each_chip_with_its_buses_and_panel() {
    let desk = Desk::new();
    assert!(desk.succeeds("list").lines().any(|line| line.starts_with("ssd1812") && line.contains("8080, 6800, spi4")));
    let chip = &json(&desk.succeeds("list --json"))["chips"][1];
    assert_eq!(
        (&chip["name"], &chip["buses"][0], &chip["panel"]["height"]),
        (&"ssd0858".into(), &"i2c".into(), &65.into())
    );
}

#[test]
fn every_chip_has_an_example_that_draws_something_and_can_be_decoded() {
    let desk = Desk::new();
    for chip in comseg_model::Chip::all() {
        desk.write("example.trace", &desk.succeeds(&format!("example {}", chip.name)));
        assert!(desk.succeeds("run example.trace").contains("███"));
        let listing = desk.succeeds("decode example.trace");
        assert!(listing.contains("Reset") && !listing.contains("Unknown"), "{listing}");
    }
}
