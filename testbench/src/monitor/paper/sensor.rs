//! A temperature sensor of the LM75's kind, on the core's I2C master.

use std::time::Duration;

use crate::error::UnknownPin;
use crate::pins::{Pin, Pinout};

const ADDRESS: u8 = 0x48;
/// Only this many transfers are remembered.
const LOG_LIMIT: usize = 64;
/// A quarter of TSCL's period at 100 kHz. A core rounds it up to whole cycles.
const QUARTER: Duration = Duration::from_nanos(2500);
/// I2C's standard mode: the least hold time of a start and set-up time of a stop, and the least set-up time of data.
const START_STOP_TIME: Duration = Duration::from_micros(4);
const DATA_SETUP: Duration = Duration::from_nanos(250);

pub(crate) struct Sensor {
    scl: Pin,
    core_pulls: Pin,
    sda: Pin,
    fast: Pin,
    clock_hz: u64,
    /// The cycles in which TSCL, and the core's TSDA, last changed.
    changed: [u64; 2],
    /// In 1/16 °C; `None` leaves the pins to the pull-up.
    temperature: Option<i16>,
    /// Register 0 is the temperature, and the others read as 0.
    pointer: u8,
    /// The whole bytes since the start, if there has been one.
    transfer: Option<Vec<u8>>,
    /// The rising edges of this byte, and the bits that they have taken.
    bits: u32,
    shifted: u8,
    /// Whether the last byte was acknowledged.
    acknowledged: bool,
    pulls: bool,
    /// The latest transfers, from start to stop.
    pub log: Vec<Vec<u8>>,
}

impl Sensor {
    pub fn new(pinout: &Pinout, temperature: Option<i16>, clock_hz: u64) -> Result<Self, UnknownPin> {
        let [scl, core_pulls, sda, fast] = pinout.pins(["tscl", "tsda_oe", "tsda_in", "bench_fast"])?;
        let (transfer, log) = (None, Vec::new());
        Ok(Sensor {
            scl,
            core_pulls,
            sda,
            fast,
            clock_hz,
            changed: Default::default(),
            temperature,
            pointer: 0,
            transfer,
            bits: 0,
            shifted: 0,
            acknowledged: false,
            pulls: false,
            log,
        })
    }

    /// Takes the outputs before and after a rising edge of the system clock, and puts TSDA among `inputs`.
    pub fn observe(&mut self, before: u128, after: u128, inputs: &mut u64, cycle: u64) -> Result<(), String> {
        if !self.scl.is_high(before ^ after) && !self.core_pulls.is_high(before ^ after) {
            return Ok(());
        }
        if !self.fast.is_high((*inputs).into()) {
            self.check_timing(before, after, cycle)?;
        }
        let [was_high, is_high] = [before, after].map(|outputs| !self.pulls && !self.core_pulls.is_high(outputs));
        match (self.scl.is_high(before), self.scl.is_high(after)) {
            (true, true) if was_high && !is_high => (self.transfer, self.bits) = (Some(Vec::new()), 0),
            (true, true) if !was_high && is_high => self.stop()?,
            (false, true) if was_high != is_high => return Err("TSDA changes as TSCL rises".into()),
            (false, true) => self.take_bit(is_high),
            (true, false) => self.pulls = self.next_bit_is_low(),
            _ => {}
        }
        self.sda.write(inputs, !self.pulls && !self.core_pulls.is_high(after));
        Ok(())
    }

    fn check_timing(&mut self, before: u128, after: u128, cycle: u64) -> Result<(), String> {
        let moves = [self.scl, self.core_pulls].map(|pin| pin.is_high(before ^ after));
        let [clock_held, data_held] = self.changed.map(|earlier| cycle - earlier);
        let [quarter, start_stop_time, data_setup] = [QUARTER, START_STOP_TIME, DATA_SETUP]
            .map(|time| (time.as_nanos() as u64 * self.clock_hz).div_ceil(1_000_000_000));
        let is_first_fall = self.bits == 0 && self.transfer.as_ref().is_some_and(Vec::is_empty);
        let is_right = match (moves, self.scl.is_high(after)) {
            ([true, _], true) => clock_held == 2 * quarter && data_held >= data_setup,
            ([true, _], false) if is_first_fall => data_held >= start_stop_time,
            ([true, _], false) => clock_held == 2 * quarter,
            ([false, true], true) => clock_held >= start_stop_time,
            _ => true,
        };
        self.changed = std::array::from_fn(|line| if moves[line] { cycle } else { self.changed[line] });
        is_right.then_some(()).ok_or_else(|| "the sensor's bus does not keep I2C's times at 100 kHz".into())
    }

    fn stop(&mut self) -> Result<(), String> {
        // The clock rises once before a stop.
        if self.bits != 1 {
            return Err("the sensor's bus has a stop within a byte".into());
        }
        self.log.drain(..self.log.len().saturating_sub(LOG_LIMIT - 1));
        self.log.extend(self.transfer.take());
        Ok(())
    }

    fn take_bit(&mut self, high: bool) {
        self.bits = (self.bits + 1) % 9;
        if self.bits == 0 {
            self.acknowledged = !high;
            return;
        }
        self.shifted = self.shifted << 1 | u8::from(high);
        if let Some(bytes) = self.transfer.as_mut().filter(|_| self.bits == 8) {
            bytes.push(self.shifted);
            if let [first, pointer] = bytes[..]
                && first == ADDRESS << 1
            {
                self.pointer = pointer;
            }
        }
    }

    fn next_bit_is_low(&self) -> bool {
        let (Some(temperature), Some(bytes @ [first, ..])) = (self.temperature, self.transfer.as_deref()) else {
            return false;
        };
        let register = if self.pointer == 0 { (temperature << 4).to_be_bytes() } else { [0; 2] };
        match (first >> 1 == ADDRESS, first & 1 == 1, self.bits) {
            (false, ..) => false,
            (true, is_read, 8) => !is_read || bytes.len() == 1,
            (true, is_read, bit) => is_read && self.acknowledged && register[(bytes.len() - 1) % 2] << bit & 0x80 == 0,
        }
    }
}
