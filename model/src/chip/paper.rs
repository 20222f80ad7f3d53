//! What only the chips for e-paper have.

use std::sync::Arc;
use std::time::Duration;

use super::{Controller, Setup};
use crate::analog::{Codes, Rails, UnknownCode};
use crate::scan::paper::{Geometry, InkKind, Rows, Sheet};

/// The glass, the analog circuits and the model of an e-paper chip.
#[derive(Clone, Copy)]
pub struct PaperSpec {
    /// The glass where no panel is named, and its place on the chip's outputs.
    pub geometry: Geometry,
    /// What the analog circuits make of the codes.
    pub rails: fn(&Codes) -> Result<Rails, UnknownCode>,
    /// The waveform sets that its OTP holds.
    pub waveform_sets: usize,
    /// The opcode that ends an update as the reset pin does, if there is one.
    pub software_reset: Option<u8>,
    /// The sources on which a module's OTP can put the RAM's first column.
    pub ram_sources: &'static [usize],
    /// Makes a module's OTP from the chip's usual content, or says why it cannot.
    pub factory_otp: fn(&[u8], FactorySettings) -> Result<Vec<u8>, String>,
    /// Makes the model, just out of reset.
    pub power_on: fn(&Setup) -> Box<dyn PaperController>,
}

/// What the maker of an e-paper module has put in its OTP, as a panel file says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FactorySettings {
    /// The ink that the waveforms are for.
    pub ink: InkKind,
    /// The source of the RAM's first column after a reset: one of [`PaperSpec::ram_sources`].
    pub ram_source: usize,
    /// Whether the two RAMs change places after a partial update.
    pub ping_pong: bool,
    /// The updates that it has waveforms for; `None` for the usual ones.
    pub times: Option<UpdateTimes>,
}

/// How long BUSY is high in each kind of update, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UpdateTimes {
    /// The update that flashes.
    pub full: u32,
    /// A shorter one with the same result.
    pub fast: Option<u32>,
    /// The one that drives only the pixels that change.
    pub partial: Option<u32>,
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
    /// Commands, each an opcode and its data, that give a chip at power-on these registers and the RAM that has been
    /// written.
    fn restoring_commands(&self) -> Vec<Vec<u8>>;
    /// The latest transfer to or from the external temperature sensor, from its address byte on.
    fn sensor_transfer(&self) -> &[u8];
    /// Whether this opcode starts an update.
    fn starts_update(&self, opcode: u8) -> bool;
    /// Describes a voltage that the chip generates and that is above its limit.
    fn overvoltage(&self) -> Option<String>;
    /// What has happened since the last call.
    fn take_incidents(&mut self) -> Vec<Incident>;
    /// Forgets the traffic so far, which has only restored a state, so that no incident comes of it.
    fn forget_history(&mut self);
    /// The phases of the waveform in force, as they are with the analog circuits on.
    fn waveform(&self) -> Box<dyn Iterator<Item = PhaseDrive> + '_>;
    /// The bytes in a row of the window and its rows, if the next byte of RAM is within it.
    fn window_around_address(&self) -> Option<(usize, usize)>;
    /// Whether this opcode sets the window.
    fn sets_window(&self, opcode: u8) -> bool;
    /// Whether this opcode chooses the gates or the sources that an update drives.
    fn sets_scan(&self, opcode: u8) -> bool;

    /// Whether an update that began now would show `glass` any RAM that was never written. A chip that can tell must keep
    /// the written cells in [`fill_ram`](super::RamAccess::fill_ram). It is then checked much more quickly.
    fn scans_unwritten_ram(&self, _glass: Geometry) -> bool {
        true
    }
    /// What an update that began now would scan. Without this, `view` cannot tell which line wrote a pixel.
    fn rows(&self) -> Option<Rows> {
        None
    }
}

dyn_clone::clone_trait_object!(PaperController);

/// What a phase of a waveform gives the pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PhaseDrive {
    /// The volts from a pixel to VCOM, for each choice of [`DisplayStep::rows`].
    pub volts: [f32; 4],
    /// Its length.
    pub seconds: f32,
}

/// The part of an update that plays the waveform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DisplayStep {
    /// What it scans. A pixel's choice has 1 for white in the first RAM, plus 2 for a bit that is set in the second.
    pub rows: Arc<Rows>,
    /// Whether it is in the mode for partial updates.
    pub is_partial: bool,
    /// Whether the second RAM's content plays no part.
    pub bypasses_second_ram: bool,
    /// Whether the host has uploaded the waveform.
    pub is_uploaded: bool,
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
    /// The update has begun to play its waveform. This comes after the incidents that say why it moves no ink.
    DisplayBegun(DisplayStep),
    /// The reset pin or the software reset has ended what the chip was busy with.
    Interrupted {
        /// Whether that was an update which still had frames to play.
        cuts_update: bool,
    },
    /// A command has written RAM by itself.
    RamFilled,
    /// The chip has changed its own supplies. It carries what [`PaperController::overvoltage`] gave then.
    SuppliesChanged(Option<String>),
}
