//! The view: a second scanner, up to its modulator.
//!
//! It gives the picture's values, which on a normally white glass are each segment's part of the time off.

use rust_hdl::prelude::*;

use super::scanner::Scanner;
use super::settings::{Screen, Scroll};
use crate::output::reads::ColorRead;
use crate::output::view::{ViewAnswer, ViewStep};
use crate::ram::Color;

/// The value of a row that is not driven. No level gives it, since such a row does not look like a black one.
pub const UNDRIVEN: u8 = 1;

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, ColorRead>,
    /// The other inputs are the same as the scanner's.
    pub screen: Signal<In, Screen>,
    pub scroll: Signal<In, Scroll>,
    pub color: Signal<In, Color>,
    scanner: Scanner,
    /// In sixteenths of a slot.
    shade: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner, shade);
        self.scanner.screen.next = self.screen.val();
        self.scanner.screen.next.inverse = !self.screen.val().inverse;
        self.scanner.scroll.next = self.scroll.val();
        self.scanner.color.next = self.color.val();
        self.scanner.line.next = self.step.val().line;
        self.scanner.start.next = self.step.val().start;
        self.scanner.fetch.next = self.step.val().fetch;
        self.scanner.polarity.next = false;
        self.scanner.slot.next = 0.into();
        self.scanner.frame.next = 0.into();
        self.read.next = self.scanner.read.val();
        self.answer.next.row = self.scanner.drive.val().row;
        self.answer.next.selected = self.scanner.drive.val().selected;
        self.answer.next.last_line = self.scanner.last_line.val();

        // A line has 15 slots, one or four.
        self.shade.d.next = bit_cast::<9, 8>(self.scanner.shade.val());
        match self.screen.val().gray_method.index() {
            0 => {
                self.answer.next.on_time =
                    (self.shade.q.val() | (self.shade.q.val() >> 4)) + self.shade.q.val().get_bit(7);
            }
            1 => self.answer.next.on_time = self.shade.q.val() << 4,
            _ => self.answer.next.on_time = self.shade.q.val() << 2,
        }
    }
}
