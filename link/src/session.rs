//! A board on the other end of a wire: one program at a time, sent again until its reply has come.

use std::time::Duration;

use comseg_bsp::protocol::{ANY_BUS, Op, VERSION};
use comseg_hdl::Core;
use comseg_model::{Chip, Fault, PlayError};

use crate::glass::Glass;
use crate::packet::{Decoder, encode};
use crate::program::Program;
use crate::{LinkError, Wire};

/// How long a reply may be late before the program is sent again: over USB, and in simulation.
const TIMEOUT: Duration = Duration::from_millis(250);
const SIMULATED_TIMEOUT: Duration = Duration::from_millis(1);
/// The times that a program is sent without any good packet coming back, and at all.
const SILENT_TRIES: u32 = 16;
const TRIES: u32 = 200;
const IS_REPLY: u16 = 0x8000;

/// The state of the chip as a program ended.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Status {
    pub busy: bool,
    pub settled: bool,
}

struct Reply {
    /// The protocol's version, the chip's number and the bus's.
    identity: [u8; 3],
    status: Status,
    /// The place of a read that ended the program, counted as the packet's bytes are, and what it gave.
    mismatch: Option<(usize, u8)>,
}

/// Programs go out, and replies and records come in.
pub(crate) struct Exchange<'w> {
    pub wire: &'w mut dyn Wire,
    decoder: Decoder,
    number: u8,
    /// The number that the next record has, unless some are lost.
    next_record: Option<u16>,
    pub lost_records: u64,
    pub records: Vec<Vec<u8>>,
}

impl Exchange<'_> {
    fn run(&mut self, program: &Program) -> Result<Reply, LinkError> {
        self.number = self.number.wrapping_add(1);
        let packet = encode(&[&[self.number], &program.bytes[..]].concat());
        let timeout = if self.wire.is_simulated() { SIMULATED_TIMEOUT } else { TIMEOUT };
        let (mut silent_tries, mut has_heard, mut bytes) = (0, false, Vec::new());
        for _ in 0..TRIES {
            self.wire.send(&packet)?;
            let (deadline, mut reply) = (self.wire.now() + program.time + timeout, None);
            (silent_tries, has_heard) = (silent_tries + 1, false);
            while reply.is_none() && self.wire.now() < deadline {
                self.wire.receive(&mut bytes)?;
                has_heard |= !bytes.is_empty();
                for content in Vec::from_iter(bytes.drain(..).filter_map(|byte| self.decoder.take(byte))) {
                    silent_tries = 0;
                    reply = reply.or(self.receive(&content)?);
                }
            }
            if let Some(reply) = reply {
                return Ok(reply);
            }
            if silent_tries == SILENT_TRIES {
                break;
            }
        }
        Err(match (has_heard, self.next_record) {
            (true, _) => LinkError::Garbled,
            (false, None) => LinkError::Silent,
            (false, Some(_)) => LinkError::Stopped,
        })
    }

    /// Keeps a record, or returns the reply to the latest program.
    fn receive(&mut self, packet: &[u8]) -> Result<Option<Reply>, LinkError> {
        let Some((&heading, content)) = packet.split_first_chunk() else { return Ok(None) };
        let heading = u16::from_be_bytes(heading);
        let (is_reply, record) = (heading & IS_REPLY != 0, heading & !IS_REPLY);
        let expected = self.next_record.replace(record + u16::from(!is_reply)).unwrap_or(record);
        self.lost_records += u64::from(record.wrapping_sub(expected) & !IS_REPLY);
        match *content {
            _ if !is_reply => self.records.push(content.to_vec()),
            [version @ 1..=VERSION, chip, bus, number, status, place, found] if number == self.number => {
                let [busy, settled, _, mismatch] = [0, 1, 2, 3].map(|bit| status >> bit & 1 == 1);
                let (status, mismatch) = (Status { busy, settled }, mismatch.then_some((place.into(), found)));
                return Ok(Some(Reply { identity: [version, chip, bus], status, mismatch }));
            }
            [version, ..] if !(1..=VERSION).contains(&version) => {
                return Err(LinkError::Unfit(format!(
                    "the board's link has version {version}, and this comseg's has {VERSION}; build and flash it again"
                )));
            }
            _ => {}
        }
        Ok(None)
    }
}

