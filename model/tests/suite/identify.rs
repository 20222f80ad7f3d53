//! Which chips some traffic fits.

use comseg_model::identify::{Fit, opening, rank};
use comseg_model::{Chip, PanelWiring};

use crate::lines;

fn fits(text: &str) -> Vec<Fit> {
    let steps = opening("t", &mut text.as_bytes()).unwrap();
    rank(|_| Some(&steps))
}

fn likely(text: &str) -> Vec<&'static str> {
    fits(text).iter().filter(|fit| fit.is_likely).map(|fit| fit.setup.chip().name).collect()
}

#[test]
fn each_example_fits_its_own_chip_perfectly_whatever_its_chip_line_says() {
    for chip in Chip::all() {
        let fits = fits(&chip.example.replace(&format!("chip {}", chip.name), "chip other"));
        let own = fits.iter().find(|fit| fit.setup.chip() == *chip).unwrap();
        assert!(own.is_likely && own.misfit == 0, "{}: {:?}", chip.name, own.findings);
        assert!(fits.iter().filter(|fit| fit.is_likely).count() <= 3, "{}", chip.name);
    }
}

#[test]
fn a_command_or_a_size_that_only_one_chip_has_tells_it_from_its_relative() {
    assert_eq!(likely("cmd AE D5 80 8D 14 20 00 21 00 7F AF\ndata 00*1024"), ["ssd1306"]);
    assert_eq!(likely(&lines("12:; wait-busy; 01: C7 00 00; 44: 00 18; 24: FF*5000; 22: F7; 20:")), ["ssd1681"]);
    assert_eq!(likely(&lines("12:; wait-busy; 01: 27 01 00; 44: 00 0F; 24: FF*4736; 22: F7; 20:")), ["ssd1680"]);
}

#[test]
fn the_columns_that_a_driver_uses_tell_the_two_oleds_apart() {
    let pages = |column| String::from_iter((0..8).map(|page| format!("cmd B{page} 10 {column}\ndata 00*128\n")));
    let best = |column| fits(&format!("cmd 8D 14 AF\n{}", pages(column)))[0].setup.chip().name;
    assert_eq!([best("00"), best("02")], ["ssd1306", "sh1106"]);
}

#[test]
fn a_fit_has_the_strap_and_the_module_that_the_traffic_needs() {
    let fit = &fits("i2c 3D 00 A8 1F DA 02 8D 14 20 00 AF\ni2c 3D 40 00*512")[0];
    assert_eq!(
        (fit.setup.panel().and_then(PanelWiring::name), fit.setup.try_strap("SA0")),
        (Some("oled-128x32"), Ok(true))
    );
}

#[test]
fn a_chip_without_a_bus_for_the_traffic_is_left_out() {
    let mut names = Vec::from_iter(fits("i2c 3C 00 AF").iter().map(|fit| fit.setup.chip().name));
    names.sort_unstable();
    assert_eq!(names, ["sh1106", "ssd0858", "ssd1306"]);
}

#[test]
fn only_the_opening_of_long_traffic_is_read() {
    let text = "data 00*16777216\n".repeat(100) + "no statement";
    let steps = opening("t", &mut text.as_bytes()).unwrap();
    assert!((10_000..200_000).contains(&steps.iter().map(|step| step.bus_bytes()).sum::<u64>()));
}

#[test]
fn a_driver_that_turns_no_supply_on_is_not_one_for_an_lcd() {
    let pages = String::from_iter((0..8).map(|page| format!("cmd B{page} 02 10\ndata 00*128\n")));
    assert_eq!(fits(&format!("{pages}cmd AF A1 C8"))[0].setup.chip().name, "sh1106");
}

#[test]
fn no_chip_is_likely_for_the_traffic_of_one_that_is_not_known() {
    let text =
        lines("01:; 11:; B1: 01 2C 2D; C0: A2 02 84; 36: C8; 3A: 05; E0: 02 1C 07; 29:; 2A: 00 00 00 7F; 2C: FF*4096");
    assert_eq!((fits(&text).len(), likely(&text)), (9, Vec::new()));
}
