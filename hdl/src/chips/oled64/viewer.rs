//! The view: a second scanner, whose pixels are lit or dark.

use rust_hdl::prelude::*;

use super::scanner::Scanner;
use super::settings::Settings;
use super::variant::Variant;
use crate::output::reads::PagedRead;
use crate::output::view::{ViewAnswer, ViewStep};

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, PagedRead>,
    /// The row of `step`.
    pub row: Signal<Out, Bits<6>>,
    /// The other inputs are the same as the scanner's.
    pub shown: Signal<In, Bits<6>>,
    pub settings: Signal<In, Settings>,
    pub stored: Signal<In, Bit>,
    scanner: Scanner,
}

impl Viewer {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Viewer { scanner: Scanner::new(variant) })
    }
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner);
        self.row.next = bit_cast::<6, 7>(self.step.val().line);
        self.scanner.settings.next = self.settings.val();
        self.scanner.row.next = self.row.val();
        self.scanner.shown.next = self.shown.val();
        self.scanner.start.next = self.step.val().start;
        self.scanner.moving.next = false;
        self.scanner.fetch.next = self.step.val().fetch;
        self.scanner.stored.next = self.stored.val();
        self.read.next = self.scanner.read.val();
        self.answer.next.row = bit_cast::<7, 6>(self.scanner.com.val());
        self.answer.next.selected = true;
        self.answer.next.last_line = self.row.val() == self.settings.val().last_row;
        self.answer.next.on_time = bit_cast::<9, 1>(self.scanner.on.val().into()) << 8;
    }
}
