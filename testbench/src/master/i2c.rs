//! I2C.

use std::ops::Range;

use comseg_model::{Action, BusTiming, Reply};
use comseg_synth::BusLimits;

use super::{Master, Style};
use crate::error::UnknownPin;
use crate::pins::Pin;
use crate::rig::Rig;

const SPIKE_NS: u32 = 50;
/// SCL may take this long to fall, so SDA may seem to change so much before it (NXP UM10204, table 10). A core counts
/// that time in cycles, which from this clock on are short enough for all of it.
const FALL_NS: u32 = 120;
const BRIDGES_FALL_HZ: u64 = 50_000_000;

/// In nanoseconds.
#[derive(Clone, Copy)]
struct Speed {
    high: u32,
    low: u32,
    /// From SCL's fall to the change of SDA.
    change: [u32; 2],
    /// Set-up and hold of a start and a stop.
    condition: u32,
}

impl Speed {
    /// What the core's filters let through: so many cycles of its clock, which counts as 50 MHz if it is faster.
    fn fastest(clock_hz: u64) -> Self {
        let [high, low, condition] =
            [5, 8, 10].map(|cycles| (cycles * 1_000_000_000u64).div_ceil(clock_hz.min(50_000_000)) as u32);
        Speed { high, low, change: [0, 0], condition }
    }
}

/// Fast mode plus (NXP UM10204, table 10): no hold time, or 50 ns of set-up.
const ONE_MEGAHERTZ: Speed = Speed { high: 260, low: 740, change: [0, 690], condition: 260 };

pub(super) struct I2c {
    rated: Speed,
    speed: Speed,
    /// Whether the core's clock is fast enough for 1 MHz.
    has_fast_mode_plus: bool,
    style: Style,
    scl: Pin,
    sda: Pin,
    /// Between a start and a stop; SCL is then low.
    open: bool,
    /// A stop is due, unless a repeated start takes its place.
    stopping: bool,
    /// A byte has been read. The next action decides whether it is acknowledged.
    has_read: bool,
}

impl I2c {
    pub fn new(rig: &mut Rig, timing: BusTiming, mut style: Style) -> Result<Self, UnknownPin> {
        let high = if style.is_corner() { style.pick(timing.pulse..=timing.cycle - timing.rest) } else { timing.pulse };
        let ([scl, sda], low) = (rig.pinout.wires(["SCL", "SDA"])?, timing.cycle - high);
        rig.set(scl, true);
        rig.set(sda, true);
        let change = [timing.data_hold, low - timing.data_setup];
        let rated = Speed { high, low, change, condition: timing.control };
        let speed = if matches!(style, Style::Fast) { Speed::fastest(rig.clock_hz()) } else { rated };
        let has_fast_mode_plus = rig.clock_hz() >= BusLimits::FAST_MODE_PLUS_HZ;
        Ok(I2c { rated, speed, has_fast_mode_plus, style, scl, sda, open: false, stopping: false, has_read: false })
    }

    /// SCL's low time, in which SDA goes to `level`, and its rise.
    fn rise(&mut self, rig: &mut Rig, level: bool) {
        let change = self.speed.change[self.style.choice(2) as usize];
        if self.style.is_corner() && change > self.speed.change[0] {
            rig.pass(self.speed.change[0]);
            rig.set(self.sda, !level);
            rig.pass(change - self.speed.change[0]);
        } else {
            rig.pass(change);
        }
        rig.set(self.sda, level);
        self.hold(rig, self.speed.low - change, false, level);
        rig.set(self.scl, true);
    }

    /// Keeps both lines for `ns`, but perhaps for a spike in the middle.
    fn hold(&mut self, rig: &mut Rig, ns: u32, scl: bool, sda: bool) {
        if ns >= 10 * SPIKE_NS && self.style.once_in(32) {
            let (pin, level) = if self.style.once_in(2) { (self.scl, scl) } else { (self.sda, sda) };
            rig.pass(ns / 2);
            rig.set(pin, !level);
            rig.pass(SPIKE_NS);
            rig.set(pin, level);
            rig.pass(ns - ns / 2 - SPIKE_NS);
        } else {
            rig.pass(ns);
        }
    }

    /// One clock pulse; returns the level of SDA in it.
    fn clock(&mut self, rig: &mut Rig, level: bool) -> bool {
        self.pulse(rig, level, 0)
    }

