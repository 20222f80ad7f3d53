//! From a trace's steps to the board's programs.

use std::time::Duration;

use comseg_bsp::protocol::{Op, WAIT_UNIT, hold_straps};
use comseg_model::trace::TraceError;
use comseg_model::{Action, Bus, Dc, Fault, PlayError, Role, Setup, Step};

use crate::glass::FrameClock;
use crate::session::Status;
use crate::{LinkError, Session};

/// The longest that BUSY or a timer is waited for.
const SETTLE_LIMIT: Duration = Duration::from_secs(60);
/// A reset pulse, and the recovery after it, in units of waiting.
const RESET_UNITS: [u8; 2] = [1, 4];
const RESET_BIT: u8 = 0x08;

impl Session<'_> {
    /// Resets the chip with the bus and straps of `setup`, plays the steps into its pins, and lets its timers end.
    /// A board with one bus uses that. The chip hears the headers again once an outside host moves a pin.
    pub fn play(
        &mut self,
        setup: &Setup,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
    ) -> Result<(), LinkError> {
        let (held, wanted) = (self.chip().name, setup.chip().name);
        if held != wanted {
            return Err(LinkError::Unfit(format!(
                "the board holds the {held}, and the trace is for the {wanted}; flash what `comseg synth --chip {wanted}` makes"
            )));
        }
        let mut setup = setup.clone();
        self.bus().map(|bus| setup.set_bus(bus)).transpose().map_err(|error| LinkError::Unfit(error.to_string()))?;
        let lost_before = self.lost_records();
        self.glass.take_kept_frame();
        let played = self.play_held(&setup, steps);
        if matches!(played, Ok(()) | Err(LinkError::Play(_) | LinkError::Unfit(_))) {
            // A chip that is left within a read would hold SDA low for the next host.
            if played.is_err() && setup.port().bus == Bus::I2c {
                self.push(Op::Condition, 1, 0)?;
            }
            self.push(Op::Release, 0, 0)?;
            self.flush()?;
        }
        match self.lost_records() - lost_before {
            0 => played,
            lost => played.and(Err(LinkError::Lost(lost))),
        }
    }

    fn play_held(
        &mut self,
        setup: &Setup,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
    ) -> Result<(), LinkError> {
        let (hold, more_straps) = self.hold(setup);
        more_straps.map(|levels| self.push(Op::Straps, levels, 0)).transpose()?;
        let mut clock = (self.hurries && self.glass.counts_frames()).then(|| FrameClock::new(setup));
        let draws = self.chip().commands().iter().any(|row| row.role == Role::Drawing);
        self.reset(hold, 0)?;
        // The reset pin of such a chip keeps the registers of an earlier trace.
        if let Some(opcode) = self.chip().software_reset() {
            self.push(Op::Command, opcode, 0)?;
            self.settle()?;
        }
        let mut steps = steps.into_iter().peekable();
        while let Some(step) = steps.next() {
            let Step { line, action, repeat, .. } = step.map_err(PlayError::from)?;
            if !setup.port().carries(action) {
                let bus = setup.port().bus;
                return Err(LinkError::Unfit(format!(
                    "the board has only the {bus} bus, which cannot carry line {line}"
                )));
            }
            // A trace gives a graphics engine no time, so the link waits for it as a polite host does.
            if draws && !matches!(action, Action::Write(Dc::Data, _)) {
                self.push(Op::WaitBusy, u8::MAX, line)?;
            }
            for left in (0..repeat).rev() {
                match (action, clock.as_mut().map(|clock| clock.follow(action))) {
                    (Action::Wait(_), Some(frames)) => self.pass_frames(frames, line)?,
                    // A host acknowledges each byte of a read but the last.
                    (Action::I2cRead(expected), _) => {
                        let goes_on =
                            left > 0 || matches!(steps.peek(), Some(Ok(Step { action: Action::I2cRead(_), .. })));
                        self.act(Action::Read(if goes_on { Dc::Data } else { Dc::Command }, expected), hold, line)?;
                    }
                    _ => self.act(action, hold, line)?,
                }
            }
        }
        if draws {
            self.push(Op::WaitBusy, u8::MAX, 0)?;
        }
        if self.glass.counts_frames() { self.keep_next_frame() } else { self.settle() }
    }

    /// The operand that takes the chip's pins with the bus and the straps of `setup`, and that for the straps beyond the
    /// fourth, if there are any.
    fn hold(&self, setup: &Setup) -> (u8, Option<u8>) {
        let bus = self.core.buses.iter().position(|bus| bus.name == setup.port().bus.name()).unwrap_or_default();
        let straps = Vec::from_iter(hold_straps(self.core, &self.core.buses[bus..=bus]));
        let level = |name| u8::from(setup.optional_strap(name) == Some(true));
        let levels = straps.iter().rev().fold(0, |levels, (name, _)| levels << 1 | level(name));
        (levels << 4 | bus as u8, (straps.len() > 4).then_some(levels >> 4))
    }

    fn act(&mut self, action: Action, hold: u8, line: u64) -> Result<(), LinkError> {
        let (op, operand) = match action {
            Action::Write(Dc::Command, byte) => (Op::Command, byte),
            Action::Write(Dc::Data, byte) | Action::I2cWrite(byte) => (Op::Data, byte),
            Action::Read(Dc::Command, Some(expected)) => (Op::ExpectStatus, expected),
            Action::Read(Dc::Data, Some(expected)) => (Op::ExpectData, expected),
            Action::Read(Dc::Command, None) => (Op::ReadStatus, 0),
            Action::Read(Dc::Data, None) => (Op::ReadData, 0),
            Action::I2cStart(address) => {
                self.push(Op::Condition, 0, line)?;
                (Op::Data, address)
            }
            Action::I2cStop => (Op::Condition, 1),
            Action::Reset => return self.reset(hold, line),
            Action::Wait(time) => return self.pass(time, line),
            Action::WaitBusy if self.glass.follows_updates() => return self.wait_for_update(line),
            _ => return Ok(()),
        };
        self.push(op, operand, line).map(drop)
    }

    fn reset(&mut self, hold: u8, line: u64) -> Result<(), LinkError> {
        let [pulse, recovery] = RESET_UNITS;
        let program = [(Op::Hold, hold | RESET_BIT), (Op::Wait, pulse), (Op::Hold, hold), (Op::Wait, recovery)];
        program.into_iter().try_for_each(|(op, operand)| self.push(op, operand, line).map(drop))
    }

    fn pass(&mut self, time: Duration, line: u64) -> Result<(), LinkError> {
        if !self.hurries {
            return self.wait(Op::Wait, units(time), line);
        }
        // A part of an e-paper update has to take its real time, since its frames are not milliseconds.
        let skipped = if self.glass.follows_updates() { 0 } else { time.as_millis() };
        self.wait(Op::Hurry, skipped, line)?;
        self.wait(Op::WaitSettled, units(time) - skipped * units(Duration::from_millis(1)), line)
    }

    /// Waits for that many units of `op`. All but a plain wait end with the first program after which the chip is settled.
    fn wait(&mut self, op: Op, mut units: u128, line: u64) -> Result<(), LinkError> {
        while units > 0 {
            let some = units.min(u8::MAX.into());
            units -= some;
            if self.push(op, some as u8, line)?.is_some_and(|status| status.settled && op != Op::Wait) {
                break;
            }
        }
        Ok(())
    }

    fn wait_for_update(&mut self, line: u64) -> Result<(), LinkError> {
        self.settle()?;
        let cause = match self.flush()? {
            Status { busy: false, .. } => return Ok(()),
            Status { settled: true, .. } => "BUSY cannot fall, since the chip is in deep sleep",
            _ => "BUSY has not fallen after 60 s",
        };
        Err(PlayError::Target { line: Some(line), fault: Fault::Mismatch(cause.into()) }.into())
    }

    /// Waits until no timer runs, and blinking pages are visible.
    pub(crate) fn settle(&mut self) -> Result<(), LinkError> {
        let (op, played_before) = (if self.hurries { Op::Hurry } else { Op::WaitSettled }, self.glass.update_time());
        let mut waited = 0;
        while waited < units(SETTLE_LIMIT) && self.glass.update_time() - played_before < SETTLE_LIMIT {
            waited += u128::from(u8::MAX);
            if self.push(op, u8::MAX, 0)?.is_some_and(|status| status.settled) {
                break;
            }
        }
        Ok(())
    }
}

fn units(time: Duration) -> u128 {
    time.as_nanos().div_ceil(WAIT_UNIT.as_nanos())
}
