//! From registers, RAMs and the waveform to drive.

use std::ops::Range;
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

/// Each row of the RAMs that is scanned, with its gate.
fn scanned_rows(all_gates: usize, registers: &Registers) -> impl Iterator<Item = (usize, usize)> + use<> {
    let scanned = registers.first_gate..all_gates.min(registers.first_gate + registers.mux + 1);
    let mut gates: Vec<_> = scanned.clone().map(|row| gate_of(row, all_gates, registers.gate_order)).collect();
    if registers.gate_order.reversed {
        gates.reverse();
    }
    scanned.zip(gates)
}

/// The sources that take the RAMs' columns, from the first on.
fn available_sources(sources: usize, registers: &Registers) -> Range<usize> {
    if registers.from_s8 { 8..sources - 8 } else { 0..sources }
}

/// Whether a byte that was never written has a part in what `glass` gets.
pub(super) fn has_unwritten_ram(glass: Geometry, registers: &Registers, rams: &[Ram; 2]) -> bool {
    let available = available_sources(glass.sources, registers);
    let column = |source: usize| source.clamp(available.start, available.end) - available.start;
    let bytes = column(glass.first_source) / 8..column(glass.first_source + glass.width).div_ceil(8);
    let shown = rams.iter().zip([registers.bw_option, registers.red_option]).filter(|(_, option)| !option.bypass);
    let mut rows = scanned_rows(glass.gates, registers).filter(|&(_, gate)| gate < glass.height);
    rows.any(|(row, _)| shown.clone().any(|(ram, _)| ram.has_unwritten(bytes.clone(), row)))
}

/// Each scanned row's gate, and each source's LUT: 2 x RED + BW.
pub(super) fn rows(Geometry { sources, gates, .. }: Geometry, registers: &Registers, [bw, red]: &[Ram; 2]) -> Rows {
    let available = available_sources(sources, registers);
    let (mut rows, mut choices) = (Rows::new(sources), vec![Rows::UNAVAILABLE; sources]);
    for (row, gate) in scanned_rows(gates, registers) {
        for (x, luts) in choices[available.clone()].chunks_mut(8).enumerate() {
            let bits = |ram: &Ram, RamOption { bypass, invert }| {
                spread(if bypass { 0 } else { ram.read(x, row) } ^ if invert { 0xFF } else { 0 })
            };
            luts.copy_from_slice(&(2 * bits(red, registers.red_option) + bits(bw, registers.bw_option)).to_le_bytes());
        }
        rows.push(gate, |source| choices[source]);
    }
    rows
}

/// A byte for each bit of `byte`, with the highest bit in the lowest byte.
fn spread(byte: u8) -> u64 {
    u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101
}

fn gate_of(row: usize, gates: usize, order: GateOrder) -> usize {
    let gate = if order.interlaced { row % (gates / 2) * 2 + row / (gates / 2) } else { row };
    gate ^ usize::from(order.odd_first)
}
