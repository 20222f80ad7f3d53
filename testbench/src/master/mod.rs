//! Bus masters: from a host's actions to the levels of its pins, at the datasheet's fastest timing.

mod i2c;
mod parallel;
mod spi;
mod synchronous;

use std::ops::{Range, RangeInclusive};

use comseg_model::{Action, Bus, Port, Reply, Setup};
use comseg_synth::HostPort;
use fastrand::Rng;

use crate::engine::Simulation;
use crate::error::UnknownPin;
use crate::rig::{PS_PER_NS, Rig};

/// The cycles of an unrelated clock are stretched by less than this.
const DRIFT_PS: u64 = 3 * PS_PER_NS;

pub(crate) trait Master: Send {
    /// Does a write, a read, or a part of an I2C transfer.
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply;
    /// Ends what a run of actions has left open.
    fn release(&mut self, _rig: &mut Rig) {}
    /// Forgets what the reset pin makes the chip forget.
    fn after_reset(&mut self) {}

    /// The places at which the host can cut a write off, or the reset pin can.
    fn cuts(&self, by_reset: bool) -> Range<u32>;
    /// Does `action` as far as `cut`, and leaves the chip selected. Returns whether the chip has the whole byte.
    fn begin(&mut self, rig: &mut Rig, action: Action, cut: u32) -> bool;
    /// Makes the chip forget what was begun.
    fn abandon(&mut self, rig: &mut Rig);
    /// Ends a strobe that was begun, while the chip is in reset.
    fn end_strobe_in_reset(&mut self, _rig: &mut Rig) {}
}

/// How a master uses the freedom that the datasheet leaves it.
#[derive(Clone, Debug)]
pub(crate) enum Style {
    /// Regular cycles, but I2C as fast as the core can take it.
    Fast,
    /// Regular cycles, with lines that are valid throughout.
    Regular,
    /// Every freedom of the timing, at random: drifting phase, lines that are valid only within their window, other chips'
    /// traffic, transfers that are cut off.
    Awkward(Rng),
    /// Every time at its least, and lines that are valid only within their window. The number, below
    /// [`Style::CORNERS`], settles each choice that is left.
    Corner(u32),
}

impl Style {
    /// Enough for each pair of ends of a bus clock's high time and its resting level, and for each of three gates.
    pub const CORNERS: u32 = 4;

    fn is_corner(&self) -> bool {
        matches!(self, Style::Corner(_))
    }

    /// Whether lines are wrong outside their window.
    fn narrows_windows(&self) -> bool {
        self.is_awkward() || self.is_corner()
    }

    /// One of so many ways to do a thing; the first for a regular master.
    fn choice(&mut self, ways: u32) -> u32 {
        match self {
            Style::Corner(corner) => *corner % ways,
            _ => self.pick(0..=ways - 1),
        }
    }

    fn is_awkward(&self) -> bool {
        matches!(self, Style::Awkward(_))
    }

    /// True once in `times` for an awkward master.
    fn once_in(&mut self, times: u32) -> bool {
        self.is_awkward() && self.pick(0..=times - 1) == 0
    }

    /// Any of `range` for an awkward master, either end in a corner, else its first.
    fn pick(&mut self, range: RangeInclusive<u32>) -> u32 {
        match self {
            Style::Awkward(rng) => rng.u32(range),
            Style::Corner(corner) if *corner >= Style::CORNERS / 2 => *range.end(),
            _ => *range.start(),
        }
    }

    /// What a line that should carry `value` carries outside its window.
    fn outside_window(&self, value: u8) -> u8 {
        if self.narrows_windows() { !value } else { value }
    }

    /// Lets the bus drift against the system clock.
    fn drift(&mut self, rig: &mut Rig) {
        if let Style::Awkward(rng) = self {
            rig.pass_ps(rng.u64(..DRIFT_PS));
        }
    }
}

/// A master for `port`, with the bus at rest.
pub(crate) fn connect(rig: &mut Rig, port: &Port, style: Style) -> Result<Box<dyn Master>, UnknownPin> {
    Ok(match port.bus {
        Bus::I2c => Box::new(i2c::I2c::new(rig, port.timing, style)?),
        Bus::Spi4 | Bus::Spi3 | Bus::S8uc => Box::new(spi::Spi::new(rig, port, style)?),
        _ => Box::new(parallel::Parallel::new(rig, port, style)?),
    })
}

/// The master for the host's side of the top of `simulation`, whatever that is.
pub(crate) fn connect_top(
    rig: &mut Rig,
    simulation: &Simulation,
    setup: &Setup,
    style: Style,
) -> Result<Box<dyn Master>, UnknownPin> {
    match simulation.config().host {
        HostPort::Pins => connect(rig, &simulation.port(setup), style),
        host => Ok(Box::new(synchronous::Synchronous::new(rig, setup, host, style)?)),
    }
}
