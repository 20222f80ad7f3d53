//! A display for a driver's own tests, in virtual time.

mod hal;
mod host;
mod pins;
mod record;
mod recorder;
mod unheard;

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use host::Host;
pub use pins::{BusyPin, CsPin, DcPin, ResetPin};

use crate::bus::{Action, Dc, Reply};
use crate::check::{Finding, Rule};
use crate::chip::{Chip, PanelWiring, Setup, SetupError};
use crate::glass::drive::Drive;
use crate::glass::picture::Picture;
use recorder::{DATA_FOLLOWS, Recorder};

/// Why a virtual display refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BusError {
    /// The chip has no such bus, or the bus cannot do that.
    #[error("the chip's bus cannot do that")]
    Unsupported,
    /// An I2C transfer is for another address, or is a read from a chip that can only be written.
    #[error("the chip does not acknowledge")]
    NoAcknowledge,
    /// BUSY has stayed high for 60 s of chip time, as it does in deep sleep.
    #[error("BUSY has not fallen after 60 s")]
    StuckBusy,
    /// A driver waits for BUSY to rise, which only its own traffic can bring about.
    #[error("BUSY is low, and does not rise by itself")]
    IdleBusy,
}

/// A chip behind the traits of `embedded-hal` and `display-interface`, which records all that it is told.
///
/// Its clones are the same chip. The value itself is the SPI device, the I2C bus, the display interface and the delay,
/// and it hands out the pins. Delays take no real time.
///
/// A chip that has I2C among other buses starts on its first one, and moves to I2C if its first traffic is for that.
///
/// Where the environment variable `COMSEG_TRACE` names a file, the trace is written there as the traffic comes.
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
        Self::open(&Setup::new(Chip::named(chip)?))
    }

    /// The same on the bundled module of that name. The error for a wrong name lists the right ones.
    pub fn with_module(chip: &str, module: &str) -> Result<Self, SetupError> {
        let chip = Chip::named(chip)?;
        Self::open(&Setup::new(chip).behind(Some(&PanelWiring::module(chip, module)?)))
    }

    /// The chip of `setup`, with its bus, straps, panel and OTP. It fails if `COMSEG_TRACE` cannot be written.
    pub fn open(setup: &Setup) -> Result<Self, SetupError> {
        let display = Self::without_file(setup);
        display.recorder().record.open_file()?;
        Ok(display)
    }

    /// The same, but that failure is only printed. A `panel` is given to the chip as by [`Setup::set_panel`].
    pub fn with(setup: &Setup, panel: Option<&PanelWiring>) -> Self {
        let setup = setup.behind(panel);
        Self::open(&setup).unwrap_or_else(|error| {
            _ = writeln!(io::stderr(), "comseg: {error}");
            Self::without_file(&setup)
        })
    }

    fn without_file(setup: &Setup) -> Self {
        VirtualDisplay(Arc::new(Mutex::new(Recorder::new(setup))))
    }

    /// The chip as it is wired, on the bus that its traffic has chosen.
    pub fn setup(&self) -> Setup {
        self.recorder().setup.clone()
    }

    /// The low-active chip select, which starts low. An `SpiDevice`'s transaction selects the chip by itself, and I2C has no
    /// chip select; all other traffic is ignored while the pin is high.
    pub fn cs_pin(&self) -> CsPin {
        CsPin(self.clone())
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
        match recorder.i2c_address() {
            Some(address) => recorder.transfer(address, [control_byte(dc)].into_iter().chain(bytes)),
            None => bytes.into_iter().try_for_each(|byte| recorder.act(Action::Write(dc, byte)).map(drop)),
        }
    }

    /// One I2C write to a 7-bit address.
    pub fn transfer(&self, address: u8, bytes: impl IntoIterator<Item = u8>) -> Result<(), BusError> {
        self.recorder().transfer(address, bytes)
    }

    /// One I2C read from a 7-bit address.
    pub fn receive(&self, address: u8, bytes: &mut [u8]) -> Result<(), BusError> {
        self.recorder().receive(address, bytes)
    }

    /// Reads the status or data; on I2C, after a write of the control byte that asks for it.
    pub fn fetch(&self, dc: Dc, bytes: &mut [u8]) -> Result<(), BusError> {
        let mut recorder = self.recorder();
        match recorder.i2c_address().filter(|_| recorder.setup.port().reads()) {
            Some(address) => {
                recorder.transfer(address, [control_byte(dc)]).and_then(|()| recorder.receive(address, bytes))
            }
            None => {
                bytes.iter_mut().try_for_each(|byte| recorder.read(Action::Read(dc, None)).map(|read| *byte = read))
            }
        }
    }

    /// Whether BUSY is high.
    pub fn is_busy(&self) -> bool {
        self.recorder().read_busy()
    }

    /// Whether a byte has been written to the chip or read from it.
    pub fn has_traffic(&self) -> bool {
        self.recorder().has_traffic
    }

    /// What the glass gets once every timer has ended. Looking takes no chip time, and costs the same after any traffic.
    pub fn drive(&self) -> Drive {
        let mut copy = self.recorder().copy();
        copy.drive()
    }

    /// The ideal picture of [`VirtualDisplay::drive`], through the panel if there is one.
    pub fn picture(&self) -> Picture {
        self.setup().picture(&self.drive())
    }

    /// The mistakes so far; their lines are those of [`VirtualDisplay::trace`]. The modules that they name are
    /// judged by the first 100,000 bytes or so.
    pub fn findings(&self) -> Vec<Finding> {
        self.recorder().findings()
    }

    /// Leaves `rule` out of the findings. Those that it would hide, because they follow from it, are then given. That takes
    /// a replay, so after traffic that is no longer in memory it holds only from here on.
    pub fn allow(&self, rule: Rule) {
        let recorder = &mut *self.recorder();
        recorder.record.allow(&recorder.setup, rule);
    }

    /// All traffic that has reached the chip so far, as a trace. If that has been dropped, a comment says so.
    pub fn trace(&self) -> String {
        self.kept_trace()
            .unwrap_or_else(|| format!("{}# The traffic has been dropped.\n", self.recorder().record.head()))
    }

    /// The same, or `None` if it has been dropped.
    pub fn kept_trace(&self) -> Option<String> {
        self.recorder().trace()
    }

    /// Drops the trace from memory, and keeps no more of it, so that memory stays flat. `COMSEG_TRACE` is still written.
    pub fn drop_trace(&self) {
        self.recorder().record.drop_log();
    }

    fn recorder(&self) -> Locked<'_> {
        Locked(self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

fn control_byte(dc: Dc) -> u8 {
    if dc == Dc::Data { DATA_FOLLOWS } else { 0 }
}

/// The recorder during one of the driver's calls. At its end the trace's file is brought up to date.
struct Locked<'a>(MutexGuard<'a, Recorder>);

impl Deref for Locked<'_> {
    type Target = Recorder;

    fn deref(&self) -> &Recorder {
        &self.0
    }
}

impl DerefMut for Locked<'_> {
    fn deref_mut(&mut self) -> &mut Recorder {
        &mut self.0
    }
}

impl Drop for Locked<'_> {
    fn drop(&mut self) {
        self.0.flush();
    }
}
