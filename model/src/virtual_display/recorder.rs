//! The chip behind a virtual display's pins.

use std::time::Duration;

use super::BusError;
use super::record::Record;
use super::unheard::Unheard;
use crate::bus::{Action, Bus, Dc, Reply, UNDRIVEN};
use crate::check::{Finding, Rule};
use crate::chip::Setup;
use crate::device::{Device, SETTLE_LIMIT_MS, Target};

/// The time that a poll of a high BUSY pin takes.
const POLL_TIME: Duration = Duration::from_millis(1);
const BUSY_TIMEOUT: Duration = Duration::from_millis(SETTLE_LIMIT_MS as u64);
/// An I2C write of data that is longer goes on in another line of the trace. Some hosts never stop theirs.
const LONGEST_TRANSFER: usize = 1 << 16;
/// The control byte before a stream of data.
pub(super) const DATA_FOLLOWS: u8 = 0x40;
/// What a transfer sends once its bytes have run out, which `embedded-hal` leaves to the implementation.
const FILLER: u8 = 0x00;

pub(super) struct Recorder {
    pub setup: Setup,
    pub dc: Dc,
    /// Chip select is low.
    pub is_selected: bool,
    /// The chip time since power-on.
    pub time: Duration,
    /// An action has come that needs a bus.
    pub has_traffic: bool,
    /// The latest byte that was written was data.
    pub is_after_data: bool,
    pub record: Record,
    device: Device,
    unheard: Unheard,
    /// The chip time since BUSY, which is still high, was first seen so.
    waited: Option<Duration>,
    /// The line of the first wait for BUSY that did not end, and whether the chip was in deep sleep.
    stuck: Option<(u64, bool)>,
}

impl Recorder {
    pub fn new(setup: &Setup) -> Self {
        Recorder {
            setup: setup.clone(),
            dc: Dc::Command,
            is_selected: true,
            time: Duration::ZERO,
            has_traffic: false,
            is_after_data: false,
            record: Record::new(setup),
            device: Device::new(setup),
            unheard: Unheard::default(),
            waited: None,
            stuck: None,
        }
    }

    pub fn act(&mut self, action: Action) -> Result<Reply, BusError> {
        if !self.is_selected && matches!(action, Action::Write(..) | Action::Read(..)) {
            self.unheard.note_unselected(self.record.next_line());
            return Ok(unanswered(action));
        }
        self.choose_bus(action)?;
        let is_heard = self.unheard.hears(action, self.record.next_line());
        Ok(if is_heard { self.apply(action) } else { unanswered(action) })
    }

    /// Makes sure that the bus carries `action`. A chip that is on its first bus and has had no traffic moves to I2C for
    /// I2C traffic.
    fn choose_bus(&mut self, action: Action) -> Result<(), BusError> {
        let is_bus_open = !self.has_traffic && self.setup.chip().ports.first() == Some(self.setup.port());
        if is_bus_open && matches!(action, Action::I2cStart(_)) {
            self.setup.set_bus(Bus::I2c.name()).map_err(|_| BusError::Unsupported)?;
            self.record.check_again(&self.setup);
        }
        if !self.setup.port().carries(action) {
            return Err(BusError::Unsupported);
        }
        self.has_traffic |= !matches!(action, Action::Reset | Action::Wait(_) | Action::WaitBusy);
        Ok(())
    }

    /// The chip's address, while it is on I2C.
    pub fn i2c_address(&self) -> Option<u8> {
        self.setup.i2c_address().filter(|_| self.setup.port().bus == Bus::I2c)
    }

    /// One I2C write.
    pub fn transfer(&mut self, address: u8, bytes: impl IntoIterator<Item = u8>) -> Result<(), BusError> {
        self.addressed(address, false, |recorder| {
            bytes.into_iter().try_for_each(|byte| recorder.act(Action::I2cWrite(byte)).map(drop))
        })
    }

