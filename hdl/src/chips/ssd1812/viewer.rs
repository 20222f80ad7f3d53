//! The view: a second scanner, whose pixels are on or off.

use rust_hdl::prelude::*;

use super::SEGS;
use super::scanner::{LATENCY, Scanner};
use super::settings::{Basic, Extended};
use crate::output::view::{Ask, RowFinder, Sight};

#[derive(LogicBlock, Fields, Default)]
pub struct Viewer {
    pub clock: Signal<In, Clock>,
    pub ask: Signal<In, Ask>,
    pub sight: Signal<Out, Sight>,
    /// High while the display is off.
    pub blank: Signal<In, Bit>,
    pub settled: Signal<In, Bit>,
    /// High while the RAM is not to be had.
    pub stall: Signal<In, Bit>,
    pub basic: Signal<In, Basic>,
    pub extended: Signal<In, Extended>,
    pub pages_hidden: Signal<In, Bit>,
    /// To the RAM, as the scanner's.
    pub fetch: Signal<Out, Bit>,
    pub ram_line: Signal<Out, Bits<6>>,
    pub icon: Signal<Out, Bit>,
    pub column: Signal<Out, Bits<8>>,
    pub stored: Signal<In, Bit>,
    finder: RowFinder<SEGS, LATENCY>,
    scanner: Scanner,
}

impl Logic for Viewer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, finder, scanner);
        self.finder.ask.next = self.ask.val();
        self.finder.blank.next = self.blank.val();
        self.finder.settled.next = self.settled.val();
        self.finder.stall.next = self.stall.val();
        self.sight.next = self.finder.sight.val();

        self.scanner.basic.next = self.basic.val();
        self.scanner.extended.next = self.extended.val();
        self.scanner.pages_hidden.next = self.pages_hidden.val();
        self.scanner.line.next = self.finder.line.val();
        self.scanner.polarity.next = false;
        self.scanner.start.next = self.finder.start.val();
        self.scanner.fetch.next = self.finder.fetch.val();
        self.scanner.stored.next = self.stored.val();
        self.finder.drive.next = self.scanner.drive.val();
        self.finder.last_line.next = self.scanner.last_line.val();
        self.fetch.next = self.finder.fetch.val();
        self.ram_line.next = self.scanner.ram_line.val();
        self.icon.next = self.scanner.icon.val();
        self.column.next = self.scanner.column.val();
        self.finder.share.next = bit_cast::<9, 1>(self.scanner.on.val().into()) << 8;
    }
}
