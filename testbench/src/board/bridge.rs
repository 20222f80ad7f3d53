//! The board's USB bridge: bytes to and from its two serial pins.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use comseg_bsp::protocol::BAUD;

use super::harness::{SERIAL_IN, SERIAL_OUT};
use crate::engine::Simulator;

/// Times are in hundredths of a cycle.
const CYCLE: u64 = 100;
/// The bits for which the line rests before the first byte, and between looks at an empty queue.
const REST: u64 = 4;

#[derive(Default)]
pub(super) struct Queues {
    pub to_board: VecDeque<u8>,
    pub from_board: Vec<u8>,
}

pub(super) fn lock(queues: &Mutex<Queues>) -> MutexGuard<'_, Queues> {
    queues.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A board with the bridge on it. The serial pins are no longer among its inputs.
pub(super) struct Bridge {
    board: Box<dyn Simulator>,
    queues: Arc<Mutex<Queues>>,
    /// A bit's length. The bridge has a crystal of its own, and is made 2% slow.
    bit: u64,
    now: u64,
    clock: bool,
    /// The bits that are going out, from the one on the line; a lone 1 is the stop bit. And when the next is due.
    sending: (u16, u64),
    /// The bits that have come in, above a marker that reaches bit 0 with the last of them. And when the next is taken.
    receiving: Option<(u16, u64)>,
}

impl Bridge {
    pub fn new(board: Box<dyn Simulator>, queues: Arc<Mutex<Queues>>, clock_hz: u64) -> Self {
        let bit = 102 * clock_hz / u64::from(BAUD);
        Bridge { board, queues, bit, now: 0, clock: false, sending: (1, REST * bit), receiving: None }
    }

    fn cycle(&mut self, line: bool) {
        self.now += CYCLE;
        if let (bits, due) = self.sending
            && self.now >= due
        {
            self.sending = match bits {
                2.. => (bits >> 1, due + self.bit),
                _ => lock(&self.queues)
                    .to_board
                    .pop_front()
                    .map_or((1, due + REST * self.bit), |byte| (0x200 | u16::from(byte) << 1, due + self.bit)),
            };
        }
        self.receiving = match self.receiving {
            None => (!line).then_some((0x100, self.now + self.bit + self.bit / 2 - CYCLE)),
            Some((bits, due)) if self.now < due => Some((bits, due)),
            Some((bits, due)) if bits & 1 == 0 => Some((bits >> 1 | u16::from(line) << 8, due + self.bit)),
            Some((bits, _)) => {
                lock(&self.queues).from_board.extend(line.then_some((bits >> 1) as u8));
                None
            }
        };
    }
}

impl Simulator for Bridge {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        let outputs = self.board.eval(inputs & !(1 << SERIAL_IN) | u64::from(self.sending.0 & 1) << SERIAL_IN)?;
        if !std::mem::replace(&mut self.clock, inputs & 1 == 1) && self.clock {
            self.cycle(outputs >> SERIAL_OUT & 1 == 1);
        }
        Some(outputs)
    }
}
