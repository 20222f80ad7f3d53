//! Chooses what plays a chip: its model, its core, or the two together.

use std::io::Write;

use comseg_model::{Chip, Device, Setup, Target};

use super::Pair;
use crate::bench::{Bench, Mode};
use crate::engine::{self, Engine, Simulation};
use crate::error::EngineError;
use crate::registry::plan_of;

/// What plays a chip.
///
/// ```
/// use comseg_model::{Chip, Setup};
/// use comseg_testbench::Backend;
///
/// let setup = Setup::new(Chip::named("ssd1812")?);
/// let backend: Backend = "rtl".parse()?;
/// let mut target = backend.target(&setup, None, false, |engine| engine.prepare(&setup))?;
/// assert!(!target.is_busy()?);
/// assert!("spice".parse::<Backend>().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The reference model.
    Model,
    /// The core, under this engine.
    Core(Engine),
}

impl Backend {
    /// The model, and then the core under each of [`Engine::all`].
    pub fn all() -> Vec<Backend> {
        [Backend::Model].into_iter().chain(Engine::all().iter().cloned().map(Backend::Core)).collect()
    }

    /// The name that `--engine` takes.
    pub fn name(&self) -> &'static str {
        match self {
            Backend::Model => "model",
            Backend::Core(engine) => engine.name(),
        }
    }

    /// One line that says what it is.
    pub fn description(&self) -> &'static str {
        match self {
            Backend::Model => "The reference model",
            Backend::Core(engine) => engine.description(),
        }
    }

    /// The engine that [`Backend::target`] uses, or `None` if the model is enough. A model has no pins, so its
    /// waveforms need a core too.
    pub fn engine(&self, chip: &Chip, records_waves: bool) -> Result<Option<Engine>, EngineError> {
        Ok(match self {
            Backend::Core(engine) => Some(engine.clone()),
            Backend::Model if !records_waves => None,
            Backend::Model => Some(if plan_of(chip)?.is_quick_on_rtl { Engine::Rtl } else { Engine::fastest() }),
        })
    }

    /// The chip of `setup` at power-on. With `waves` it writes VCD there, and with `keeps_otp` its drive tells what is
    /// in its OTP. Where that takes both the model and the core, they run as a [`Pair`].
    ///
    /// `prepare` is called if a core is needed, and is [`Engine::prepare`] with whatever the caller shows meanwhile.
    pub fn target<'w, E: From<EngineError>>(
        &self,
        setup: &Setup,
        waves: Option<&'w mut dyn Write>,
        keeps_otp: bool,
        prepare: impl FnOnce(&Engine) -> Result<Simulation, E>,
    ) -> Result<Box<dyn Target + 'w>, E> {
        let Some(engine) = self.engine(setup.chip(), waves.is_some())? else { return Ok(Box::new(Device::new(setup))) };
        let simulation = prepare(&engine)?;
        let bench = match waves {
            Some(sink) => Bench::recording(&simulation, setup, sink)?,
            None => Bench::new(&simulation, setup, Mode::Lockstep)?,
        };
        // A model gives an OTP image where the analog codes, which are all that a core shows, cannot hold it.
        let needs_model = *self == Backend::Model || keeps_otp && Device::new(setup).otp().is_some();
        Ok(if needs_model { Box::new(Pair::new(bench)) } else { Box::new(bench) })
    }
}

impl std::str::FromStr for Backend {
    type Err = EngineError;

    /// The one with this [name](Backend::name), in either letter case.
    fn from_str(name: &str) -> Result<Self, EngineError> {
        engine::find_named(&Backend::all(), Backend::name, name)
    }
}
