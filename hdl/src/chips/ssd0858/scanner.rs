//! From a line's number to its row and its pixels' pulses (figures 4 and 5, sections 9.6 to 9.8 and 9.13).

use rust_hdl::prelude::*;

use super::settings::{Basic, Persistent};
use crate::output::reads::PagedRead;
use crate::output::timing::ScanFormat;
use crate::scan::{LineDrive, Pwm};

/// Cycles from `fetch` to `on`: two in the RAM, one in the palette.
pub const LATENCY: usize = 3;

#[derive(LogicBlock, Fields, Default)]
pub struct Scanner {
    pub clock: Signal<In, Clock>,
    pub basic: Signal<In, Basic>,
    pub persistent: Signal<In, Persistent>,
    /// Static: high for 96 columns, which lie on COL4 to COL99.
    pub narrow: Signal<In, Bit>,
    /// The line within the frame; the icon line follows the others.
    pub line: Signal<In, Bits<7>>,
    pub slot: Signal<In, Bits<5>>,
    pub polarity: Signal<In, Bit>,
    /// High in the first cycle of each `slot`.
    pub start: Signal<In, Bit>,
    /// Moves on to the next segment.
    pub fetch: Signal<In, Bit>,
    /// The RAM's answer to `fetch`.
    pub stored: Signal<In, Bits<2>>,
    pub exists: Signal<In, Bit>,
    /// The palette's answer to `level`.
    pub width: Signal<In, Bits<4>>,
    /// The columns that exist; static.
    pub columns: Signal<Out, Bits<8>>,
    /// The line's slots, and the FRC cycle's frames less one; combinational from the settings.
    pub format: Signal<Out, ScanFormat>,
    pub last_frame: Signal<Out, Bits<2>>,
    /// Combinational from `line`.
    pub last_line: Signal<Out, Bit>,
    /// Where in RAM the next segment is; from the cycle after `start`.
    pub read: Signal<Out, PagedRead>,
    /// From the cycle after `start`.
    pub drive: Signal<Out, LineDrive>,
    /// Combinational from `stored`.
    pub level: Signal<Out, Bits<2>>,
    /// Combinational from `width`.
    pub on: Signal<Out, Bit>,
    pwm: Pwm,
    line_in_ram: DFF<Bits<6>>,
    is_icon: DFF<Bit>,
    is_first: DFF<Bit>,
    row: DFF<Bits<6>>,
    scan_column: DFF<Bits<8>>,
    connected: DFF<Bit>,
    next_line: Signal<Local, Bits<7>>,
    in_order: Signal<Local, Bits<6>>,
}

impl Logic for Scanner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, line_in_ram, is_icon, is_first, row, scan_column, connected);
        if self.narrow.val() {
            self.columns.next = 96.into();
        } else {
            self.columns.next = 104.into();
        }
        if self.basic.val().three_frames {
            self.last_frame.next = 2.into();
        } else {
            self.last_frame.next = 3.into();
        }
        self.format.next.in_runs = self.persistent.val().n_line != 0;
        self.format.next.across_frames = true;
        self.format.next.run = bit_cast::<6, 5>(self.persistent.val().n_line);

        self.next_line.next = self.line.val() + 1;
        if self.persistent.val().icons {
            self.last_line.next = self.line.val() >= self.persistent.val().multiplex;
        } else {
            self.last_line.next = self.next_line.val() >= self.persistent.val().multiplex;
        }
        self.in_order.next = self.persistent.val().offset + bit_cast::<6, 7>(self.line.val());

        if self.start.val() && (self.slot.val() == 0) {
            self.is_icon.d.next = self.line.val() >= self.persistent.val().multiplex;
            self.is_first.d.next = self.line.val() == 0;
            self.line_in_ram.d.next = self.basic.val().start_line + bit_cast::<6, 7>(self.line.val());
            self.row.d.next = self.in_order.val();
            if self.persistent.val().com_reversed {
                self.row.d.next = !self.in_order.val();
            }
        }
        // Pads without a column walk through numbers that the RAM does not have.
        if self.start.val() {
            if self.persistent.val().segment_remap && self.narrow.val() {
                self.scan_column.d.next = 99.into();
            } else if self.persistent.val().segment_remap {
                self.scan_column.d.next = 103.into();
            } else if self.narrow.val() {
                self.scan_column.d.next = 252.into();
            } else {
                self.scan_column.d.next = 0.into();
            }
        } else if self.fetch.val() {
            if self.persistent.val().segment_remap {
                self.scan_column.d.next = self.scan_column.q.val() - 1;
            } else {
                self.scan_column.d.next = self.scan_column.q.val() + 1;
            }
        }
        self.read.next.fetch = self.fetch.val();
        self.read.next.line = self.line_in_ram.q.val();
        self.read.next.icon = self.is_icon.q.val();
        self.read.next.column = self.scan_column.q.val();

        self.drive.next.row = bit_cast::<7, 6>(self.row.q.val());
        if self.is_icon.q.val() {
            self.drive.next.row = 64.into();
        }
        self.drive.next.selected = !self.is_icon.q.val() || self.persistent.val().icons;
        self.drive.next.first = self.is_first.q.val();
        self.drive.next.polarity = self.polarity.val();

        if self.persistent.val().entire_on {
            self.level.next = 3.into();
        } else if self.persistent.val().inverse && !self.is_icon.q.val() {
            self.level.next = !self.stored.val();
        } else {
            self.level.next = self.stored.val();
        }
        match self.basic.val().pwm.index() {
            3 => {
                self.pwm.slots.next = 15.into();
                self.format.next.last_slot = 14.into();
            }
            2 => {
                self.pwm.slots.next = 12.into();
                self.format.next.last_slot = 11.into();
            }
            _ => {
                self.pwm.slots.next = 9.into();
                self.format.next.last_slot = 8.into();
            }
        }
        self.pwm.slot.next = self.slot.val();
        self.pwm.width.next = bit_cast::<5, 4>(self.width.val());
        self.connected.d.next = self.exists.val();
        self.on.next = self.pwm.on.val() && self.connected.q.val();
    }
}
