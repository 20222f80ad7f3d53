//! The checker's questions. The datasheet has no formula for the voltage, so none is too high.

use super::SEGS;
use super::state::Ssd1812;
use crate::check::{Inspect, outside};
use crate::controller::Controller;

impl Inspect for Ssd1812 {
    fn scramble(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }

    fn is_showing(&self) -> bool {
        self.basic.display_on
    }

    fn how_to_show(&self) -> &'static str {
        "AFh turns the display on"
    }

    fn out_of_range(&self, reading: bool) -> Option<String> {
        // Reading the last column fetches the one after it.
        let (page, column) = self.address();
        let gives_last = reading && column == SEGS && self.lasting.has_fetched_ram;
        outside(&[("the page", page, 9), ("the column", if gives_last { 0 } else { column }, SEGS)])
    }
}
