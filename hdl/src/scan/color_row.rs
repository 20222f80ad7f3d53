//! A colour chip's row, segment by segment.

use rust_hdl::prelude::*;

use super::Pwm;
use crate::ram::Color;

/// Cycles from `fetch` to `on`: two in the RAM, then the pixel, the level and the width.
pub const COLOR_LATENCY: usize = 5;

/// A segment on its way through the pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Segment {
    /// Which of its pixel's three it is.
    channel: Bits<2>,
    /// The low bits of the pixel's x.
    x: Bits<2>,
}

/// Takes a row from RAM through FRC to pulses (the manual's "Shades and polarity").
///
/// It reads a pixel with its first segment, so the RAM is free in at least two cycles of three.
#[derive(LogicBlock, Fields, Default)]
pub struct ColorRow {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High for a cycle to return to the first segment.
    pub start: Signal<In, Bit>,
    /// High for a cycle to move on to the next segment.
    pub fetch: Signal<In, Bit>,
    /// High while the next segment is a pixel's first.
    pub needs_ram: Signal<Out, Bit>,
    /// The column of the next segment's pixel.
    pub x: Signal<Out, Bits<7>>,
    /// The RAM's answer, two cycles after a `fetch` with `needs_ram`.
    pub color: Signal<In, Color>,
    /// Whether blue comes first: bit 0 for the even pixels, bit 1 for the odd; holds through the row.
    pub swaps: Signal<In, Bits<2>>,
    /// High to invert every level; holds through the row.
    pub inverse: Signal<In, Bit>,
    /// The segment's level, of 31, four cycles after its `fetch`. Red and blue repeat their bit 2.
    pub level: Signal<Out, Bits<5>>,
    /// For `level`, in the same cycle: its mean width, in sixteenths of a slot.
    pub shade: Signal<In, Bits<8>>,
    /// The FRC frame; holds through the row.
    pub frame: Signal<In, Bits<4>>,
    /// The low bits of the selected row; holds through the row.
    pub row: Signal<In, Bits<2>>,
    /// The PWM slot, from 0; holds through the row.
    pub slot: Signal<In, Bits<5>>,
    /// The slots in a line; holds through the row.
    pub slots: Signal<In, Bits<5>>,
    /// Whether the segment is on in this slot, [`COLOR_LATENCY`] cycles after its `fetch`.
    pub on: Signal<Out, Bit>,
    channel: DFF<Bits<2>>,
    column: DFF<Bits<7>>,
    stages: [DFF<Segment>; 4],
    /// Whether the RAM was read one and two cycles ago.
    was_read: DFF<Bits<2>>,
    pixel: DFF<Color>,
    chosen: DFF<Bits<5>>,
    width: DFF<Bits<4>>,
    pwm: Pwm,
    is_odd: Signal<Local, Bit>,
    outer: Signal<Local, Bits<4>>,
    picked: Signal<Local, Bits<5>>,
    crossed: Signal<Local, Bits<2>>,
    phase: Signal<Local, Bits<4>>,
    sum: Signal<Local, Bits<8>>,
}

