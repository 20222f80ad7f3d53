//! The 8080 and 6800 buses, with eight data lines or four.

use comseg_model::{Bus, Dc};

use super::{Change, Decoder};
use crate::Time;
use crate::notes::Span;
use crate::pins::{D0, DATA, DC, Levels, RD, WR, is_selected};
use crate::script::Script;

#[derive(Clone, Copy, PartialEq)]
enum Transfer {
    Write,
    Read,
}

#[derive(Default)]
pub(super) struct Parallel {
    is_6800: bool,
    is_narrow: bool,
    /// The first half of a byte.
    half: Option<(Transfer, Dc, u8)>,
    /// The kind of the latest transfer, its start, and its end.
    latest: Option<Transfer>,
    began: Option<Time>,
    ended: Option<Time>,
    data_moved: Option<Time>,
    /// The end of a write whose data is still on the lines.
    holding: Option<Time>,
}

impl Parallel {
    pub fn new(bus: Bus) -> Self {
        let is_6800 = matches!(bus, Bus::Parallel6800 | Bus::Narrow6800);
        Parallel { is_6800, is_narrow: matches!(bus, Bus::Narrow8080 | Bus::Narrow6800), ..Parallel::default() }
    }

    /// A transfer lasts while both the strobe and the chip select are active, so either can end it.
    fn transfer(&self, levels: Levels) -> Option<Transfer> {
        let transfer = match (self.is_6800, levels & WR != 0, levels & RD != 0) {
            (_, false, true) => Transfer::Write,
            (true, true, true) | (false, true, false) => Transfer::Read,
            _ => return None,
        };
        is_selected(levels).then_some(transfer)
    }

    fn take(&mut self, transfer: Transfer, time: Time, levels: Levels, script: &mut Script) {
        let dc = if levels & DC == 0 { Dc::Command } else { Dc::Data };
        let mut byte = (levels / D0) as u8;
        if self.is_narrow {
            match self.half.take().filter(|&(kind, level, _)| (kind, level) == (transfer, dc)) {
                Some((.., high)) => byte |= high << 4,
                None => return self.half = Some((transfer, dc, byte)),
            }
        }
        match transfer {
            Transfer::Write => script.write(time, dc, byte),
            Transfer::Read => script.read(time, dc, byte),
        }
    }
}

impl Decoder for Parallel {
    fn change(&mut self, change: Change, script: &mut Script) {
        let time = change.time;
        match (self.transfer(change.before), self.transfer(change.after)) {
            (None, Some(transfer)) => {
                let are_reads = self.latest.replace(transfer) == Some(Transfer::Read) && transfer == Transfer::Read;
                let (cycle, rest) =
                    if are_reads { (Span::ReadCycle, Span::ReadRest) } else { (Span::Cycle, Span::Rest) };
                script.checker.measure(cycle, self.began.replace(time), time);
                script.checker.measure(rest, self.ended, time);
            }
            // Strobes that are both low at once, as at power-up, are no transfer.
            (Some(_), None) if !self.is_6800 && change.after & (WR | RD) == 0 => {}
            (Some(transfer), None) => {
                if transfer == Transfer::Write {
                    script.checker.measure(Span::Pulse, self.began, time);
                    script.checker.measure(Span::Setup, self.data_moved, time);
                    self.holding = Some(time);
                } else {
                    script.checker.measure(Span::ReadPulse, self.began, time);
                }
                self.ended = Some(time);
                self.take(transfer, time, change.before, script);
            }
            _ => {}
        }
        // UC1681, "4-bit bus operation": a change of D/C begins a byte, even without a strobe.
        if change.moves(DC) && is_selected(change.before) && is_selected(change.after) {
            self.half = None;
        }
        if change.moves(DATA) {
            script.checker.measure(Span::Hold, self.holding.take(), time);
            self.data_moved = Some(time);
        }
    }

    fn end(&mut self, _script: &mut Script) {
        self.half = None;
    }
}
