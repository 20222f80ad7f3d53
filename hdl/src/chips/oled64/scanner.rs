//! From a row's number to its COM pin and its pixels (tables 10-1 to 10-3).

use rust_hdl::prelude::*;

use super::settings::Settings;
use super::variant::Variant;
use crate::output::reads::PagedRead;

/// Fixes a row's COM pin and RAM line five cycles after it has begun, and then steps through its segments.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub settings: Signal<In, Settings>,
    /// The row within the frame.
    pub row: Signal<In, Bits<6>>,
    /// The RAM line of `row`, before the start line is added; at most four cycles behind it.
    pub shown: Signal<In, Bits<6>>,
    /// High in the first cycle of `row`.
    pub start: Signal<In, Bit>,
    /// While high, `shown` is not to be trusted, and the five cycles begin again.
    pub moving: Signal<In, Bit>,
    /// High from the cycle after `start` through `ready`.
    pub busy: Signal<Out, Bit>,
    /// High for one cycle, after which `com` and `read` hold.
    pub ready: Signal<Out, Bit>,
    pub com: Signal<Out, Bits<6>>,
    /// Moves on to the next segment.
    pub fetch: Signal<In, Bit>,
    /// Where in RAM the next segment is.
    pub read: Signal<Out, PagedRead>,
    /// The RAM's answer to `fetch`.
    pub stored: Signal<In, Bit>,
    /// Combinational from `stored`.
    pub on: Signal<Out, Bit>,
    /// One bit moves through it after `start`.
    stages: DFF<Bits<5>>,
    /// The COM signal in the normal scan direction.
    forwards: DFF<Bits<6>>,
    com_signal: DFF<Bits<6>>,
    com_pin: DFF<Bits<6>>,
    line: DFF<Bits<6>>,
    column: DFF<Bits<8>>,
    entire_on: DFF<Bit>,
    inverse: DFF<Bit>,
    pins_alternate: Constant<Bit>,
    laid_out: Signal<Local, Bits<6>>,
}

impl Scanner {
    pub fn new(variant: &Variant) -> Self {
        with_defaults!(Scanner { pins_alternate: Constant::new(variant.pins_alternate) })
    }
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stages, forwards, com_signal, com_pin, line, column, entire_on, inverse);
        self.busy.next = self.stages.q.val().any();
        self.ready.next = self.stages.q.val().get_bit(4);
        self.stages.d.next = self.stages.q.val() << 1;
        if self.start.val() || (self.moving.val() && (self.stages.q.val() & 0x0F).any()) {
            self.stages.d.next = 1.into();
        }

        self.forwards.d.next = self.row.val() - self.settings.val().offset;
        self.com_signal.d.next = self.forwards.q.val();
        if self.settings.val().com_reversed {
            self.com_signal.d.next = self.settings.val().last_row - self.forwards.q.val();
        }

        // Signals are pins in the layout that the pins are numbered for. The other one rotates the number by a bit.
        if self.settings.val().com_alternative == self.pins_alternate.val() {
            self.laid_out.next = self.com_signal.q.val();
        } else if self.pins_alternate.val() {
            self.laid_out.next = (self.com_signal.q.val() << 1) | (self.com_signal.q.val() >> 5);
        } else {
            self.laid_out.next = (self.com_signal.q.val() >> 1) | (self.com_signal.q.val() << 5);
        }
        if self.settings.val().com_swapped {
            self.laid_out.next = self.laid_out.val() ^ 32;
        }

        if self.ready.val() {
            self.com_pin.d.next = self.laid_out.val();
            self.line.d.next = self.shown.val() + self.settings.val().start_line;
            self.entire_on.d.next = self.settings.val().entire_on;
            self.inverse.d.next = self.settings.val().inverse;
            self.column.d.next = 0.into();
        } else if self.fetch.val() {
            self.column.d.next = self.column.q.val() + 1;
        }
        self.com.next = self.com_pin.q.val();
        self.read.next.fetch = self.fetch.val();
        self.read.next.line = self.line.q.val();
        self.read.next.icon = false;
        self.read.next.column = self.column.q.val();
        self.on.next = self.entire_on.q.val() || (self.stored.val() != self.inverse.q.val());
    }
}