    /// One I2C read.
    pub fn receive<'a>(&mut self, address: u8, bytes: impl IntoIterator<Item = &'a mut u8>) -> Result<(), BusError> {
        self.addressed(address, true, |recorder| {
            bytes.into_iter().try_for_each(|byte| recorder.read(Action::I2cRead(None)).map(|read| *byte = read))
        })
    }

    /// Does `body` between a start and a stop. It does so for another address too, so that the trace shows what the
    /// driver wanted.
    fn addressed(
        &mut self,
        address: u8,
        is_read: bool,
        body: impl FnOnce(&mut Self) -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        let start = Action::I2cStart(address << 1 | u8::from(is_read));
        self.choose_bus(start)?;
        if address > 0x7F || is_read && !self.setup.port().reads() {
            return Err(BusError::NoAcknowledge);
        }
        let reply = self.act(start)?;
        body(self)?;
        self.act(Action::I2cStop)?;
        if reply == Reply::Ack(true) { Ok(()) } else { Err(BusError::NoAcknowledge) }
    }

    /// The byte that the host sees in a read.
    pub fn read(&mut self, action: Action) -> Result<u8, BusError> {
        Ok(if let Reply::Byte(read) = self.act(action)? { read } else { UNDRIVEN })
    }

    /// Writes a byte with the level that the D/C pin has. These chips have one data line, so nothing comes back.
    pub fn shift_out(&mut self, byte: u8) -> Result<u8, BusError> {
        self.act(Action::Write(self.dc, byte)).map(|_| UNDRIVEN)
    }

    pub fn shift_in(&mut self) -> Result<u8, BusError> {
        self.read(Action::Read(Dc::Data, None))
    }

    /// One byte of an SPI transfer; `None` once the bytes to be written have run out.
    pub fn exchange(&mut self, written: Option<u8>) -> Result<u8, BusError> {
        let is_opcode = self.dc == Dc::Command && written.is_some();
        if self.is_answering() && !is_opcode { self.shift_in() } else { self.shift_out(written.unwrap_or(FILLER)) }
    }

    /// The byte that the next read of data would give, if the chip is to drive the SPI data line for it.
    pub fn next_answer(&self) -> Option<u8> {
        let is_driving = self.is_answering() && !self.unheard.is_held();
        is_driving.then(|| dyn_clone::clone_box(self.device.controller()).read(Dc::Data))?
    }

    /// A trace's `reset` stands for the pin's rise. What the fall cuts short, such as an update or a scroll, needs
    /// one of its own.
    pub fn set_reset_pin(&mut self, high: bool) -> Result<(), BusError> {
        match (high, self.unheard.is_held()) {
            (true, true) => return self.act(Action::Reset).map(drop),
            (false, false) => {
                let status = self.device.model.display_status();
                if status.is_some_and(|chip| chip.is_burning() || chip.is_scrolling()) || self.is_busy() {
                    self.apply(Action::Reset);
                }
                self.unheard.hold();
                self.record.touch();
            }
            _ => {}
        }
        Ok(())
    }

    pub fn is_busy(&mut self) -> bool {
        self.device.is_busy() == Ok(true)
    }

    /// Whether BUSY is high for some work, and not for deep sleep.
    pub fn is_working(&mut self) -> bool {
        self.is_busy() && !self.device.model.is_in_deep_sleep()
    }

    /// Tells the driver whether BUSY is high.
    pub fn read_busy(&mut self) -> bool {
        let is_busy = self.is_busy();
        if !is_busy {
            self.record.note_busy_low();
        }
        is_busy
    }

    /// Looks at the BUSY pin, which takes time while it is high.
    pub fn poll_busy(&mut self) -> Result<bool, BusError> {
        if !self.read_busy() {
            return Ok(false);
        }
        if *self.waited.get_or_insert_default() >= BUSY_TIMEOUT {
            self.stuck.get_or_insert((self.record.next_line() - 1, self.device.model.is_in_deep_sleep()));
            return Err(BusError::StuckBusy);
        }
        self.apply(Action::Wait(POLL_TIME));
        Ok(true)
    }

    /// Whether the chip drives the data line for the next byte, after a command that reads.
    fn is_answering(&self) -> bool {
        self.setup.port().reads() && self.device.controller().only_reads()
    }

    /// A copy of the chip, which may run on. One that is still held in reset is as after one.
    pub fn copy(&self) -> Device {
        let mut device = self.device.clone();
        if self.unheard.is_held() {
            device.apply(Action::Reset);
        }
        device
    }

    pub fn findings(&mut self) -> Vec<Finding> {
        let mut given = self.unheard.findings(self.record.next_line());
        if let Some((line, is_asleep)) = self.stuck {
            let rule = if is_asleep && !self.record.allows(Rule::Asleep) { Rule::Asleep } else { Rule::Timeout };
            let cause = if is_asleep { ", since the chip is in deep sleep" } else { "" };
            given.push(Finding::new(rule, line, format!("{}{cause}", BusError::StuckBusy)));
        }
        self.record.findings(self.unheard.is_held(), &given)
    }

    /// The trace, unless it has been dropped.
    pub fn trace(&mut self) -> Option<String> {
        self.record.text(self.unheard.is_held())
    }

    /// Brings the trace's file up to date.
    pub fn flush(&mut self) {
        self.record.flush(self.unheard.is_held());
    }

    /// Gives the chip `action`, and records it.
    fn apply(&mut self, action: Action) -> Reply {
        if let (Action::I2cWrite(_), transfer @ &[start, ..]) = (action, self.record.transfer())
            && transfer.len() >= LONGEST_TRANSFER
            && self.device.streams_data()
        {
            [Action::I2cStop, start, Action::I2cWrite(DATA_FOLLOWS)].into_iter().for_each(|it| self.record.push(it));
        }
        match action {
            Action::Write(dc, _) => self.is_after_data = dc == Dc::Data,
            Action::I2cWrite(_) => self.is_after_data = self.device.streams_data(),
            _ => {}
        }
        self.record.push(action);
        let reply = self.device.apply(action);
        let time = if let Action::Wait(time) = action { time } else { Duration::ZERO };
        self.time = self.time.saturating_add(time);
        if let Some(waited) = self.waited {
            self.waited = self.is_busy().then(|| waited.saturating_add(time));
        }
        reply
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.record.close(self.unheard.is_held());
    }
}

/// What the host gets from a chip that does not listen.
fn unanswered(action: Action) -> Reply {
    match action {
        Action::Read(..) | Action::I2cRead(_) => Reply::Byte(UNDRIVEN),
        Action::I2cStart(_) | Action::I2cWrite(_) => Reply::Ack(false),
        _ => Reply::None,
    }
}
