//! Bus masters: from a host's actions to the wiggles of its pins, at the datasheet's fastest timing.

mod i2c;
mod parallel;
mod spi;

use comseg_model::{Action, Bus, Port, Reply};
use fastrand::Rng;

use crate::Rig;
use crate::rig::PS_PER_NS;

/// The cycles of an unrelated clock are stretched by less than this.
const DRIFT_PS: u64 = 3 * PS_PER_NS;

pub(crate) trait Master: Send {
    /// Does a write, a read, or a part of an I2C transfer.
    fn act(&mut self, rig: &mut Rig, action: Action) -> Reply;
    /// Ends what a run of actions has left open.
    fn release(&mut self, _rig: &mut Rig) {}
}

/// How a master uses the freedom that the datasheet leaves it.
#[derive(Clone, Debug)]
pub(crate) enum Style {
    /// Tidy cycles, but I2C as fast as the core can take it.
    Hurried,
    /// Tidy cycles.
    Tidy,
    /// Every legal trick, at random: drifting phase, lines that are valid only within their window, other chips'
    /// traffic, transfers that are cut off.
    Awkward(Rng),
}

impl Style {
    fn is_awkward(&self) -> bool {
        matches!(self, Style::Awkward(_))
    }

    /// True once in `times` for an awkward master.
    fn once_in(&mut self, times: u32) -> bool {
        self.is_awkward() && self.pick(0..=times - 1) == 0
    }

    /// Any of `range` for an awkward master, else its first.
    fn pick(&mut self, range: std::ops::RangeInclusive<u32>) -> u32 {
        match self {
            Style::Awkward(rng) => rng.u32(range),
            _ => *range.start(),
        }
    }

    /// What a line that should carry `value` carries outside its window.
    fn spoil(&self, value: u8) -> u8 {
        if self.is_awkward() { !value } else { value }
    }

    /// Lets the bus drift against the system clock.
    fn drift(&mut self, rig: &mut Rig) {
        if let Style::Awkward(rng) = self {
            rig.pass_ps(rng.u64(..DRIFT_PS));
        }
    }
}

/// A master for `port`, with the bus at rest.
pub(crate) fn connect(rig: &mut Rig, port: &Port, style: Style) -> Box<dyn Master> {
    match port.bus {
        Bus::I2c => Box::new(i2c::I2c::new(rig, port.timing, style)),
        Bus::Spi4 | Bus::Spi3 | Bus::S8uc => Box::new(spi::Spi::new(rig, port, style)),
        _ => Box::new(parallel::Parallel::new(rig, port.timing, style)),
    }
}
