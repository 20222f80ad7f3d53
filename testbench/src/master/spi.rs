//! SPI with a D/C pin, with a ninth bit in its place, or without a chip select.

use std::ops::Range;

use comseg_model::{Action, Bus, BusTiming, Dc, Port, Reply};

use super::{Master, Style};
use crate::error::UnknownPin;
use crate::pins::Pin;
use crate::rig::Rig;

/// In a read, from the chip select to the clock's first rise; in nanoseconds.
const READ_SELECT: u32 = 100;
/// In a corner, the chip select and D/C are this close to the clock's rise: the least that any datasheet gives.
const LEAST_NS: u32 = 5;

pub(super) struct Spi {
    bus: Bus,
    timing: BusTiming,
    style: Style,
    /// S8uc may lack a chip select, and three-wire SPI has no D/C.
    cs: Option<Pin>,
    cs2: Option<Pin>,
    dc: Option<Pin>,
    sck: Pin,
    sda: Pin,
    selected: bool,
    /// Mode 3 and not mode 0.
    rests_high: bool,
    /// Whether the last byte was a read.
    has_read: bool,
}

impl Spi {
    pub fn new(rig: &mut Rig, port: &Port, mut style: Style) -> Result<Self, UnknownPin> {
        let wire_unless =
            |bus, signal| if port.bus == bus { Ok(rig.optional_wire(signal)) } else { rig.try_wire(signal).map(Some) };
        let (cs, cs2, dc) = (wire_unless(Bus::S8uc, "CS")?, rig.optional_wire("CS2"), wire_unless(Bus::Spi3, "DC")?);
        let [sck, sda] = rig.pinout.wires(["SCK", "SDA"])?;
        let rests_high = if style.is_corner() { style.choice(2) == 1 } else { style.once_in(2) };
        rig.set_optional(cs, true);
        rig.set_optional(cs2, true);
        rig.set(sck, rests_high);
        Ok(Spi {
            bus: port.bus,
            timing: port.timing,
            style,
            cs,
            cs2,
            dc,
            sck,
            sda,
            selected: false,
            rests_high,
            has_read: false,
        })
    }

    fn select(&mut self, rig: &mut Rig) {
        if !std::mem::replace(&mut self.selected, true) {
            rig.set_optional(self.cs, false);
            rig.set_optional(self.cs2, true);
            rig.pass(self.timing.control);
        }
    }

    fn word_length(&self) -> u32 {
        if self.bus == Bus::Spi3 { 9 } else { 8 }
    }

    /// The first `bits` of the word for `byte`.
    fn shift(&mut self, rig: &mut Rig, is_data: u8, byte: u8, bits: u32) {
        let BusTiming { cycle, pulse, rest, data_setup, data_hold, control, .. } = self.timing;
        let high = if self.style.is_awkward() { self.style.pick(pulse..=cycle - rest) } else { cycle / 2 };
        let word = u32::from(is_data) << 8 | u32::from(byte);
        if self.dc.is_some_and(|dc| rig.get(dc) != u64::from(is_data)) {
            rig.pass(control.saturating_sub(pulse));
            rig.set_optional(self.dc, is_data);
        }
        for place in 0..bits {
            let bit = (word >> (self.word_length() - 1 - place) & 1) as u8;
            // With a chip select, D/C counts only around the last bit.
            if self.bus == Bus::Spi4 {
                rig.set_optional(
                    self.dc,
                    if (1..5).contains(&place) { self.style.outside_window(is_data) } else { is_data },
                );
            }
            rig.set(self.sck, false);
            rig.set(self.sda, self.style.outside_window(bit));
            rig.pass(cycle - high - data_setup);
            rig.set(self.sda, bit);
            rig.pass(data_setup);
            rig.set(self.sck, true);
            rig.pass(data_hold);
            rig.set(self.sda, self.style.outside_window(bit));
            rig.pass(high - data_hold);
        }
        rig.set(self.sck, self.rests_high);
        self.style.drift(rig);
    }

