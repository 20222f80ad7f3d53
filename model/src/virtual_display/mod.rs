//! A display for a driver's own tests, in virtual time.

mod hal;
mod recorder;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use hal::{BusError, BusyPin, DcPin, ResetPin};

use crate::bus::{Action, Bus, Dc, Reply};
use crate::check::{Finding, Rule};
use crate::chip::{Chip, PanelWiring, Setup, SetupError};
use crate::device::Device;
use crate::glass::picture::Picture;
use crate::trace;
use recorder::Recorder;

/// A chip behind the traits of `embedded-hal` and `display-interface`, which records all that it is told.
///
/// Its clones are the same chip. The value itself is the SPI device, the I2C bus, the display interface and the delay,
/// and it hands out the pins. Delays take no real time.
///
/// A chip that has I2C among other buses starts on its first one, and moves to I2C if its first traffic is for that.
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

impl VirtualDisplay {
    /// The chip of that name, at power-on, with its default straps.
    pub fn new(chip: &str) -> Result<Self, SetupError> {
        Ok(Self::with(&Setup::new(Chip::named(chip)?), None))
    }

    /// The same on the bundled module of that name. The error for a wrong name lists the right ones.
    pub fn with_module(chip: &str, module: &str) -> Result<Self, SetupError> {
        let chip = Chip::named(chip)?;
        Ok(Self::with(&Setup::new(chip), Some(&PanelWiring::module(chip, module)?)))
    }

    /// The chip of `setup`. A `panel` is given to it as by [`Setup::set_panel`].
    pub fn with(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        VirtualDisplay(Arc::new(Mutex::new(Recorder::new(&setup.behind(panel)))))
    }

    /// The D/C pin, for the SPI device.
    pub fn dc_pin(&self) -> DcPin {
        DcPin(self.clone())
    }

    /// The low-active reset pin. While it is low, the chip ignores all traffic.
    pub fn reset_pin(&self) -> ResetPin {
        ResetPin(self.clone())
    }

    /// The BUSY pin. While it is high, each look at it lets a millisecond pass.
    pub fn busy_pin(&self) -> BusyPin {
        BusyPin(self.clone())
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
        self.recorder().read_busy()
    }

    /// The ideal picture once every timer has ended, through the panel if there is one. Looking takes no chip time.
    pub fn picture(&self) -> Picture {
        let recorder = self.recorder();
        let mut device = Device::new(&recorder.setup);
        for &action in recorder.statements().flatten() {
            device.apply(action);
        }
        device.picture()
    }

    /// The mistakes so far; their lines are those of [`VirtualDisplay::trace`].
    pub fn findings(&self) -> Vec<Finding> {
        self.recorder().findings()
    }

    /// Leaves `rule` out of the findings. Those that it would hide, because they follow from it, are then given.
    pub fn allow(&self, rule: Rule) {
        self.recorder().allowed.push(rule);
    }

    /// All traffic that has reached the chip so far, as a trace.
    pub fn trace(&self) -> String {
        let recorder = self.recorder();
        trace::write(&recorder.setup, recorder.statements())
    }

    fn recorder(&self) -> MutexGuard<'_, Recorder> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