    /// The same with SDA turning over so many nanoseconds before SCL falls.
    fn pulse(&mut self, rig: &mut Rig, level: bool, early: u32) -> bool {
        self.rise(rig, level);
        let seen = rig.is_high(self.sda);
        self.hold(rig, self.speed.high - early, true, level);
        if rig.is_high(self.sda) != seen {
            rig.fail("SDA does not hold while SCL is high");
        }
        if early > 0 {
            rig.set(self.sda, !level);
            rig.pass(early);
        }
        rig.set(self.scl, false);
        seen
    }

    fn byte(&mut self, rig: &mut Rig, byte: u8) -> Reply {
        for place in (0..8).rev() {
            let bit = byte >> place & 1 == 1;
            let falls_slowly = rig.clock_hz() >= BRIDGES_FALL_HZ && self.style.once_in(8);
            if self.pulse(rig, bit, FALL_NS * u32::from(falls_slowly)) != bit {
                rig.fail("the core pulls SDA low outside an acknowledge");
            }
        }
        self.style.drift(rig);
        Reply::Ack(!self.clock(rig, true))
    }

    /// A byte from the chip, or FFh if that leaves SDA to its pull-up.
    fn read(&mut self, rig: &mut Rig) -> u8 {
        if std::mem::replace(&mut self.has_read, true) {
            self.clock(rig, false);
        }
        let byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.clock(rig, true)));
        self.style.drift(rig);
        byte
    }

    /// Leaves the last byte of a read without its acknowledge.
    fn end_read(&mut self, rig: &mut Rig) {
        if std::mem::take(&mut self.has_read) && !self.clock(rig, true) {
            rig.fail("the core pulls SDA low where the host may acknowledge");
        }
    }

    /// A start if `to` is low, else a stop; an awkward master first begins a byte that it will not finish.
    fn condition(&mut self, rig: &mut Rig, to: bool) {
        if self.open {
            let cut_after = if self.style.once_in(4) { self.style.pick(1..=7) } else { 0 };
            for _ in 0..cut_after {
                let bit = self.style.once_in(2);
                self.clock(rig, bit);
            }
            self.rise(rig, !to);
        }
        rig.pass(self.speed.condition);
        rig.set(self.sda, to);
        rig.pass(if to { self.speed.low.max(self.speed.condition) } else { self.speed.condition });
        rig.set(self.scl, to);
        (self.open, self.stopping) = (!to, false);
    }
}

impl Master for I2c {
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply {
        let is_within = self.open && !self.stopping;
        if let Action::I2cRead(_) = action {
            return Reply::Byte(if is_within { self.read(rig) } else { 0xFF });
        }
        self.end_read(rig);
        match action {
            Action::I2cStart(address) => {
                if self.style.is_awkward() {
                    self.speed =
                        if self.style.once_in(4) || !self.has_fast_mode_plus { self.rated } else { ONE_MEGAHERTZ };
                }
                self.condition(rig, false);
                self.byte(rig, address)
            }
            Action::I2cWrite(byte) if is_within => self.byte(rig, byte),
            Action::I2cWrite(_) => Reply::Ack(false),
            _ => {
                self.stopping = self.open;
                if !self.style.once_in(2) {
                    self.release(rig);
                }
                Reply::None
            }
        }
    }

    fn release(&mut self, rig: &mut Rig) {
        if self.stopping {
            self.condition(rig, true);
        }
    }

    /// After each of a byte's bits. The eighth completes it, and only a reset can end the acknowledge.
    fn cuts(&self, by_reset: bool) -> Range<u32> {
        0..7 + u32::from(by_reset)
    }

    fn begin(&mut self, rig: &mut Rig, action: Action, cut: u32) -> bool {
        let (Action::I2cStart(byte) | Action::I2cWrite(byte)) = action else { return false };
        if matches!(action, Action::I2cStart(_)) {
            self.condition(rig, false);
        }
        for place in 0..=cut {
            self.clock(rig, byte << place & 0x80 != 0);
        }
        cut == 7
    }

    /// A stop, or the next start.
    fn abandon(&mut self, rig: &mut Rig) {
        if self.style.choice(2) == 0 {
            self.condition(rig, true);
        }
    }
}
