//! A module's OTP and glass on the core, and a state that goes in through its bus.

use comseg_model::paper::State;
use comseg_model::{Chip, PanelWiring, Player, Setup, glass};
use comseg_testbench::random::Campaign;
use comseg_testbench::{Bench, Mode, Pair};

use crate::ssd1680::trace;
use crate::updates::{ONE_GATE, picture};

/// It has red ink, and RAM byte 0 on S8 after a reset.
const RED: &str = "gdey0213z98";

#[test]
fn a_core_with_a_modules_otp_shows_its_three_colours_from_the_glasss_first_column() {
    let picture = picture(&format!("panel {RED}; 21: 00 00; 12:; wait-busy; {ONE_GATE}; 24: 50; 26: 30; 20:"));
    let colors = [0, 1, 2, 3].map(|x| picture.color(x, 0));
    assert_eq!(colors, [[0, 0, 0], [255, 255, 255], [255, 0, 0], [255, 0, 0]]);
}

#[test]
fn random_programs_take_the_modules_at_random_and_each_runs_on_the_core_with_its_otp() {
    let chip = Chip::named("ssd1680").unwrap();
    let mut campaign = Campaign::new(vec![Setup::new(chip)], 200, 1);
    campaign.modules = chip.modules();
    let module_of = |index| campaign.program(index).unwrap().0.setup().panel().and_then(PanelWiring::name);
    assert_eq!(std::collections::BTreeSet::from_iter((0..40).map(module_of)).len(), 9);

    (campaign.modules, campaign.programs) = (vec![PanelWiring::module(chip, RED).unwrap()], 4);
    campaign.modes = vec![Mode::Lockstep];
    let simulations = Vec::from_iter(campaign.builds().iter().map(crate::verilated));
    assert_eq!(simulations.len(), 2);
    assert!(campaign.run_builds(&simulations, &|| {}).unwrap().unwrap().frames > 0);
    assert!(campaign.run_builds(&[], &|| {}).is_err());
    assert!(campaign.run(&simulations[0], &|| {}).unwrap().is_err());
}

#[test]
fn a_core_goes_on_from_a_state() {
    let mut first =
        crate::open(&trace(&format!("{ONE_GATE}; 21: 00 80; 24: 0F; 26: 0F; 22: F7; 20:; wait-busy; 10: 01")));
    let setup = first.setup().clone();
    let state = State::white(&setup).unwrap().after(&setup, first.steps()).unwrap();

    let mut pair = Pair::new(Bench::new(&crate::verilated(&setup), &setup, Mode::Lockstep).unwrap());
    state.restore(&mut pair).unwrap();
    let mut second = crate::open(&trace("4E: 00; 24: 33; 22: FF; 20:"));
    let picture = glass::ideal(&Player::new(setup.chip(), &mut pair).play(second.steps()).unwrap());
    assert_eq!(Vec::from_iter((0..8).map(|x| picture.pixel(x, 0)[0])), [0, 0, 255, 255].repeat(2));
}
