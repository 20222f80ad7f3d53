//! A colour chip's row, segment by segment.

use rust_hdl::prelude::*;

use super::color_lane::{ColorLane, RowSettings, Segment};
use crate::ram::Color;

/// Cycles from `fetch` to `on`: two in the RAM, then the pixel, the level and the width.
pub const COLOR_LATENCY: usize = 5;

/// Below this system clock, a row goes two segments at a time. One at a time would not keep the highest frame rate.
const PAIRS_BELOW_HZ: u64 = 50_000_000;

/// One `T` for a colour core that takes its segments in pairs, and none for one that does not.
pub fn only_in_pairs<T: Default>(clock_hz: u64) -> Vec<T> {
    Vec::from_iter((clock_hz < PAIRS_BELOW_HZ).then(T::default))
}

/// Takes a row from RAM through FRC to pulses (the manual's "Shades and polarity").
///
/// It reads a pixel with its first segment, so the RAM is free in at least two cycles of three. In pairs, each
/// `fetch` is for two segments, and the RAM is free in one cycle of three.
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
    /// In pairs: the same three for the second segment.
    pub second_level: Vec<Signal<Out, Bits<5>>>,
    /// For `second_level`.
    pub second_shade: Vec<Signal<In, Bits<8>>>,
    /// With `on`.
    pub second_on: Vec<Signal<Out, Bit>>,
    channel: DFF<Bits<2>>,
    column: DFF<Bits<7>>,
    stages: [DFF<Segment>; 3],
    /// Whether the RAM was read one and two cycles ago.
    was_read: DFF<Bits<2>>,
    pixel: DFF<Color>,
    lane: ColorLane,
    /// The second segment's pixel is always the one that was read last.
    second_pixel: Vec<DFF<Color>>,
    second_lane: Vec<ColorLane>,
    second_segment: Signal<Local, Segment>,
    settings: Signal<Local, RowSettings>,
}

impl ColorRow {
    /// A row that keeps the frame rate on a system clock of `clock_hz`. The default takes one segment at a time.
    pub fn new(clock_hz: u64) -> Self {
        ColorRow {
            second_level: only_in_pairs(clock_hz),
            second_shade: only_in_pairs(clock_hz),
            second_on: only_in_pairs(clock_hz),
            second_pixel: only_in_pairs(clock_hz),
            second_lane: only_in_pairs(clock_hz),
            ..ColorRow::default()
        }
    }
}

impl Logic for ColorRow {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lane);
        dff_setup!(self, clock, channel, column, was_read, pixel);
        self.needs_ram.next = self.channel.q.val() == 0;
        self.x.next = self.column.q.val();
        if self.fetch.val() {
            self.channel.d.next = self.channel.q.val() + 1;
            if self.channel.q.val().get_bit(1) {
                self.channel.d.next = 0.into();
                self.column.d.next = self.column.q.val() + 1;
            }
        }
        for i in 0..3 {
            self.stages[i].clock.next = self.clock.val();
        }
        self.stages[0].d.next.channel = self.channel.q.val();
        self.stages[0].d.next.x = bit_cast::<2, 7>(self.column.q.val());
        self.stages[1].d.next = self.stages[0].q.val();
        self.stages[2].d.next = self.stages[1].q.val();
        if self.was_read.q.val().get_bit(1) {
            self.pixel.d.next = self.color.val();
        }

        self.settings.next.swaps = self.swaps.val();
        self.settings.next.inverse = self.inverse.val();
        self.settings.next.frame = self.frame.val();
        self.settings.next.row = self.row.val();
        self.settings.next.slot = self.slot.val();
        self.settings.next.slots = self.slots.val();
        self.lane.settings.next = self.settings.val();
        self.lane.segment.next = self.stages[2].q.val();
        self.lane.pixel.next = self.pixel.q.val();
        self.lane.shade.next = self.shade.val();
        self.level.next = self.lane.level.val();
        self.on.next = self.lane.on.val();

        // Two pixels take three fetches, whose first segments have the channels 0, 2 and 1. The first two read the RAM.
        self.second_segment.next.channel = self.stages[2].q.val().channel + 1;
        self.second_segment.next.x = self.stages[2].q.val().x;
        if self.stages[2].q.val().channel == 2 {
            self.second_segment.next.channel = 0.into();
            self.second_segment.next.x = self.stages[2].q.val().x | 1;
        }
        for i in 0..self.second_lane.len() {
            self.needs_ram.next = self.channel.q.val() != 1;
            if self.channel.q.val() == 2 {
                self.x.next = self.column.q.val() | 1;
            }
            if self.fetch.val() {
                self.channel.d.next = self.channel.q.val() >> 1;
                self.column.d.next = self.column.q.val() + 1;
                if self.channel.q.val() == 0 {
                    self.channel.d.next = 2.into();
                    self.column.d.next = self.column.q.val();
                }
            }
            self.second_pixel[i].clock.next = self.clock.val();
            self.second_pixel[i].d.next = self.second_pixel[i].q.val();
            if self.was_read.q.val().get_bit(1) {
                self.second_pixel[i].d.next = self.color.val();
            }
            if self.stages[1].q.val().channel == 2 {
                self.pixel.d.next = self.pixel.q.val();
            } else if self.stages[1].q.val().channel == 1 {
                self.pixel.d.next = self.second_pixel[i].q.val();
            }
            self.second_lane[i].clock.next = self.clock.val();
            self.second_lane[i].settings.next = self.settings.val();
            self.second_lane[i].segment.next = self.second_segment.val();
            self.second_lane[i].pixel.next = self.second_pixel[i].q.val();
            self.second_lane[i].shade.next = self.second_shade[i].val();
            self.second_level[i].next = self.second_lane[i].level.val();
            self.second_on[i].next = self.second_lane[i].on.val();
        }

        self.was_read.d.next = (self.was_read.q.val() << 1).replace_bit(0, self.fetch.val() && self.needs_ram.val());
        if self.start.val() {
            self.channel.d.next = 0.into();
            self.column.d.next = 0.into();
        }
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
