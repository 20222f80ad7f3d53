//! I2C.

use super::{Change, Decoder};
use crate::Time;
use crate::notes::Span;
use crate::pins::{SCK, SDA};
use crate::script::Script;

/// A byte and its acknowledge.
const FRAME: usize = 9;
const HELD_LIMIT: usize = 1 << 20;

#[derive(Default)]
pub(super) struct I2c {
    /// When the open transfer began.
    started: Option<Time>,
    /// Whether a stop has left the bus free.
    is_free: bool,
    bits: usize,
    byte: u8,
    /// The bits after a start at which both lines fell in one sample. SCL may only have dipped, and then its return is
    /// no clock; the number of bits tells.
    held: Option<Vec<(Time, bool)>>,
    rose: Option<Time>,
    fell: Option<Time>,
    data_moved: Option<Time>,
}

impl I2c {
    fn shift(&mut self, time: Time, level: bool, script: &mut Script) {
        let Some(started) = self.started else { return };
        if let Some(held) = &mut self.held {
            held.push((time, level));
            if held.len() == HELD_LIMIT {
                self.end(script);
            }
            return;
        }
        (self.byte, self.bits) = (self.byte << 1 | u8::from(level), self.bits + 1);
        if self.bits == 8 {
            script.i2c_start(started, self.byte >> 1, self.byte & 1 == 1);
            script.place(time);
        } else if self.bits % FRAME == 8 {
            script.i2c_byte(time, self.byte);
        }
    }
}

impl Decoder for I2c {
    fn change(&mut self, change: Change, script: &mut Script) {
        let time = change.time;
        if change.before & change.after & SCK != 0 {
            if change.moves(SDA) {
                self.end(script);
                (self.started, self.is_free) = (change.falls(SDA).then_some(time), change.rises(SDA));
            }
            return;
        }
        if self.started.is_none() {
            if std::mem::take(&mut self.is_free) && change.falls(SCK) && change.falls(SDA) {
                (self.started, self.held) = (Some(time), Some(Vec::new()));
            }
            return;
        }
        if change.moves(SDA) {
            self.data_moved = Some(time);
        }
        let is_sure = self.held.as_ref().is_none_or(|held| held.len() > 1);
        if change.rises(SCK) {
            if is_sure {
                script.checker.measure(Span::Cycle, self.rose, time);
                script.checker.measure(Span::Rest, self.fell, time);
                script.checker.measure(Span::Setup, self.data_moved, time);
            }
            self.rose = Some(time);
        } else if change.falls(SCK) {
            // A pulse is a bit only once it has ended without a start or a stop.
            if self.rose.is_some() {
                script.checker.measure(Span::Pulse, self.rose.filter(|_| is_sure), time);
                self.shift(time, change.before & SDA != 0, script);
            }
            self.fell = Some(time);
        }
    }

    fn end(&mut self, script: &mut Script) {
        if let Some(held) = self.held.take().filter(|held| held.len() % FRAME <= 1) {
            let dips = held.len() % FRAME;
            held.into_iter().skip(dips).for_each(|(time, level)| self.shift(time, level, script));
        }
        script.close();
        *self = I2c::default();
    }
}