    /// The same with no time to spare: the cycle is never stretched, and each line is right only around its edge.
    fn shift_tightly(&mut self, rig: &mut Rig, is_data: u8, byte: u8, bits: u32) {
        let BusTiming { cycle, pulse, rest, data_setup, data_hold, access, early_dc_hold, .. } = self.timing;
        let (high, length) = (self.style.pick(pulse..=cycle - rest), self.word_length());
        let (rise, word) = (cycle - high, u32::from(is_data) << 8 | u32::from(byte));
        let (early, late) = (rise - LEAST_NS.min(rise - 1), rise + LEAST_NS.min(high));
        // S8uc counts D/C's changes, and a chip that can be read takes its level with the first bit too.
        let holds_dc = self.bus == Bus::S8uc || access > 0;
        let (sck, sda) = (Some(self.sck), Some(self.sda));
        for place in 0..bits {
            let bit = (word >> (length - 1 - place) & 1) as u8;
            let mut changes = vec![
                (0, sck, 0),
                (0, sda, !bit),
                (rise - data_setup, sda, bit),
                (rise, sck, 1),
                (rise + data_hold, sda, !bit),
            ];
            if place == 0 {
                changes.extend([(early, self.cs, 0), (early, self.dc, if holds_dc { is_data } else { !is_data })]);
            }
            // The UC1681 takes D/C as the clock falls before the last bit.
            if place == length - 2 {
                changes.push((cycle - 1, self.dc, is_data));
            }
            self.selected = place < length - 1 || self.bus == Bus::S8uc || self.rests_high;
            if place == length - 1 {
                let dc_ends = if early_dc_hold > 0 { early_dc_hold.min(early) } else { late };
                changes.extend((!holds_dc).then_some((dc_ends, self.dc, !is_data)));
                changes.extend((!self.selected).then_some((late, self.cs, 1)));
            }
            changes.sort_by_key(|&(time, ..)| time);
            let mut now = 0;
            for (time, pin, level) in changes {
                rig.pass(time - std::mem::replace(&mut now, time));
                rig.set_optional(pin, level);
            }
            rig.pass(cycle - now);
        }
        rig.set(self.sck, self.rests_high);
    }

    /// A byte from the chip, on the data line, which is pulled up while the host lets go of it.
    fn read(&mut self, rig: &mut Rig) -> u8 {
        let BusTiming { access, read_pulse, read_cycle, .. } = self.timing;
        // The clock may still be high from a write at the full rate.
        if !std::mem::replace(&mut self.has_read, true) {
            rig.pass(read_pulse);
        }
        if self.style.once_in(8) || self.style.is_corner() && !self.rests_high {
            self.deselect(rig);
        }
        if !self.style.is_corner() {
            self.select(rig);
        }
        rig.set_optional(self.dc, true);
        // With three wires the first bit is D/C, which is high too.
        rig.set(self.sda, true);
        let mut byte = 0;
        for _ in 0..self.word_length() {
            let high = self.style.pick(read_pulse..=read_cycle - read_pulse);
            rig.set(self.sck, false);
            rig.pass(read_cycle - high - READ_SELECT);
            rig.set_optional(self.cs, false);
            self.selected = true;
            rig.pass(READ_SELECT - (read_pulse - access));
            let bit = rig.is_high(self.sda);
            rig.pass(read_pulse - access);
            let at_the_edge = rig.is_high(self.sda);
            rig.set(self.sck, true);
            rig.pass(high);
            if at_the_edge != bit || rig.is_high(self.sda) != bit {
                rig.fail("SDA changes within a bit of a read");
            }
            byte = byte << 1 | u8::from(bit);
        }
        rig.set(self.sck, self.rests_high);
        self.style.drift(rig);
        byte
    }

    fn deselect(&mut self, rig: &mut Rig) {
        if std::mem::take(&mut self.selected) {
            let by_second = self.cs2.is_some() && self.style.once_in(2);
            rig.pass(self.timing.control.saturating_sub(self.timing.pulse));
            rig.set_optional(if by_second { self.cs2 } else { self.cs }, !by_second);
            rig.pass(self.timing.control);
        }
    }
}

impl Master for Spi {
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply {
        let Action::Write(dc, byte) = action else { return Reply::Byte(self.read(rig)) };
        self.has_read = false;
        let is_data = u8::from(dc == Dc::Data);
        if self.style.is_corner() {
            self.shift_tightly(rig, is_data, byte, self.word_length());
            return Reply::None;
        }
        if self.style.once_in(16) {
            self.select(rig);
            let bits = self.style.pick(1..=7);
            self.shift(rig, is_data, !byte, bits);
            self.abandon(rig);
        }
        if self.style.once_in(16) {
            self.deselect(rig);
            // Another chip's byte.
            self.shift(rig, is_data, !byte, self.word_length());
        }
        self.select(rig);
        self.shift(rig, is_data, byte, self.word_length());
        Reply::None
    }

    fn release(&mut self, rig: &mut Rig) {
        if self.bus != Bus::S8uc {
            self.deselect(rig);
        }
    }

    fn cuts(&self, _: bool) -> Range<u32> {
        0..self.word_length() - 1
    }

    fn begin(&mut self, rig: &mut Rig, action: Action, cut: u32) -> bool {
        if let Action::Write(dc, byte) = action {
            self.shift_tightly(rig, u8::from(dc == Dc::Data), byte, cut + 1);
        }
        false
    }

    fn abandon(&mut self, rig: &mut Rig) {
        if self.bus == Bus::S8uc {
            for _ in 0..2 {
                let level = self.dc.is_some_and(|dc| rig.is_high(dc));
                rig.set_optional(self.dc, !level);
                rig.pass(self.timing.cycle);
            }
        } else {
            self.deselect(rig);
        }
    }
}
