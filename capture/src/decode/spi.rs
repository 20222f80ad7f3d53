//! SPI with a D/C pin, with a ninth bit in its place, or without a chip select.

use comseg_model::{Bus, Chip, Dc};

use super::{Change, Decoder};
use crate::notes::Span;
use crate::pins::{BUSY, DC, SCK, SDA, is_selected};
use crate::script::Script;
use crate::{NS, Time};

/// The first word's start is looked for in no more bits.
const HELD_LIMIT: usize = 1 << 20;
/// An SPI controller's data follows its clock within this time.
const OUTPUT_DELAY: Time = 20 * NS;

/// Tells reads from writes on a data line that carries both: the chip answers after a read command.
pub(crate) struct Words {
    read_opcodes: Vec<u8>,
    is_reading: bool,
}

impl Words {
    pub fn new(chip: Option<&Chip>, bus: Bus) -> Self {
        let reader = chip.filter(|chip| chip.port(bus.name()).is_ok_and(|port| port.reads()));
        let mut rows = reader.map(Chip::commands).unwrap_or_default();
        // A command with parameters only sets up later reads.
        rows.retain(|row| row.name.starts_with("Read") && !row.pattern.contains(' '));
        let read_opcodes = (0..=255).filter(|&opcode| rows.iter().any(|row| row.matches(opcode))).collect();
        Words { read_opcodes, is_reading: false }
    }

