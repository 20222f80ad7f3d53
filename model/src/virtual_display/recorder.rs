//! The chip behind a virtual display's pins, and the record of its traffic.

use std::collections::BTreeSet;
use std::time::Duration;

use super::BusError;
use crate::bus::{Action, Bus, Dc, Reply, Step, UNDRIVEN};
use crate::check::{Checker, Finding, Rule};
use crate::chip::Setup;
use crate::device::{Device, SETTLE_LIMIT_MS, Target};
use crate::trace;

/// Data on one line of the trace.
const LINE_BYTES: usize = 1024;
/// The time that a poll of a high BUSY pin takes.
const POLL_TIME: Duration = Duration::from_millis(1);
const BUSY_TIMEOUT: Duration = Duration::from_millis(SETTLE_LIMIT_MS as u64);

pub(super) struct Recorder {
    pub setup: Setup,
    pub dc: Dc,
    pub allowed: Vec<Rule>,
    device: Device,
    statements: Vec<Vec<Action>>,
    /// The setup has the chip's first bus, which may be so only for lack of a choice, and no traffic has come.
    is_bus_open: bool,
    /// The statement of the I2C transfer that has not been stopped.
    open_transfer: Option<usize>,
    /// While the reset pin is low: the bytes that have been ignored.
    held: Option<u64>,
    /// No byte has come yet, and no reset has ended.
    is_at_power_up: bool,
    /// For each reset during which bytes were ignored: its statement, and their number.
    ignored: Vec<(usize, u64)>,
    /// The chip time since BUSY, which is still high, was first seen so.
    waited: Option<Duration>,
    /// The statements that are waits in which the driver saw BUSY low.
    polled: BTreeSet<usize>,
    /// The statement of the first wait for BUSY that did not end, and whether the chip was in deep sleep.
    stuck: Option<(usize, bool)>,
}

impl Recorder {
    pub fn new(setup: &Setup) -> Self {
        Recorder {
            setup: setup.clone(),
            dc: Dc::Command,
            allowed: Vec::new(),
            device: Device::new(setup),
            statements: Vec::new(),
            is_bus_open: setup.chip().ports.first() == Some(setup.port()),
            open_transfer: None,
            held: None,
            is_at_power_up: true,
            ignored: Vec::new(),
            waited: None,
            polled: BTreeSet::new(),
            stuck: None,
        }
    }

    pub fn act(&mut self, action: Action) -> Result<Reply, BusError> {
        self.choose_bus(action)?;
        // A driver may ask for the status to see whether the reset is over.
        let is_byte = matches!(action, Action::Write(..) | Action::Read(Dc::Data, _) | Action::I2cWrite(_));
        // One stray byte is what pins give while they are being set up.
        let is_stray = is_byte && std::mem::take(&mut self.is_at_power_up);
        match (action, &mut self.held) {
            (Action::Reset, held) => {
                self.ignored.extend(held.take().filter(|&bytes| bytes > 0).map(|bytes| (self.statements.len(), bytes)));
                self.is_at_power_up = false;
            }
            (Action::Wait(_) | Action::WaitBusy, _) | (_, None) => {}
            (_, Some(bytes)) => {
                *bytes += u64::from(is_byte && !is_stray);
                return Ok(match action {
                    Action::Read(..) | Action::I2cRead(_) => Reply::Byte(UNDRIVEN),
                    Action::I2cStart(_) | Action::I2cWrite(_) => Reply::Ack(false),
                    _ => Reply::None,
                });
            }
        }
        Ok(self.apply(action))
    }