impl Logic for ColorRow {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, channel, column, was_read, pixel, chosen, width);
        self.needs_ram.next = self.channel.q.val() == 0;
        self.x.next = self.column.q.val();
        if self.start.val() {
            self.channel.d.next = 0.into();
            self.column.d.next = 0.into();
        } else if self.fetch.val() {
            self.channel.d.next = self.channel.q.val() + 1;
            if self.channel.q.val().get_bit(1) {
                self.channel.d.next = 0.into();
                self.column.d.next = self.column.q.val() + 1;
            }
        }
        for i in 0..4 {
            self.stages[i].clock.next = self.clock.val();
        }
        self.stages[0].d.next.channel = self.channel.q.val();
        self.stages[0].d.next.x = bit_cast::<2, 7>(self.column.q.val());
        self.stages[1].d.next = self.stages[0].q.val();
        self.stages[2].d.next = self.stages[1].q.val();
        self.stages[3].d.next = self.stages[2].q.val();

        self.was_read.d.next = (self.was_read.q.val() << 1).replace_bit(0, self.fetch.val() && self.needs_ram.val());
        if self.was_read.q.val().get_bit(1) {
            self.pixel.d.next = self.color.val();
        }

        self.is_odd.next = (self.stages[2].q.val().x & 1).any();
        self.outer.next = self.pixel.q.val().red;
        if (self.stages[2].q.val().channel == 0)
            == ((self.is_odd.val() && self.swaps.val().get_bit(1))
                || (!self.is_odd.val() && self.swaps.val().get_bit(0)))
        {
            self.outer.next = self.pixel.q.val().blue;
        }
        if self.stages[2].q.val().channel == 1 {
            self.picked.next =
                (bit_cast::<5, 4>(self.pixel.q.val().green) << 1).replace_bit(0, self.pixel.q.val().green_low);
        } else {
            self.picked.next = (bit_cast::<5, 4>(self.outer.val()) << 1).replace_bit(0, self.outer.val().get_bit(2));
        }
        self.chosen.d.next = self.picked.val();
        if self.inverse.val() {
            self.chosen.d.next = !self.picked.val();
        }
        self.level.next = self.chosen.q.val();

        // The frame's number with its bits reversed, xor a 4 x 4 ordered dither, so that neighbours get their longer
        // pulses in different frames.
        self.crossed.next = self.stages[3].q.val().x ^ self.row.val();
        self.phase.next = 0.into();
        self.phase.next = self.phase.val().replace_bit(3, self.frame.val().get_bit(0) != self.crossed.val().get_bit(0));
        self.phase.next = self.phase.val().replace_bit(2, self.frame.val().get_bit(1) != self.row.val().get_bit(0));
        self.phase.next = self.phase.val().replace_bit(1, self.frame.val().get_bit(2) != self.crossed.val().get_bit(1));
        self.phase.next = self.phase.val().replace_bit(0, self.frame.val().get_bit(3) != self.row.val().get_bit(1));
        self.sum.next = self.shade.val() + bit_cast::<8, 4>(self.phase.val());
        self.width.d.next = self.sum.val().get_bits::<4>(4);

        self.pwm.slot.next = self.slot.val();
        self.pwm.slots.next = self.slots.val();
        self.pwm.width.next = bit_cast::<5, 4>(self.width.q.val());
        self.on.next = self.pwm.on.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// What `probe` sees for the first `N` segments, each `latency` cycles after its fetch.
    fn scan<const N: usize, T: Copy>(row: &mut Harness<ColorRow>, latency: usize, probe: fn(&ColorRow) -> T) -> [T; N] {
        row.pulse(|row| &mut row.start);
        row.fetch.next = true;
        let seen = row.record(latency + N, probe);
        std::array::from_fn(|segment| seen[latency + segment])
    }

    #[test]
    fn a_pixel_is_red_green_and_blue_unless_it_is_swapped_or_inverted() {
        let mut row = harness!(ColorRow::default());
        row.color.next = Color { red: 0b0100.into(), green: 0b1010.into(), blue: 0b0011.into(), green_low: true };
        let (red, green, blue) = (0b01001, 0b10101, 0b00110);
        row.swaps.next = 0b10.into();
        assert_eq!(scan(&mut row, 4, |row| row.level.val().index()), [red, green, blue, blue, green, red]);
        row.inverse.next = true;
        assert_eq!(scan(&mut row, 4, |row| row.level.val().index()), [31 - red, 31 - green, 31 - blue]);
    }

    #[test]
    fn the_width_follows_the_table_of_phases_and_the_reversed_frame_number() {
        const PHASES: [[u64; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
        let mut row = harness!(ColorRow::default());
        (row.slot.next, row.slots.next) = (2.into(), 15.into());
        for (y, frame, reversed) in [(0, 0b0000, 0b0000), (1, 0b0001, 0b1000), (2, 0b1010, 0b0101), (3, 0b0100, 0b0010)]
        {
            for shade in 32..48 {
                (row.row.next, row.frame.next, row.shade.next) = (bits(y), frame.into(), shade.into());
                let expected =
                    std::array::from_fn(|segment| (shade + (reversed ^ PHASES[y as usize][segment / 3])) / 16 > 2);
                assert_eq!(
                    scan::<12, _>(&mut row, COLOR_LATENCY, |row| row.on.val()),
                    expected,
                    "row {y}, shade {shade}"
                );
            }
        }
    }
}
