//! What only the chips for e-paper have.

use std::time::Duration;

use super::{Controller, Setup};
use crate::analog::{Codes, Rails, UnknownCode};
use crate::scan::paper::{Geometry, Sheet};

/// The glass, the analog circuits and the model of an e-paper chip.
#[derive(Clone, Copy)]
pub struct PaperSpec {
    /// The size of the glass, and its place on the chip's outputs.
    pub geometry: Geometry,
    /// What the analog circuits make of the codes.
    pub rails: fn(&Codes) -> Result<Rails, UnknownCode>,
    /// The waveform sets that its OTP holds.
    pub waveform_sets: usize,
    /// Makes the model, just out of reset.
    pub power_on: fn(&Setup) -> Box<dyn PaperController>,
}

/// The model of an e-paper chip, which keeps its own time and scans only during an update.
pub trait PaperController: Controller {
    /// Lets `time` pass, and plays the frames that end in it into `sheet`.
    fn elapse(&mut self, time: Duration, sheet: &mut dyn Sheet);
    /// Leaves out the frames that an update still has to play.
    fn skip_frames(&mut self);
    /// Whether no update or other timed operation is under way.
    fn is_settled(&self) -> bool;
    /// Whether BUSY is high.
    fn is_busy(&self) -> bool;
    /// Whether only the reset pin can wake the chip.
    fn is_in_deep_sleep(&self) -> bool;
    /// The content of the OTP.
    fn otp(&self) -> &[u8];
    /// The latest transfer to or from the external temperature sensor, from its address byte on.
    fn sensor_transfer(&self) -> &[u8];
    /// Whether this opcode starts an update.
    fn starts_update(&self, opcode: u8) -> bool;
    /// Describes a voltage that the chip generates and that is above its limit.
    fn overvoltage(&self) -> Option<String>;
    /// What has happened since the last call.
    fn take_incidents(&mut self) -> Vec<Incident>;
}

/// Something that happened in an e-paper chip during a command or a wait, which the checker wants to know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Incident {
    /// An update that displays has begun.
    UpdateStarted,
    /// The update moves no ink, for lack of a waveform.
    NoWaveform(&'static str),
    /// The update moves no ink, since the analog circuits are off.
    NoSupply(&'static str),
    /// An uploaded waveform was replaced before any update had used it.
    WaveformOverwritten(&'static str),
    /// A partial update starts while the old-image RAM differs from the glass.
    StaleOldImage(String),
    /// A command has written RAM by itself.
    RamFilled,
    /// The chip has changed its own supplies. It carries what [`PaperController::overvoltage`] gave then.
    SuppliesChanged(Option<String>),
}
