//! A display for a driver's own tests, in virtual time.

mod hal;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use hal::{BusError, BusyPin, DcPin, ResetPin};

use crate::check::{Checker, Finding};
use crate::trace::{self, TraceError};
use crate::{Action, Bus, Chip, Dc, Device, PanelWiring, Picture, Reply, Setup, SetupError, Step, Target};

/// A chip behind the traits of `embedded-hal` and `display-interface`, which records all that it is told.
///
/// Its clones are the same chip. The value itself is the SPI device, the I2C bus, the display interface and the delay,
/// and it hands out the pins. Delays take no real time.
///
/// ```
/// use comseg_model::VirtualDisplay;
/// use embedded_hal::i2c::I2c;
///
/// let display = VirtualDisplay::new("ssd0858")?;
/// display.clone().write(0x3C, &[0x40, 0xFF, 0xFF])?;
/// assert_eq!(display.findings()[0].rule.name(), "never-on");
/// assert_eq!(display.trace(), "chip ssd0858\ni2c 3C 40 FF FF\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct VirtualDisplay(Arc<Mutex<Recorder>>);

struct Recorder {
    setup: Setup,
    panel: Option<PanelWiring>,
    device: Device,
    statements: Vec<Vec<Action>>,
    dc: Dc,
    in_reset: bool,
}

impl VirtualDisplay {
    /// The chip of that name, at power-on, with its default straps.
    pub fn new(chip: &str) -> Result<Self, SetupError> {
        Ok(Self::with(&Setup::new(Chip::named(chip)?), None))
    }

    /// A chip with these straps, behind `panel` if one is given.
    pub fn with(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        let (device, panel) = (Device::new(setup), panel.cloned());
        let recorder =
            Recorder { setup: setup.clone(), panel, device, statements: Vec::new(), dc: Dc::Command, in_reset: false };
        VirtualDisplay(Arc::new(Mutex::new(recorder)))
    }

    /// The D/C pin, for the SPI device.
    pub fn dc_pin(&self) -> DcPin {
        DcPin(self.clone())
    }

    /// The low-active reset pin.
    pub fn reset_pin(&self) -> ResetPin {
        ResetPin(self.clone())
    }

    /// The BUSY pin. While it is high, each look at it lets a millisecond pass.
    pub fn busy_pin(&self) -> BusyPin {
        BusyPin { display: self.clone(), waited: Duration::ZERO }
    }

    /// Does one thing on the bus. It fails if the chip's bus cannot carry it.
    pub fn act(&self, action: Action) -> Result<Reply, BusError> {
        self.recorder().act(action)
    }

    /// Writes bytes with that level of D/C; on I2C, as one write with its control byte.
    pub fn send(&self, dc: Dc, bytes: impl IntoIterator<Item = u8>) -> Result<(), BusError> {
        let mut recorder = self.recorder();
        match recorder.setup.i2c_address().filter(|_| recorder.setup.port().bus == Bus::I2c) {
            Some(address) => {
                recorder.transfer(address, [if dc == Dc::Data { 0x40 } else { 0 }].into_iter().chain(bytes))
            }
            None => bytes.into_iter().try_for_each(|byte| recorder.act(Action::Write(dc, byte)).map(drop)),
        }
    }

    /// One I2C write to a 7-bit address.
    pub fn transfer(&self, address: u8, bytes: impl IntoIterator<Item = u8>) -> Result<(), BusError> {
        self.recorder().transfer(address, bytes)
    }

    /// Whether BUSY is high.
    pub fn is_busy(&self) -> bool {
        self.recorder().device.is_busy() == Ok(true)
    }

    /// The ideal picture once every timer has ended, through the panel if there is one. Looking takes no chip time.
    pub fn picture(&self) -> Picture {
        let recorder = self.recorder();
        let mut device = Device::new(&recorder.setup);
        for &action in recorder.statements.iter().flatten() {
            device.apply(action);
        }
        let picture = device.picture();
        recorder.panel.as_ref().map(|panel| panel.show(&picture)).unwrap_or(picture)
    }

    /// The mistakes so far; their lines are those of [`VirtualDisplay::trace`].
    pub fn findings(&self) -> Vec<Finding> {
        let recorder = self.recorder();
        let first = trace::write(&recorder.setup, []).lines().count() as u64 + 1;
        let steps = (first..)
            .zip(&recorder.statements)
            .flat_map(|(line, actions)| actions.iter().map(move |&action| Step::new(line, action)));
        Checker::new(&recorder.setup, recorder.panel.as_ref()).check(steps.map(Ok::<_, TraceError>)).unwrap_or_default()
    }

    /// All traffic so far, as a trace.
    pub fn trace(&self) -> String {
        let recorder = self.recorder();
        trace::write(&recorder.setup, recorder.statements.iter().map(Vec::as_slice))
    }

    fn recorder(&self) -> MutexGuard<'_, Recorder> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Recorder {
    /// Data on one line of the trace.
    const LINE_BYTES: usize = 1024;

    fn act(&mut self, action: Action) -> Result<Reply, BusError> {
        if !self.setup.port().carries(action) {
            return Err(BusError::Unsupported);
        }
        let statement = self
            .statements
            .last_mut()
            .filter(|statement| statement.len() < Self::LINE_BYTES || matches!(statement[0], Action::I2cStart(_)));
        match (statement, action) {
            (Some(statement), Action::Wait(more)) if matches!(statement[..], [Action::Wait(time)] if (time + more).as_secs() < 3600) => {
                if let Action::Wait(time) = &mut statement[0] {
                    *time += more;
                }
            }
            (Some(statement), Action::I2cWrite(_) | Action::I2cStop) => statement.push(action),
            (Some(statement), Action::Write(Dc::Data, _)) if matches!(statement[0], Action::Write(Dc::Data, _)) => {
                statement.push(action)
            }
            _ => self.statements.push(vec![action]),
        }
        Ok(self.device.apply(action))
    }

    fn transfer(&mut self, address: u8, bytes: impl IntoIterator<Item = u8>) -> Result<(), BusError> {
        if address > 0x7F {
            return Err(BusError::NoAcknowledge);
        }
        let reply = self.act(Action::I2cStart(address << 1))?;
        bytes
            .into_iter()
            .map(Action::I2cWrite)
            .chain([Action::I2cStop])
            .try_for_each(|action| self.act(action).map(drop))?;
        if reply == Reply::Ack(true) { Ok(()) } else { Err(BusError::NoAcknowledge) }
    }
}
