//! The port to a source driver and a gate driver: each line's levels are shifted out, then latched with its gate.

use rust_hdl::prelude::*;

use super::frame::{Geometry, Phase, RamRequest, Scan};
use super::gates::GateLine;
use crate::ports::pins;

/// The source clock stays within what slow driver chips and long wires take.
const SOURCE_CLOCK_LIMIT_HZ: u64 = 6_000_000;

pins! {
    /// Every pin is registered. Those after `latch` change as it rises, and hold until it rises again.
    pub struct PanelPins {
        /// The levels of eight sources, the lowest-numbered in the top two bits: 0 VSS, 1 VSH1, 2 VSL, 3 VSH2.
        pub data: Signal<Out, Bits<16>>,
        /// Take `data` as it rises: once for each eight sources of a line with a gate, from S0 on. At most 6 MHz.
        pub source_clock: Signal<Out, Bit>,
        /// As it rises, the sources take the shifted levels: once in each line of a frame.
        pub latch: Signal<Out, Bit>,
        /// High in a frame's first line.
        pub frame_start: Signal<Out, Bit>,
        /// The gate of this line, from 0.
        pub gate: Signal<Out, Bits<9>>,
        /// High: that gate is on.
        pub gate_on: Signal<Out, Bit>,
        /// High: every gate is on (XON).
        pub all_gates_on: Signal<Out, Bit>,
        /// VCOM: 0 DCVCOM, 1 DCVCOM + VSH1, 2 DCVCOM + VSL.
        pub vcom: Signal<Out, Bits<2>>,
        /// The border: 0 to 3 as a source, 4 VCOM, 5 released.
        pub border: Signal<Out, Bits<3>>,
        /// FR: the frame rate in steps of 25 Hz, where 0 counts as 1. It changes between frames, ahead of the first latch.
        pub rate: Signal<Out, Bits<3>>,
    }
}

/// What the drivers hold for a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct LineLevels {
    frame_start: Bit,
    gate: Bits<9>,
    gate_on: Bit,
    all_gates_on: Bit,
    vcom: Bits<2>,
    border: Bits<3>,
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct PanelPort {
    pub clock: Signal<In, Clock>,
    /// High: a period of the source clock is two cycles.
    pub fast: Signal<In, Bit>,
    /// While low, the gates are off and the border is released.
    pub updating: Signal<In, Bit>,
    pub scan: Signal<In, Scan>,
    pub phase: Signal<In, Phase>,
    pub line_start: Signal<In, Bit>,
    pub line: Signal<In, GateLine>,
    /// The RAMs' bytes, four cycles after the request.
    pub bw: Signal<In, Bits<8>>,
    pub red: Signal<In, Bits<8>>,
    pub request: Signal<Out, RamRequest>,
    /// High in the last cycle of the latch pulse.
    pub line_done: Signal<Out, Bit>,
    pub pins: PanelPins,
    running: DFF<Bit>,
    /// The group of eight sources; the one after the last is the latch pulse.
    column: DFF<Bits<5>>,
    pace: DFF<Bits<6>>,
    /// These three delay their signals until the RAMs' bytes have come.
    clocks: DFF<Bits<5>>,
    latches: DFF<Bits<5>>,
    edges: DFF<Bits<4>>,
    levels: DFF<Bits<16>>,
    latched: DFF<LineLevels>,
    /// The level of the table that the border follows.
    border_level: DFF<Bits<2>>,
    last_slow_cycle: Constant<Bits<6>>,
    slow_half: Constant<Bits<6>>,
    groups: Constant<Bits<5>>,
    last_group: Constant<Bits<5>>,
    period_ends: Signal<Local, Bit>,
    second_half: Signal<Local, Bit>,
    shifting: Signal<Local, Bit>,
    latching: Signal<Local, Bit>,
    at_edge: Signal<Local, Bit>,
    vcom_level: Signal<Local, Bits<2>>,
    /// The options of the group whose bytes have come, and its level for two bits that are 0.
    options: Signal<Local, Scan>,
    first_level: Signal<Local, Bits<2>>,
    new_bits: Signal<Local, Bits<8>>,
    old_bits: Signal<Local, Bits<8>>,
    /// The level for each bit of the RAMs' bytes.
    pixel: [Signal<Local, Bits<2>>; 8],
    border_code: Signal<Local, Bits<8>>,
}

