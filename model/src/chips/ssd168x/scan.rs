//! From registers, RAMs and the waveform to drive.

use std::sync::Arc;
use std::time::Duration;

use super::command::{BorderSource, GateOrder, RamOption};
use super::ram::Ram;
use super::registers::Registers;
use super::waveform::{Phase, Phases};
use crate::analog::{Level, Rails};
use crate::scan::paper::{Border, Frame, Geometry, Rows};

/// The display step under way. Nothing that it depends on can change, since no command changes a setting during BUSY.
#[derive(Clone)]
pub(super) struct Scan {
    pub rows: Arc<Rows>,
    border: BorderSource,
    rails: Rails,
    phases: Box<dyn Phases>,
    /// The phase of the next frame, with the frames that it has left.
    phase: Option<Phase>,
}

impl Scan {
    pub fn new(geometry: Geometry, registers: &Registers, rams: &[Ram; 2], rails: Rails) -> Self {
        let mut phases = Box::new(registers.setting.phases());
        Scan {
            rows: Arc::new(rows(geometry, registers, rams)),
            border: registers.border,
            rails,
            phase: phases.next(),
            phases,
        }
    }

    /// The length of the next frame, if there is one.
    pub fn due(&self) -> Option<Duration> {
        self.phase.map(|phase| Frame::period(phase.hertz))
    }

    pub fn next_frame(&mut self) -> Option<Frame> {
        let phase = self.phase?;
        self.phase =
            if phase.frames > 1 { Some(Phase { frames: phase.frames - 1, ..phase }) } else { self.phases.next() };

        let mut frame = Frame::new(phase.hertz, self.rows.clone(), phase.sources);
        frame.all_gates_on = phase.all_gates_on && frame.gates().len() > 0;
        (frame.vcom, frame.rails) = (phase.vcom, self.rails);
        frame.border = match self.border {
            BorderSource::Lut { number, vcom_for_red: true } if phase.sources[number] == Level::Vsh2 => Border::Vcom,
            BorderSource::Lut { number, .. } => Border::Level(phase.sources[number]),
            BorderSource::Fixed(code) => Border::Level(Level::BY_CODE[code]),
            BorderSource::Vcom => Border::Vcom,
            BorderSource::Released => Border::Released,
        };
        Some(frame)
    }
}

/// Each scanned row's gate, and each source's LUT: 2 x RED + BW.
pub(super) fn rows(
    Geometry { sources, gates: all_gates, .. }: Geometry,
    registers: &Registers,
    [bw, red]: &[Ram; 2],
) -> Rows {
    let scanned = registers.first_gate..all_gates.min(registers.first_gate + registers.mux + 1);
    let mut gates: Vec<_> = scanned.clone().map(|row| gate_of(row, all_gates, registers.gate_order)).collect();
    if registers.gate_order.reversed {
        gates.reverse();
    }
    let available = if registers.from_s8 { 8..sources - 8 } else { 0..sources };

    let mut rows = Rows::new(sources);
    for (row, gate) in scanned.zip(gates) {
        let bit = |ram: &Ram, RamOption { bypass, invert }, x: usize| {
            u8::from((!bypass && ram.read(x / 8, row) << (x % 8) & 0x80 != 0) != invert)
        };
        let lut = |x| 2 * bit(red, registers.red_option, x) + bit(bw, registers.bw_option, x);
        rows.push(
            gate,
            |source| if available.contains(&source) { lut(source - available.start) } else { Rows::UNAVAILABLE },
        );
    }
    rows
}

fn gate_of(row: usize, gates: usize, order: GateOrder) -> usize {
    let gate = if order.interlaced { row % (gates / 2) * 2 + row / (gates / 2) } else { row };
    gate ^ usize::from(order.odd_first)
}
