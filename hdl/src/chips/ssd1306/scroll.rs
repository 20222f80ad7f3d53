//! The scroll's setup, its steps, and the count of rows by which it has moved up (section 10.2).

use rust_hdl::prelude::*;

use super::interval::Interval;
use super::parameters::Parameter;
use crate::chips::oled64::HostByte;

/// The frames between two steps, for each code (table 9-1).
const INTERVALS: [u64; 8] = [5, 64, 128, 256, 3, 4, 25, 2];

/// How a step moves the RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Across {
    /// High for 27h and 2Ah: towards lower column addresses.
    pub leftwards: Bit,
    pub first_page: Bits<3>,
    pub last_page: Bits<3>,
}

/// The vertical scroll area of A3h, and how far it has moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Area {
    /// The rows above it.
    pub top: Bits<6>,
    pub rows: Bits<7>,
    /// Below `rows`, or 0, unless the scroll is `changing`.
    pub moved: Bits<7>,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Scroll {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub host_byte: Signal<In, HostByte>,
    pub awaited: Signal<In, Parameter>,
    /// High for one cycle as each frame begins.
    pub frame: Signal<In, Bit>,
    /// High from 2Fh to 2Eh.
    pub active: Signal<Out, Bit>,
    /// High for one cycle after each `frame` that has a step.
    pub step: Signal<Out, Bit>,
    pub across: Signal<Out, Across>,
    pub area: Signal<Out, Area>,
    /// High from `step`, or from a change of `area`, until that holds still; registered.
    pub changing: Signal<Out, Bit>,
    is_active: DFF<Bit>,
    /// High in the cycle after 2Eh or 2Fh.
    switched: DFF<Bit>,
    setup: DFF<Across>,
    interval_code: DFF<Bits<3>>,
    rows_per_step: DFF<Bits<6>>,
    top: DFF<Bits<6>>,
    rows: DFF<Bits<7>>,
    intervals: ROM<Bits<8>, 3>,
    interval: Interval<8>,
    stepping: DFF<Bit>,
    /// The count, from which `rows` is taken once a cycle until it is less.
    moved: DFF<Bits<8>>,
    is_changing: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
    /// `moved` less `rows`; bit 8 is the sign.
    reduced: Signal<Local, Bits<9>>,
    is_too_large: Signal<Local, Bit>,
    is_cleared: Signal<Local, Bit>,
}

impl Default for Scroll {
    fn default() -> Self {
        let last_frame = |(code, frames): (usize, u64)| (code.to_bits(), bits(frames - 1));
        with_defaults!(Scroll { intervals: ROM::new(INTERVALS.into_iter().enumerate().map(last_frame).collect()) })
    }
}

impl Logic for Scroll {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, switched, interval, stepping, is_changing);
        dff_setup!(self, clock, is_active, setup, interval_code, rows_per_step, top, rows, moved);
        self.value.next = self.host_byte.val().value;

        self.switched.d.next = false;
        if self.host_byte.val().opcode {
            if (self.value.val() & 0xFE) == 0x26 {
                self.setup.d.next.leftwards = self.value.val().get_bit(0);
                self.rows_per_step.d.next = 0.into();
            }
            if (self.value.val() == 0x29) || (self.value.val() == 0x2A) {
                self.setup.d.next.leftwards = self.value.val().get_bit(1);
            }
            if (self.value.val() & 0xFE) == 0x2E {
                self.is_active.d.next = self.value.val().get_bit(0);
                self.switched.d.next = true;
            }
        }
        if self.host_byte.val().command {
            if self.awaited.val().scroll_first_page {
                self.setup.d.next.first_page = self.value.val().get_bits::<3>(0);
            }
            if self.awaited.val().scroll_interval {
                self.interval_code.d.next = self.value.val().get_bits::<3>(0);
            }
            if self.awaited.val().scroll_last_page {
                self.setup.d.next.last_page = self.value.val().get_bits::<3>(0);
            }
            if self.awaited.val().scroll_rows {
                self.rows_per_step.d.next = self.value.val().get_bits::<6>(0);
            }
            if self.awaited.val().fixed_rows {
                self.top.d.next = self.value.val().get_bits::<6>(0);
            }
            if self.awaited.val().area_rows {
                self.rows.d.next = self.value.val().get_bits::<7>(0);
            }
        }
        if self.reset.val() {
            self.is_active.d.next = false;
            self.setup.d.next.leftwards = false;
            self.setup.d.next.first_page = 0.into();
            self.setup.d.next.last_page = 0.into();
            self.interval_code.d.next = 0.into();
            self.rows_per_step.d.next = 0.into();
            self.top.d.next = 0.into();
            self.rows.d.next = 64.into();
        }

        self.intervals.address.next = self.interval_code.q.val();
        self.interval.last.next = self.intervals.data.val();
        self.interval.restart.next = self.switched.q.val() || !self.is_active.q.val();
        self.interval.frame.next = self.frame.val();
        self.stepping.d.next = self.interval.ends.val();

        self.reduced.next = bit_cast::<9, 8>(self.moved.q.val()) - bit_cast::<9, 7>(self.rows.q.val());
        self.is_cleared.next = !self.is_active.q.val() || !self.rows.q.val().any();
        self.is_too_large.next = !self.reduced.val().get_bit(8);
        if self.is_cleared.val() {
            self.moved.d.next = 0.into();
        } else if self.stepping.q.val() {
            self.moved.d.next = self.moved.q.val() + bit_cast::<8, 6>(self.rows_per_step.q.val());
        } else if self.is_too_large.val() {
            self.moved.d.next = bit_cast::<8, 9>(self.reduced.val());
        }
        self.is_changing.d.next = self.interval.ends.val()
            || self.stepping.q.val()
            || self.switched.q.val()
            || (self.host_byte.val().command && (self.awaited.val().fixed_rows || self.awaited.val().area_rows))
            || (self.is_too_large.val() && !self.is_cleared.val());

        self.active.next = self.is_active.q.val();
        self.step.next = self.stepping.q.val();
        self.across.next = self.setup.q.val();
        self.area.next.top = self.top.q.val();
        self.area.next.rows = self.rows.q.val();
        self.area.next.moved = bit_cast::<7, 8>(self.moved.q.val());
        self.changing.next = self.is_changing.q.val();
    }
}
