//! The checker's questions.

use super::state::Ssd0858;
use crate::check::{Inspect, outside};
use crate::controller::Controller;
use crate::regulator;

/// Table 8.
const VOLTS_LIMIT: f64 = 12.0;

impl Inspect for Ssd0858 {
    fn scramble(&mut self, ones: [bool; 2]) {
        self.planes.iter_mut().zip(ones).for_each(|(plane, ones)| plane.fill(ones));
    }

    fn is_showing(&self) -> bool {
        self.lasting.display_on && self.oscillates()
    }

    fn how_to_show(&self) -> &'static str {
        "ABh starts the oscillator, AFh turns the display on, and the chip must be neither asleep nor locked"
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let (page, column) = self.address();
        outside(&[("the page", page, 9), ("the column", column, self.columns)]).filter(|_| !self.lasting.locked)
    }

    fn unfinished(&self) -> Option<String> {
        (self.basic.plane == 1).then(|| "a column gets only the first of its two bytes".into())
    }

    fn overvoltage(&self) -> Option<String> {
        let codes = self.codes();
        regulator::above(VOLTS_LIMIT, regulator::volts(&codes)).filter(|_| codes.get("booster") == 1)
    }
}