/// A board that has said which chip it holds.
pub struct Session<'w> {
    pub(crate) exchange: Exchange<'w>,
    pub(crate) core: &'static Core,
    chip: &'static Chip,
    bus: Option<&'static str>,
    pub(crate) hurries: bool,
    status: Status,
    program: Program,
    pub(crate) glass: Glass,
}

impl<'w> Session<'w> {
    /// Asks the board on `wire` what it holds.
    pub fn open(wire: &'w mut dyn Wire) -> Result<Self, LinkError> {
        let decoder = Decoder::default();
        let mut exchange =
            Exchange { wire, decoder, number: 0, next_record: None, lost_records: 0, records: Vec::new() };
        // The program is empty, so it does no harm if the board takes its number for that of an earlier one.
        let [version, chip, bus] = exchange.run(&Program::default())?.identity;
        let unknown = || LinkError::Unfit("the board holds a chip or a bus that this comseg does not know".into());
        let core = *Core::all().iter().find(|core| core.link_number() == Some(chip)).ok_or_else(unknown)?;
        let bus = (bus != ANY_BUS).then(|| core.buses.get(usize::from(bus)).ok_or_else(unknown)).transpose()?;
        let (chip, bus) = (Chip::named(core.name).map_err(|_| unknown())?, bus.map(|bus| bus.name));
        Ok(Session {
            exchange,
            core,
            chip,
            bus,
            hurries: false,
            status: Status::default(),
            program: Program::default(),
            glass: Glass::of(chip, version).ok_or_else(unknown)?,
        })
    }

    /// The chip that the board holds.
    pub fn chip(&self) -> &'static Chip {
        self.chip
    }

    /// Its bus, if it was built with only one.
    pub fn bus(&self) -> Option<&'static str> {
        self.bus
    }

    /// The board's time, from any start.
    pub fn now(&self) -> Duration {
        self.exchange.wire.now()
    }

    /// Whether no timer ran, and blinking pages were visible, when the board last replied.
    pub fn is_settled(&self) -> bool {
        self.status.settled
    }

    /// Makes the chip's timers, and the frames of e-paper and OLEDs, run fast while the link waits for them. That spares a
    /// simulation most of its time and leaves the picture the same, but is not for a board with a panel on it.
    pub fn hurry(&mut self) {
        self.hurries = true;
    }

    /// Lets the chip hear the headers again, at once.
    pub fn release(&mut self) -> Result<(), LinkError> {
        self.glass.take_kept_frame();
        self.push(Op::Release, 1, 0)?;
        self.flush().map(drop)
    }

    /// Adds to the program, for a line of a trace. Returns the status if the program was then full, and has been run.
    pub(crate) fn push(&mut self, op: Op, operand: u8, line: u64) -> Result<Option<Status>, LinkError> {
        self.program.push(op, operand, line);
        self.program.is_full().then(|| self.flush()).transpose()
    }

    /// Runs the program so far.
    pub(crate) fn flush(&mut self) -> Result<Status, LinkError> {
        let program = std::mem::take(&mut self.program);
        let reply = self.exchange.run(&program)?;
        self.status = reply.status;
        let lacking = |error| LinkError::Unfit(format!("the link cannot tell the paper's voltages: {error}"));
        self.glass.take_updates(&mut self.exchange.records).map_err(lacking)?;
        let Some((place, found)) = reply.mismatch else { return Ok(reply.status) };
        // The packet's number comes before the program, and the place is that of the byte after the operand.
        let operand =
            place.checked_sub(2).filter(|&operand| operand < program.bytes.len()).ok_or(LinkError::Garbled)?;
        let fault = Fault::Mismatch(format!("read {found:02X} where the trace expects {:02X}", program.bytes[operand]));
        Err(PlayError::Target { line: Some(program.lines[operand]), fault }.into())
    }
}
