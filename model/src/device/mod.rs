//! The reference model of one chip, as a host sees it.

mod average;
mod film;
mod model;
mod player;
mod state;

use std::time::Duration;

pub(crate) use model::Model;
pub(crate) use player::SETTLE_LIMIT_MS;
pub use player::{Fault, PlayError, Player, Target};
pub use state::State;

use crate::analog::Codes;
use crate::bus::{Action, Bus, Dc, Framed, I2cTarget, Reply, UNDRIVEN};
use crate::chip::{Controller, OledController, PaperController, Setup, StnController, Taken};
use crate::command::Decoded;
use crate::glass::drive::Drive;
use crate::glass::oled::Glow;
use crate::glass::paper::{Ink, Paper};
use crate::glass::picture::Picture;
use crate::scan::Frame;

/// A powered chip, just out of reset.
#[derive(Clone)]
pub struct Device {
    setup: Setup,
    pub(crate) model: Model,
    i2c: I2cTarget,
    drawing: Duration,
}

/// What the chip made of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Other,
    Command(u8, Decoded<()>),
    Data(Taken),
}

impl Device {
    /// Powers the chip. Its RAM starts as zeros or as a fixed noise, where real silicon's is undefined.
    pub fn new(setup: &Setup) -> Self {
        Device { setup: setup.clone(), model: Model::new(setup), i2c: I2cTarget::default(), drawing: Duration::ZERO }
    }

    /// A copy with ones and not zeros in what has not been written of its first RAM or plane, or of its second. Only some
    /// chips can do that later than at power-on.
    pub(crate) fn with_ram_filled(&self, ones: [bool; 2]) -> Self {
        let mut device = self.clone();
        device.model.controller_mut().fill_ram(ones);
        device
    }

    /// Does one thing on the bus.
    #[inline]
    pub fn apply(&mut self, action: Action) -> Reply {
        // Nearly all traffic is data, which takes a shorter path than `observe`.
        match action {
            Action::Write(Dc::Data, byte) => {
                self.write_data(byte);
                Reply::None
            }
            Action::I2cWrite(byte) if self.i2c.streams_data() => {
                self.write_data(byte);
                Reply::Ack(true)
            }
            _ => self.observe(action).0,
        }
    }