    /// Makes sure that the bus carries `action`. A chip that is on its first bus and has had no traffic moves to I2C for
    /// I2C traffic.
    fn choose_bus(&mut self, action: Action) -> Result<(), BusError> {
        if self.is_bus_open && matches!(action, Action::I2cStart(_)) {
            self.setup.set_bus(Bus::I2c.name()).map_err(|_| BusError::Unsupported)?;
        }
        if !self.setup.port().carries(action) {
            return Err(BusError::Unsupported);
        }
        self.is_bus_open &= matches!(action, Action::Reset | Action::Wait(_) | Action::WaitBusy);
        Ok(())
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

    /// A trace's `reset` stands for the pin's rise. What the fall cuts short, such as an update or a scroll, needs
    /// one of its own.
    pub fn set_reset_pin(&mut self, high: bool) -> Result<(), BusError> {
        match (high, self.held) {
            (true, Some(_)) => return self.act(Action::Reset).map(drop),
            (false, None) => {
                let status = self.device.model.display_status();
                if status.is_some_and(|chip| chip.is_burning() || chip.is_scrolling()) || self.is_busy() {
                    self.apply(Action::Reset);
                }
                self.held = Some(0);
            }
            _ => {}
        }
        Ok(())
    }

    fn is_busy(&mut self) -> bool {
        self.device.is_busy() == Ok(true)
    }

    /// Tells the driver whether BUSY is high.
    pub fn read_busy(&mut self) -> bool {
        let is_busy = self.is_busy();
        if !is_busy && matches!(self.statements.last().map(Vec::as_slice), Some([Action::Wait(_)])) {
            self.polled.insert(self.statements.len() - 1);
        }
        is_busy
    }

    /// Looks at the BUSY pin, which takes time while it is high.
    pub fn poll_busy(&mut self) -> Result<bool, BusError> {
        if !self.read_busy() {
            return Ok(false);
        }
        if *self.waited.get_or_insert_default() >= BUSY_TIMEOUT {
            let statement = self.statements.len().saturating_sub(1);
            self.stuck.get_or_insert((statement, self.device.model.is_in_deep_sleep()));
            return Err(BusError::StuckBusy);
        }
        self.apply(Action::Wait(POLL_TIME));
        Ok(true)
    }

    /// Whether the chip drives the data line for the next byte, after a command that reads.
    pub fn is_answering(&self) -> bool {
        self.setup.port().reads() && self.device.controller().only_reads()
    }

    /// The statements of the trace. A chip that is still held in reset is as after one.
    pub fn statements(&self) -> impl Iterator<Item = &[Action]> {
        self.statements.iter().map(Vec::as_slice).chain(self.held.map(|_| &[Action::Reset][..]))
    }

    pub fn findings(&self) -> Vec<Finding> {
        let first_line = trace::write(&self.setup, []).lines().count() as u64 + 1;
        let mut checker = Checker::new(&self.setup, None);
        self.allowed.iter().for_each(|&rule| checker.allow(rule));

        let held = self.held.filter(|&bytes| bytes > 0).map(|bytes| (self.statements.len(), bytes));
        let mut resets = self.ignored.iter().copied().chain(held);
        if let Some((statement, bytes)) = resets.next() {
            let message = format!("{bytes} byte(s) come while the reset pin is low");
            let finding = Finding::new(Rule::InReset, first_line + statement as u64, message);
            checker.add(Finding { count: 1 + resets.count() as u64, ..finding });
        }
        if let Some((statement, is_asleep)) = self.stuck {
            let rule = if is_asleep && !self.allowed.contains(&Rule::Asleep) { Rule::Asleep } else { Rule::Timeout };
            let cause = if is_asleep { ", since the chip is in deep sleep" } else { "" };
            checker.add(Finding::new(rule, first_line + statement as u64, format!("{}{cause}", BusError::StuckBusy)));
        }

        let play = |take: &mut dyn FnMut(Step)| {
            for (statement, actions) in self.statements().enumerate() {
                // On a slower module, a driver that looks at BUSY would have waited for longer.
                let rest = self.polled.contains(&statement).then_some(&Action::WaitBusy);
                actions.iter().chain(rest).for_each(|&action| take(Step::new(first_line + statement as u64, action)));
            }
            Ok(())
        };
        checker.check_with_modules(play).unwrap_or_default()
    }

    /// Gives the chip `action`, and records it.
    fn apply(&mut self, action: Action) -> Reply {
        self.record(action);
        let reply = self.device.apply(action);
        if let Some(waited) = self.waited {
            let time = if let Action::Wait(time) = action { time } else { Duration::ZERO };
            self.waited = self.is_busy().then(|| waited.saturating_add(time));
        }
        reply
    }

    fn record(&mut self, action: Action) {
        match action {
            Action::I2cWrite(_) | Action::I2cRead(_) | Action::I2cStop => return self.record_in_transfer(action),
            Action::I2cStart(_) => self.open_transfer = Some(self.statements.len()),
            Action::Reset => self.open_transfer = None,
            _ => {}
        }
        let statement = self.statements.last_mut().filter(|statement| statement.len() < LINE_BYTES);
        match (statement, action) {
            (Some(statement), Action::Wait(more)) if matches!(statement[..], [Action::Wait(time)] if time.saturating_add(more).as_secs() < 3600) => {
                if let Action::Wait(time) = &mut statement[0] {
                    *time += more;
                }
            }
            (Some(statement), Action::Write(Dc::Data, _)) if matches!(statement[0], Action::Write(Dc::Data, _)) => {
                statement.push(action)
            }
            _ => self.statements.push(vec![action]),
        }
    }

    /// A transfer is one line of a trace, so a wait within it comes after it there. A byte outside a transfer, or against
    /// its direction, reaches nobody.
    fn record_in_transfer(&mut self, action: Action) {
        let Some(statement) = self.open_transfer.map(|open| &mut self.statements[open]) else { return };
        let is_read = matches!(statement[0], Action::I2cStart(byte) if byte & 1 == 1);
        if action == Action::I2cStop {
            self.open_transfer = None;
        } else if is_read != matches!(action, Action::I2cRead(_)) {
            return;
        }
        statement.push(action);
    }
}