    pub fn put(&mut self, time: Time, is_data: bool, byte: u8, script: &mut Script) {
        match (is_data, self.is_reading) {
            (true, true) => script.read(time, Dc::Data, byte),
            (true, false) => script.write(time, Dc::Data, byte),
            (false, _) => {
                self.is_reading = self.read_opcodes.contains(&byte);
                script.write(time, Dc::Command, byte);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Bit {
    /// When the clock rose for it, and when it had fallen before that.
    time: Time,
    fell: Time,
    level: bool,
    dc: bool,
}

pub(super) struct Spi {
    bus: Bus,
    length: usize,
    words: Words,
    word: u16,
    count: usize,
    /// The time of the word's latest bit.
    shifted: Time,
    /// The bits so far, while it is not known where a word begins.
    held: Option<Vec<Bit>>,
    /// Bits since the chip was selected.
    burst: usize,
    /// Selections that held whole words, and those that did not.
    whole: u64,
    broken: u64,
    rose: Option<Time>,
    fell: Option<Time>,
    data_moved: Option<Time>,
}

impl Spi {
    pub fn new(bus: Bus, chip: Option<&Chip>, starts_selected: bool) -> Self {
        Spi {
            bus,
            length: if bus == Bus::Spi3 { 9 } else { 8 },
            words: Words::new(chip, bus),
            word: 0,
            count: 0,
            shifted: 0,
            held: starts_selected.then(Vec::new),
            burst: 0,
            whole: 0,
            broken: 0,
            rose: None,
            fell: None,
            data_moved: None,
        }
    }

    /// Whether the chip sends the next bit, at this level of D/C. With three wires the word's first bit says so.
    fn is_read(&self, dc: bool) -> bool {
        let is_data = match self.bus {
            Bus::Spi3 => self.count > 0 && self.word >> (self.count - 1) & 1 == 1,
            _ => dc,
        };
        self.words.is_reading && is_data
    }

    fn shift(&mut self, bit: Bit, script: &mut Script) {
        if let Some(held) = &mut self.held {
            held.push(bit);
            if held.len() == HELD_LIMIT {
                self.release(false, script);
            }
            return;
        }
        // Reads are measured here, since only the words before a bit tell that the chip sends it.
        let previous = std::mem::replace(&mut self.shifted, bit.time);
        if self.is_read(bit.dc) && self.count > self.length - 8 {
            script.checker.measure(Span::ReadCycle, Some(previous), bit.time);
            script.checker.measure(Span::ReadPulse, Some(previous), bit.fell);
            script.checker.measure(Span::ReadRest, Some(bit.fell), bit.time);
        }
        (self.word, self.count) = (self.word << 1 | u16::from(bit.level), self.count + 1);
        if self.count == self.length {
            let is_data = if self.bus == Bus::Spi3 { self.word & 0x100 != 0 } else { bit.dc };
            self.words.put(bit.time, is_data, self.word as u8, script);
            self.count = 0;
        }
    }

    /// Decodes the held bits, but for those of a word that began before the capture.
    fn release(&mut self, ends_with_word: bool, script: &mut Script) {
        let Some(held) = self.held.take() else { return };
        let stray = if ends_with_word { held.len() % self.length } else { first_boundary(&held, self.length) };
        if stray > 0 {
            script.remarks.push(format!("the capture begins within a word, whose last {stray} bit(s) are left out"));
        }
        held.into_iter().skip(stray).for_each(|bit| self.shift(bit, script));
        self.burst = self.count;
    }

    /// Measures a change while the chip is selected.
    fn watch(&mut self, change: Change, script: &mut Script) {
        let (time, checker, writes) = (change.time, &mut script.checker, !self.words.is_reading);
        let is_read = self.is_read(change.after & DC != 0);
        let since_rise = |moment: Option<Time>, rose: Option<Time>| moment.filter(|_| rose.is_some() && moment >= rose);
        if change.moves(SDA) {
            if writes && !change.rises(SCK) && since_rise(self.data_moved, self.rose).is_none() {
                checker.measure(Span::Hold, self.rose, time);
            }
            // Between words the line may do as it likes.
            let is_early = change.rises(SCK) || change.after & SCK != 0;
            if writes && !is_early && !self.burst.is_multiple_of(self.length) {
                checker.data_changed(time, false);
            }
            self.data_moved = Some(time);
        }
        if change.rises(SCK) {
            checker.measure(Span::Cycle, self.rose.filter(|_| !is_read), time);
            checker.measure(Span::Rest, self.fell.filter(|_| !is_read), time);
            checker.measure(Span::Setup, self.data_moved.filter(|_| writes), time);
            self.rose = Some(time);
        } else if change.falls(SCK) {
            checker.measure(Span::Pulse, self.rose.filter(|_| writes || !is_read && self.count > 0), time);
            let moved = since_rise(self.data_moved, self.rose).filter(|&moved| writes && moved < time);
            if let Some((moved, rose)) = moved.zip(self.rose) {
                let delay = moved - rose;
                checker
                    .data_changed(moved, delay <= (time - rose) / 4 && delay <= checker.resolution.max(OUTPUT_DELAY));
            }
            self.fell = Some(time);
        }
    }
}

/// Where the first whole word begins: D/C changes between words, and pauses lie there too.
fn first_boundary(bits: &[Bit], length: usize) -> usize {
    let mut gaps: Vec<_> = bits.windows(2).map(|pair| pair[1].time - pair[0].time).collect();
    gaps.sort_unstable();
    let usual = gaps.get(gaps.len() / 2).copied().unwrap_or(0);
    let vote = |parts: &dyn Fn(&[Bit]) -> bool| {
        let mut votes = vec![0; length];
        bits.windows(2).enumerate().filter(|(_, pair)| parts(pair)).for_each(|(at, _)| votes[(at + 1) % length] += 1);
        let all: usize = votes.iter().sum();
        votes.iter().position(|&count| 2 * count > all)
    };
    let by_pause = || vote(&|pair| pair[1].time - pair[0].time > usual + usual / 2);
    vote(&|pair| pair[0].dc != pair[1].dc).or_else(by_pause).unwrap_or(0)
}

impl Decoder for Spi {
    fn change(&mut self, change: Change, script: &mut Script) {
        let (was_selected, selected) = (is_selected(change.before), is_selected(change.after));
        if self.bus == Bus::S8uc && change.moves(DC) && self.held.as_ref().is_none_or(|held| !held.is_empty()) {
            self.release(true, script);
            (self.count, self.burst) = (0, 0);
        }
        // A chip that raises BUSY has taken a whole command.
        if change.rises(BUSY) && self.held.as_ref().is_some_and(|held| !held.is_empty()) {
            self.release(false, script);
        }
        if selected {
            self.watch(change, script);
        }
        // A slow analyser sees a word's last clock and the end of the selection in one sample.
        if change.rises(SCK) && (selected || was_selected && self.count + 1 == self.length) {
            self.burst += 1;
            let (level, dc) = (change.after & SDA != 0, change.after & DC != 0);
            self.shift(Bit { time: change.time, fell: self.fell.unwrap_or(change.time), level, dc }, script);
        }
        if was_selected && !selected {
            self.release(true, script);
            self.whole += u64::from(self.burst > 0 && self.count == 0);
            self.broken += u64::from(self.burst >= 8 && self.count != 0);
            (self.count, self.burst, self.rose, self.fell, self.data_moved) = (0, 0, None, None, None);
        }
    }

    fn end(&mut self, script: &mut Script) {
        self.release(false, script);
        (self.count, self.burst, self.words.is_reading) = (0, 0, false);
    }

    fn wrong_bus_hint(&self) -> Option<&'static str> {
        (self.broken > self.whole).then_some(match self.bus {
            Bus::Spi3 => {
                "the transfers are not made of 9-bit words; if D/C has a channel, give --pin DC=NAME, and if \
                          not, capture again with D/C"
            }
            _ => {
                "the transfers are not made of 8-bit words; give --bus spi3 if they have 9 bits, or else capture \
                  again at a higher sample rate"
            }
        })
    }
}