    /// Writes command bytes, with whatever framing the bus needs.
    pub fn command(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write(Dc::Command, byte);
        }
    }

    /// Writes bytes with D/C high, with whatever framing the bus needs.
    pub fn data(&mut self, bytes: &[u8]) {
        self.model.controller_mut().data_run(bytes);
        self.add_drawing_time();
    }

    /// Lets every timer end, then scans one whole modulation cycle.
    pub fn drive(&mut self) -> Drive {
        Player::new(self.setup.chip(), self).finish().expect("a model always settles and ends its cycle")
    }

    /// The ideal picture of [`Device::drive`], through the setup's panel if it has one.
    pub fn picture(&mut self) -> Picture {
        let drive = self.drive();
        self.setup.picture(&drive)
    }

    /// How much longer the datasheet lets the graphics engine hold BUSY high. The model has drawn all of it already.
    pub fn drawing_time(&self) -> Duration {
        self.drawing
    }

    /// While a command has put a pin in the oscillator's place: whether the chip scans if that pin has a clock.
    #[doc(hidden)]
    pub fn scans_on_outside_clock(&self) -> Option<bool> {
        self.model.stn_chip()?.scans_on_outside_clock()
    }

    /// The model of an OLED chip, to be scanned apart from any wait.
    #[doc(hidden)]
    pub fn oled_chip(&mut self) -> Option<&mut dyn OledController> {
        if let Model::Oled(chip, _) = &mut self.model { Some(&mut **chip) } else { None }
    }

    /// An e-paper chip's latest transfer to or from its external temperature sensor, from the address byte on.
    pub fn sensor_transfer(&self) -> &[u8] {
        self.model.paper_chip().map_or(&[], PaperController::sensor_transfer)
    }

    /// The address of the next data byte, and the word for its first part.
    pub(crate) fn address(&self) -> (&'static str, (usize, usize)) {
        (self.controller().page_word(), self.controller().address())
    }

    /// Whether all bytes until the stop of an I2C write are data.
    pub(crate) fn streams_data(&self) -> bool {
        self.i2c.streams_data()
    }

    pub(crate) fn controller(&self) -> &dyn Controller {
        self.model.controller()
    }

    /// A byte of an I2C read from this chip as the read of data or status that it is. Other actions stay as they are.
    pub(crate) fn unframed(&self, action: Action) -> Action {
        match (action, self.i2c.reading()) {
            (Action::I2cRead(expected), Some(dc)) => {
                Action::Read(if self.controller().reads_data_over_i2c() { dc } else { Dc::Command }, expected)
            }
            _ => action,
        }
    }

    /// Follows only I2C's framing. Returns the write or the read that `action` is to the chip, if it is one, and the
    /// answer that the framing gives.
    #[doc(hidden)]
    #[inline]
    pub fn unframe(&mut self, action: Action) -> (Option<Action>, Reply) {
        match self.unframed(action) {
            Action::I2cStart(byte) => {
                let answers_reads = self.setup.chip().ports.iter().any(|port| port.bus == Bus::I2c && port.reads());
                (None, Reply::Ack(self.i2c.start(byte, self.setup.i2c_address(), answers_reads)))
            }
            Action::I2cRead(_) => (None, Reply::Byte(UNDRIVEN)),
            Action::I2cWrite(byte) => match self.i2c.write(byte) {
                Framed::Foreign => (None, Reply::Ack(false)),
                Framed::Control => (None, Reply::Ack(true)),
                Framed::Payload(dc) => (Some(Action::Write(dc, byte)), Reply::Ack(true)),
            },
            Action::I2cStop => {
                self.i2c.stop();
                (None, Reply::None)
            }
            other => (Some(other), Reply::None),
        }
    }

    pub(crate) fn observe(&mut self, action: Action) -> (Reply, Effect) {
        match self.unframed(action) {
            Action::Write(dc, byte) => return (Reply::None, self.write(dc, byte)),
            Action::Read(dc, _) => {
                return (self.model.controller_mut().read(dc).map_or(Reply::None, Reply::Byte), Effect::Other);
            }
            framing @ (Action::I2cStart(_) | Action::I2cRead(_) | Action::I2cWrite(_) | Action::I2cStop) => {
                return match self.unframe(framing) {
                    (Some(Action::Write(dc, byte)), reply) => (reply, self.write(dc, byte)),
                    (_, reply) => (reply, Effect::Other),
                };
            }
            Action::Reset => {
                self.i2c = I2cTarget::default();
                self.drawing = Duration::ZERO;
                self.model.reset();
            }
            Action::Wait(time) => {
                self.drawing = self.drawing.saturating_sub(time);
                self.model.wait(time);
            }
            Action::WaitBusy => {
                self.drawing = Duration::ZERO;
                self.model.wait_for_update();
            }
        }
        (Reply::None, Effect::Other)
    }

    fn write(&mut self, dc: Dc, byte: u8) -> Effect {
        match dc {
            Dc::Command => Effect::Command(byte, self.model.controller_mut().command(byte)),
            Dc::Data => Effect::Data(self.write_data(byte)),
        }
    }

    #[inline]
    fn write_data(&mut self, byte: u8) -> Taken {
        let taken = self.model.data(byte);
        if taken == Taken::Parameter(Decoded::Whole(())) {
            self.add_drawing_time();
        }
        taken
    }

    fn add_drawing_time(&mut self) {
        if let Some(engine) = self.model.engine() {
            self.drawing += engine.take_drawing_time();
        }
    }
}

impl Target for Device {
    fn act(&mut self, action: Action) -> Result<Reply, Fault> {
        // A player gives a target the milliseconds of BUSY itself, so only the graphics engine is waited for.
        if action == Action::WaitBusy {
            self.drawing = Duration::ZERO;
            return Ok(Reply::None);
        }
        Ok(self.apply(action))
    }

    fn scan_frame(&mut self) -> Result<Option<Frame>, Fault> {
        Ok(self.model.scan(self.setup.chip().panel.segs))
    }

    fn starts_cycle(&mut self) -> Result<bool, Fault> {
        Ok(self.model.stn_chip().is_none_or(StnController::starts_cycle))
    }

    fn is_settled(&mut self) -> Result<bool, Fault> {
        Ok(self.model.is_settled())
    }

    fn is_busy(&mut self) -> Result<bool, Fault> {
        Ok(self.model.is_busy() || !self.drawing.is_zero())
    }

    fn codes(&mut self) -> Result<Codes, Fault> {
        Ok(self.controller().codes())
    }

    fn paper(&self) -> Option<&Paper> {
        self.model.paper()
    }

    fn set_ink(&mut self, ink: &Ink) -> Result<(), Fault> {
        match &mut self.model {
            Model::Paper(_, paper) => paper.replace_ink(ink).map_err(|error| Fault::Broken(error.to_string())),
            Model::Stn(..) | Model::Oled(..) => Err(Fault::no_ink()),
        }
    }

    fn glow(&mut self) -> Option<&mut Glow> {
        if let Model::Oled(_, glow) = &mut self.model { Some(glow) } else { None }
    }

    fn otp(&self) -> Option<&[u8]> {
        self.model.paper_chip().map(PaperController::otp)
    }
}
