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
    /// High in the cycle after `rows` is written.
    resized: DFF<Bit>,
    /// The count. After a step or a new area, long division leaves its remainder by `rows` here. That takes eight
    /// cycles, so it has ended before the three bytes of another A3h can come.
    moved: DFF<Bits<8>>,
    /// `rows` times 128, 64 and so on to 1.
    divisor: DFF<Bits<14>>,
    cycles_left: DFF<Bits<4>>,
    is_changing: DFF<Bit>,
    value: Signal<Local, Bits<8>>,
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
        clock!(self, clock, switched, interval, stepping, resized, is_changing);
        dff_setup!(self, clock, is_active, setup, interval_code, rows_per_step, top, rows, moved);
        dff_setup!(self, clock, divisor, cycles_left);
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

        self.resized.d.next = self.host_byte.val().command && self.awaited.val().area_rows;
        if self.cycles_left.q.val().any() {
            self.cycles_left.d.next = self.cycles_left.q.val() - 1;
            self.divisor.d.next = self.divisor.q.val() >> 1;
            if bit_cast::<14, 8>(self.moved.q.val()) >= self.divisor.q.val() {
                self.moved.d.next = self.moved.q.val() - bit_cast::<8, 14>(self.divisor.q.val());
            }
        }
        if self.stepping.q.val() {
            self.moved.d.next = self.moved.q.val() + bit_cast::<8, 6>(self.rows_per_step.q.val());
        }
        if self.stepping.q.val() || self.resized.q.val() {
            self.divisor.d.next = bit_cast::<14, 7>(self.rows.q.val()) << 7;
            self.cycles_left.d.next = 8.into();
        }
        if !self.is_active.q.val() || !self.rows.q.val().any() {
            self.moved.d.next = 0.into();
            self.cycles_left.d.next = 0.into();
        }
        self.is_changing.d.next = self.interval.ends.val()
            || self.stepping.q.val()
            || self.switched.q.val()
            || (self.host_byte.val().command && (self.awaited.val().fixed_rows || self.awaited.val().area_rows))
            || self.resized.q.val()
            || self.cycles_left.q.val().any();

        self.active.next = self.is_active.q.val();
        self.step.next = self.stepping.q.val();
        self.across.next = self.setup.q.val();
        self.area.next.top = self.top.q.val();
        self.area.next.rows = self.rows.q.val();
        self.area.next.moved = bit_cast::<7, 8>(self.moved.q.val());
        self.changing.next = self.is_changing.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// A byte for the parameter that `choose` marks, or an opcode, in the three cycles of the fastest host.
    fn send(scroll: &mut Harness<Scroll>, value: u64, choose: fn(&mut Parameter)) {
        let mut awaited = Parameter::default();
        choose(&mut awaited);
        let opcode = awaited == Parameter::default();
        scroll.awaited.next = awaited;
        scroll.host_byte.next = HostByte { command: true, opcode, value: value.into(), ..HostByte::default() };
        scroll.cycle();
        (scroll.host_byte.next.command, scroll.host_byte.next.opcode) = (false, false);
        scroll.cycles(2);
    }

    /// The count after two steps of 63 rows in an area of 127, and then A3h with each of `areas`, back to back.
    fn moved_after(areas: [u64; 2]) -> usize {
        let mut scroll = harness!(Scroll::default());
        send(&mut scroll, 127, |awaited| awaited.area_rows = true);
        send(&mut scroll, 7, |awaited| awaited.scroll_interval = true);
        send(&mut scroll, 63, |awaited| awaited.scroll_rows = true);
        send(&mut scroll, 0x2F, |_| {});
        for _ in 0..5 {
            scroll.pulse(|scroll| &mut scroll.frame);
            scroll.cycles(12);
        }
        for rows in areas {
            send(&mut scroll, 0xA3, |_| {});
            send(&mut scroll, 0, |awaited| awaited.fixed_rows = true);
            send(&mut scroll, rows, |awaited| awaited.area_rows = true);
        }
        while scroll.changing.val() {
            scroll.cycle();
        }
        scroll.area.val().moved.index()
    }

    #[test]
    fn the_count_is_kept_modulo_each_area_however_soon_the_next_comes() {
        for rows in 1..128 {
            let remainder = 126 % rows as usize;
            assert_eq!([[rows, 127], [127, rows]].map(moved_after), [remainder; 2], "{rows} rows");
        }
        assert_eq!(moved_after([0, 127]), 0);
    }
}