impl PanelPort {
    pub fn new(clock_hz: u64, geometry: Geometry) -> Self {
        let period = clock_hz.div_ceil(SOURCE_CLOCK_LIMIT_HZ);
        with_defaults!(PanelPort {
            last_slow_cycle: Constant::new(bits(period - 1)),
            slow_half: Constant::new(bits(period / 2)),
            groups: Constant::new(geometry.row_bytes().to_bits()),
            last_group: Constant::new((geometry.row_bytes() - 1).to_bits()),
        })
    }
}

impl Logic for PanelPort {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, running, column, pace, clocks, latches, edges, levels, latched, border_level);
        if self.fast.val() {
            self.period_ends.next = self.pace.q.val().any();
            self.second_half.next = self.pace.q.val().any();
        } else {
            self.period_ends.next = self.pace.q.val() == self.last_slow_cycle.val();
            self.second_half.next = self.pace.q.val() >= self.slow_half.val();
        }
        self.pace.d.next = self.pace.q.val() + 1;
        if !self.running.q.val() {
            self.running.d.next = self.line_start.val();
            self.pace.d.next = 0.into();
            self.column.d.next = 0.into();
            if !self.line.val().scanned {
                self.column.d.next = self.groups.val();
            }
        } else if self.period_ends.val() {
            self.running.d.next = self.column.q.val() != self.groups.val();
            self.pace.d.next = 0.into();
            self.column.d.next = self.column.q.val() + 1;
        }
        self.shifting.next =
            self.running.q.val() && self.second_half.val() && (self.column.q.val() != self.groups.val());
        self.latching.next =
            self.running.q.val() && self.second_half.val() && (self.column.q.val() == self.groups.val());
        // With `from_s8`, the eight sources at either edge are not available.
        self.at_edge.next =
            self.scan.val().from_s8 && ((self.column.q.val() == 0) || (self.column.q.val() == self.last_group.val()));
        self.clocks.d.next = (self.clocks.q.val() << 1) | bit_cast::<5, 1>(self.shifting.val().into());
        self.latches.d.next = (self.latches.q.val() << 1) | bit_cast::<5, 1>(self.latching.val().into());
        self.edges.d.next = (self.edges.q.val() << 1) | bit_cast::<4, 1>(self.at_edge.val().into());

        self.request.next.x = bit_cast::<6, 5>(self.column.q.val()) - bit_cast::<6, 1>(self.scan.val().from_s8.into());
        self.request.next.y = self.line.val().row;
        self.request.next.write_bw = false;
        self.request.next.write_red = false;
        self.request.next.value = 0.into();

        self.vcom_level.next = self.phase.val().vcom;
        if self.phase.val().vcom == 3 {
            self.vcom_level.next = 0.into();
        }
        self.options.next = self.scan.val();
        self.first_level.next = self.phase.val().lut0;
        // Sources that are not available get the level of VCOM, so that their pixels keep their ink.
        if self.edges.q.val().get_bit(3) {
            self.options.next.bypass_bw = true;
            self.options.next.bypass_red = true;
            self.options.next.invert_bw = false;
            self.options.next.invert_red = false;
            self.first_level.next = self.vcom_level.val();
        }
        self.new_bits.next = self.bw.val();
        if self.options.val().bypass_bw {
            self.new_bits.next = 0.into();
        }
        self.old_bits.next = self.red.val();
        if self.options.val().bypass_red {
            self.old_bits.next = 0.into();
        }
        for i in 0..8 {
            if self.old_bits.val().get_bit(i) == self.options.val().invert_red {
                if self.new_bits.val().get_bit(i) == self.options.val().invert_bw {
                    self.pixel[i].next = self.first_level.val();
                } else {
                    self.pixel[i].next = self.phase.val().lut1;
                }
            } else if self.new_bits.val().get_bit(i) == self.options.val().invert_bw {
                self.pixel[i].next = self.phase.val().lut2;
            } else {
                self.pixel[i].next = self.phase.val().lut3;
            }
        }
        self.levels.d.next = (bit_cast::<16, 2>(self.pixel[7].val()) << 14)
            | (bit_cast::<16, 2>(self.pixel[6].val()) << 12)
            | (bit_cast::<16, 2>(self.pixel[5].val()) << 10)
            | (bit_cast::<16, 2>(self.pixel[4].val()) << 8)
            | (bit_cast::<16, 2>(self.pixel[3].val()) << 6)
            | (bit_cast::<16, 2>(self.pixel[2].val()) << 4)
            | (bit_cast::<16, 2>(self.pixel[1].val()) << 2)
            | bit_cast::<16, 2>(self.pixel[0].val());
        if !self.updating.val() {
            self.levels.d.next = 0.into();
        }

        self.border_code.next = self.scan.val().border;
        match self.border_code.val().get_bits::<2>(0).index() {
            0 => self.border_level.d.next = self.phase.val().lut0,
            1 => self.border_level.d.next = self.phase.val().lut1,
            2 => self.border_level.d.next = self.phase.val().lut2,
            _ => self.border_level.d.next = self.phase.val().lut3,
        }
        if self.latches.q.val().get_bit(3) && !self.latches.q.val().get_bit(4) {
            self.latched.d.next.frame_start = self.line.val().first;
            self.latched.d.next.gate = self.line.val().gate;
            self.latched.d.next.gate_on = self.line.val().scanned;
            self.latched.d.next.all_gates_on = self.line.val().scanned && self.phase.val().all_gates;
            self.latched.d.next.vcom = self.vcom_level.val();
            match self.border_code.val().get_bits::<2>(6).index() {
                0 => {
                    self.latched.d.next.border = bit_cast::<3, 2>(self.border_level.q.val());
                    // "Output VCOM @ RED": VSH2 is the red ink's voltage.
                    if (self.border_level.q.val() == 3) && !self.border_code.val().get_bit(2) {
                        self.latched.d.next.border = 4.into();
                    }
                }
                1 => self.latched.d.next.border = bit_cast::<3, 2>(self.border_code.val().get_bits::<2>(4)),
                2 => self.latched.d.next.border = 4.into(),
                _ => self.latched.d.next.border = 5.into(),
            }
        }
        if !self.updating.val() {
            self.running.d.next = false;
            self.clocks.d.next = 0.into();
            self.latches.d.next = 0.into();
            self.latched.d.next.frame_start = false;
            self.latched.d.next.gate_on = false;
            self.latched.d.next.all_gates_on = false;
            self.latched.d.next.vcom = 0.into();
            self.latched.d.next.border = 5.into();
        }

        self.line_done.next = self.latches.q.val().get_bit(4) && !self.latches.q.val().get_bit(3);
        self.pins.data.next = self.levels.q.val();
        self.pins.source_clock.next = self.clocks.q.val().get_bit(4);
        self.pins.latch.next = self.latches.q.val().get_bit(4);
        self.pins.frame_start.next = self.latched.q.val().frame_start;
        self.pins.gate.next = self.latched.q.val().gate;
        self.pins.gate_on.next = self.latched.q.val().gate_on;
        self.pins.all_gates_on.next = self.latched.q.val().all_gates_on;
        self.pins.vcom.next = self.latched.q.val().vcom;
        self.pins.border.next = self.latched.q.val().border;
        self.pins.rate.next = self.phase.val().rate;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    /// The groups of a line on 24 sources, of which only the middle eight are available.
    fn line(scan: Scan, vcom: u64) -> Vec<usize> {
        let mut port = harness!(PanelPort::new(50_000_000, Geometry { sources: 24, gates: 6, lines: 8 }));
        (port.fast.next, port.updating.next, port.scan.next) = (true, true, Scan { from_s8: true, ..scan });
        port.line.next = GateLine { first: true, scanned: true, row: 4.into(), gate: 5.into() };
        port.phase.next =
            Phase { lut1: 1.into(), lut2: 2.into(), lut3: 3.into(), vcom: vcom.into(), ..Phase::default() };
        (port.bw.next, port.red.next) = (0x50.into(), 0x30.into());
        port.pulse(|port| &mut port.line_start);
        let shifted = port.record(20, |port| port.pins.source_clock.val().then(|| port.pins.data.val().index()));
        assert_eq!((port.pins.gate.val().index(), port.pins.gate_on.val()), (5, true));
        shifted.into_iter().flatten().collect()
    }

    #[test]
    fn a_line_shifts_each_group_of_sources_once_and_then_latches_its_gate() {
        assert_eq!(line(Scan::default(), 0), [0, 0b00_01_10_11 << 8, 0]);
    }

    #[test]
    fn sources_that_are_not_available_follow_vcom_whatever_the_rams_options() {
        let inverted = Scan { invert_bw: true, invert_red: true, ..Scan::default() };
        for (vcom, edge) in [(1, 0x5555), (2, 0xAAAA), (3, 0)] {
            assert_eq!(line(inverted, vcom), [edge, 0b11_10_01_00 << 8 | 0xFF, edge]);
        }
    }
}
