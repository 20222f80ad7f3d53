//! What only the chips for a passive LCD have.

use std::time::Duration;

use super::{Controller, DisplayStatus, Setup, Timers};
use crate::analog::{Codes, Crystal, Supply, UnknownCode, VoltageLimit};
use crate::scan::Frame;

/// The glass, the analog circuits and the model of an LCD chip.
#[derive(Clone, Copy)]
pub struct StnSpec {
    /// SEG electrodes.
    pub segs: usize,
    /// COM electrodes, the icon row among them.
    pub coms: usize,
    /// SEG electrodes for a pixel: 1, or 3 for red, green and blue.
    pub channels: usize,
    /// Whether the glass that the chip's normal display suits is black where it is not driven.
    pub normally_black: bool,
    /// The liquid crystal of the glass view, unless a panel file gives another.
    pub crystal: Crystal,
    /// What the analog circuits make of the codes, at a temperature in °C.
    pub supply: fn(&Codes, f64) -> Result<Supply, UnknownCode>,
    /// How high that voltage may be, if the datasheet says.
    pub voltage_limit: Option<VoltageLimit>,
    /// Lines scanned in a second.
    pub line_rate: fn(&Codes) -> Result<f64, UnknownCode>,
    /// The lengths of its timers and of a frame.
    pub timers: Timers,
    /// Makes the model, just out of reset.
    pub power_on: fn(&Setup) -> Box<dyn StnController>,
}

/// The model of an LCD chip, which scans one frame after another.
pub trait StnController: Controller + DisplayStatus {
    /// Scans the next frame, or returns `None` while the oscillator stands still.
    fn scan(&mut self) -> Option<Frame>;
    /// Whether the next frame is the first of a modulation cycle, after which polarities and shades repeat.
    fn starts_cycle(&self) -> bool;

    /// Lets so many milliseconds pass for the timers.
    fn elapse(&mut self, _ms: u64) {}
    /// Whether no timer is running, and blinking pages are visible.
    fn is_settled(&self) -> bool {
        true
    }
    /// While a command has put a pin in the oscillator's place: whether the chip scans if that pin has a clock.
    fn scans_on_outside_clock(&self) -> Option<bool> {
        None
    }
    /// Its graphics engine, if it has one.
    fn engine(&mut self) -> Option<&mut dyn GraphicsEngine> {
        None
    }
}

dyn_clone::clone_trait_object!(StnController);

/// A 2-D engine, which draws into the RAM while it holds BUSY high. The model draws at once.
pub trait GraphicsEngine {
    /// How long the chip may take for what it has drawn since the last call.
    fn take_drawing_time(&mut self) -> Duration;
    /// The latest drawing, if there has been one since the last call.
    fn take_drawn(&mut self) -> Option<Drawn>;
    /// Whether this command, which neither touches the RAM nor draws, is lost while the engine runs.
    fn needs_idle_engine(&self, opcode: u8) -> bool;
}

/// What the checker learns of a drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawn {
    /// How it reaches outside the RAM, in the words of [`outside`](super::outside).
    pub out_of_range: Option<String>,
}
