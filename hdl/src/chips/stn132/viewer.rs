//! The view: a second scanner, whose pixels are on or off.

use rust_hdl::prelude::*;

use super::scanner::Scanner;
use super::{Rows, Settings, Variant};
use crate::output::reads::PagedRead;
use crate::output::view::{ViewAnswer, ViewStep};

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub step: Signal<In, ViewStep>,
    pub answer: Signal<Out, ViewAnswer>,
    pub read: Signal<Out, PagedRead>,
    /// The other inputs are the same as the scanner's.
    pub settings: Signal<In, Settings>,
    pub rows: Signal<In, Rows>,
    pub stored: Signal<In, Bits<2>>,
    scanner: Scanner,
    /// Keeps the scanner's last sum out of the row finder's comparison, which would be a board's longest path.
    row: DFF<Bits<7>>,
    selected: DFF<Bit>,
}

impl Viewer {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Viewer { scanner: Scanner::new(variant) })
    }
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, scanner, row, selected);
        self.scanner.settings.next = self.settings.val();
        self.scanner.rows.next = self.rows.val();
        self.scanner.stored.next = self.stored.val();
        self.scanner.line.next = self.step.val().line;
        self.scanner.start.next = self.step.val().start;
        self.scanner.fetch.next = self.step.val().fetch;
        self.scanner.polarity.next = false;
        self.read.next = self.scanner.read.val();
        self.row.d.next = self.scanner.drive.val().row;
        self.selected.d.next = self.scanner.drive.val().selected;
        self.answer.next.row = self.row.q.val();
        self.answer.next.selected = self.selected.q.val();
        self.answer.next.last_line = self.scanner.last_line.val();
        self.answer.next.on_time = bit_cast::<9, 1>(self.scanner.on.val().into()) << 8;
    }
}
