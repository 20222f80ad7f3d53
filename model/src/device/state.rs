//! What an e-paper device keeps from one wake-up to the next.

use super::{Device, Fault, Target};
use crate::bus::{Action, Dc, Step};
use crate::chip::{Setup, SetupError};
use crate::glass::paper::Ink;
use crate::trace::TraceError;

/// The ink of an e-paper module, and the RAM and the registers of its chip.
///
/// ```
/// use comseg_model::paper::State;
/// use comseg_model::trace::{Overrides, Trace};
/// use comseg_model::Device;
///
/// let mut trace = Trace::from_text("black", "chip ssd1681\ncmd 22\ndata F7\ncmd 20", Overrides::default())?;
/// let setup = trace.setup().clone();
/// let state = State::white(&setup)?.after(&setup, trace.steps())?;
///
/// let mut woken = Device::new(&setup);
/// state.restore(&mut woken)?;
/// assert_eq!(woken.picture().pixel(0, 0), [0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The ink.
    pub ink: Ink,
    /// Commands, each an opcode and its data, that bring back the registers and the RAM that has been written.
    pub commands: Vec<Vec<u8>>,
}

impl State {
    /// A module that has never been used. It fails for a chip that drives no e-paper.
    pub fn white(setup: &Setup) -> Result<Self, SetupError> {
        let no_ink = || SetupError(format!("the {} drives no e-paper, so it has no ink to keep", setup.chip().name));
        Ok(State { ink: Ink::white(setup.paper_geometry().ok_or_else(no_ink)?), commands: Vec::new() })
    }

    /// Gives it to a `target` at power-on, through its bus, and then pulses the reset pin, as a host does to wake a chip.
    pub fn restore<T: Target + ?Sized>(&self, target: &mut T) -> Result<(), Fault> {
        target.set_ink(&self.ink)?;
        for command in &self.commands {
            for (place, &byte) in command.iter().enumerate() {
                target.act(Action::Write(if place == 0 { Dc::Command } else { Dc::Data }, byte))?;
            }
        }
        // A module that has never been used needs no waking.
        self.commands.first().map_or(Ok(()), |_| target.act(Action::Reset).map(drop))
    }

    /// The state once the model of `setup` has played `steps` from this one, and its last update has ended. What the
    /// steps expect to read plays no part. A state of another glass stays as it is.
    pub fn after(
        self,
        setup: &Setup,
        steps: impl IntoIterator<Item = Result<Step, TraceError>>,
    ) -> Result<Self, TraceError> {
        let mut device = Device::new(setup);
        if self.restore(&mut device).is_err() {
            return Ok(self);
        }
        for step in steps {
            let step = step?;
            (0..step.repeat).for_each(|_| _ = device.apply(step.action));
        }
        device.apply(Action::WaitBusy);
        let kept = device.model.paper().zip(device.model.paper_chip());
        Ok(kept.map_or(self, |(paper, chip)| State { ink: paper.ink(), commands: chip.restoring_commands() }))
    }
}
