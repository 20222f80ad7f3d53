//! The view: a second scanner, up to its modulator.

use rust_hdl::prelude::*;

use super::scanner::Scanner;
use super::settings::Screen;
use crate::output::reads::ColorRead;
use crate::output::view::{ViewAnswer, ViewStep};
use crate::ram::Color;

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, ColorRead>,
    /// The other inputs are the same as the scanner's.
    pub screen: Signal<In, Screen>,
    pub color: Signal<In, Color>,
    scanner: Scanner,
    /// In sixteenths of a slot, of which a line has four.
    shade: DFF<Bits<9>>,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner, shade);
        self.scanner.screen.next = self.screen.val();
        self.scanner.color.next = self.color.val();
        self.scanner.line.next = self.step.val().line;
        self.scanner.start.next = self.step.val().start;
        self.scanner.fetch.next = self.step.val().fetch;
        self.scanner.polarity.next = false;
        self.scanner.slot.next = 0.into();
        self.scanner.frame.next = 0.into();
        self.scanner.shifting.next = false;
        self.read.next = self.scanner.read.val();
        self.answer.next.row = self.scanner.drive.val().row;
        self.answer.next.selected = self.scanner.drive.val().selected;
        self.answer.next.last_line = self.scanner.last_line.val();
        self.shade.d.next = bit_cast::<9, 8>(self.scanner.shade.val());
        self.answer.next.on_time = self.shade.q.val() << 2;
    }
}
