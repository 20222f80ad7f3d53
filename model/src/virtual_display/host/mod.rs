//! A microcontroller's side of a virtual display: numbered pins, an SPI and an I2C port, and a clock.

mod clock;
mod guess;
mod i2c;
mod parallel;
mod pin;
mod spi;
mod wires;

use std::time::Duration;

use super::{BusError, VirtualDisplay};
use crate::bus::{Action, Dc};
use crate::chip::{GlassKind, SetupError};
use clock::INPUT_TIME;
use pin::Pin;
use wires::Wires;

/// What a driver runs on, for the platforms that know a pin by its number, such as Arduino and the Raspberry Pi.
///
/// Of the pins that [`Host::connect`] does not name, D/C, reset and BUSY are told from what the driver does with them. With
/// the pins of a bus connected, that bus is decoded from their edges, and the chip answers on them.
///
/// ```
/// use comseg_model::{Host, VirtualDisplay};
///
/// let mut host = Host::new(VirtualDisplay::new("ssd1306")?);
/// for (dc, byte) in [(false, 0xAF), (true, 0x55)] {
///     host.write(&[(9, Some(dc))])?;
///     host.spi_transfer(&mut [byte], 8_000_000)?;
/// }
/// assert_eq!(host.guessed(), [("DC", 9)]);
/// assert_eq!(host.display().trace(), "chip ssd1306\ncmd AF\ndata 55\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Host {
    wires: Wires,
    /// What it drives on each of its pins that is an output.
    outputs: Vec<(u32, bool)>,
    /// The chip's pins that have been named or guessed, each with the host's pin if it has one.
    wiring: Vec<(Pin, Option<u32>)>,
    guess: guess::Guess,
    /// Those of reset and D/C that are guesses.
    guessed: Vec<(Pin, u32)>,
    is_paper: bool,
}

impl Host {
    /// A host with none of its pins connected.
    pub fn new(display: VirtualDisplay) -> Self {
        let (outputs, wiring, guessed) = Default::default();
        let is_paper = display.setup().chip().panel.kind == GlassKind::Paper;
        Host { wires: Wires::new(display), outputs, wiring, guess: guess::Guess::default(), guessed, is_paper }
    }

    /// Wires the chip's pin `name` to the host's pin `number`, or to none. The names are `CS`, `DC`, `RES` and `BUSY`; and
    /// for a bus that the driver makes itself `SCK`, `MOSI` and `MISO`, or `SCL` and `SDA`, or `D0` to `D7` with `WR` and
    /// `RD` or with `RW` and `E`.
    pub fn connect(&mut self, name: &str, number: Option<u32>) -> Result<(), SetupError> {
        let pin = Pin::named(name)?;
        if self.is_decided(pin) {
            return Err(SetupError(format!("{} is connected twice", pin.name())));
        }
        if let Some(other) = number.and_then(|number| self.pin_at(number)) {
            return Err(SetupError(format!("{} and {} are on one pin", other.name(), pin.name())));
        }
        number.iter().try_for_each(|_| self.wires.add(pin))?;
        self.wiring.push((pin, number));
        Ok(())
    }

    /// The chip's pins that have been told from the driver's doings, with the host's pin for each.
    pub fn guessed(&self) -> Vec<(&'static str, u32)> {
        let busy = self.guess.busy_pin().map(|number| (Pin::Busy, number));
        self.guessed.iter().chain(&busy).map(|&(pin, number)| (pin.name(), number)).collect()
    }

    /// Its display.
    pub fn display(&self) -> &VirtualDisplay {
        &self.wires.chip.display
    }

    /// Drives pins, all at one moment. `None` makes a pin an input.
    pub fn write(&mut self, changes: &[(u32, Option<bool>)]) -> Result<(), BusError> {
        let mut edges = Vec::new();
        for &(number, level) in changes {
            self.outputs.retain(|&(other, _)| other != number);
            self.outputs.extend(level.map(|level| (number, level)));
            if let Some(pin) = self.pin_at(number) {
                edges.push((pin, level.unwrap_or(pin.rest())));
            } else if level.is_some_and(|level| self.guess.note_write(number, level, self.wires.chip.time()))
                && !self.is_decided(Pin::Reset)
            {
                self.display().act(Action::Reset)?;
            }
        }
        edges.sort_by_key(|&(pin, level)| pin.order(level));
        edges.into_iter().try_for_each(|(pin, level)| {
            if self.wires.takes_byte(pin, level) {
                self.guess_outputs()?;
            }
            self.wires.set(pin, level)
        })
    }

    /// What the chip drives on a pin; no time passes.
    pub fn driven(&mut self, number: u32) -> Option<bool> {
        self.wires.driven(self.pin_at(number)?)
    }

    /// The level that the host reads on a pin. A look at a high BUSY lets a millisecond pass.
    pub fn read(&mut self, number: u32, is_pulled_up: bool) -> Result<bool, BusError> {
        match (self.pin_at(number), self.level(number)) {
            (Some(Pin::Busy), _) => self.wires.chip.poll_busy(),
            (Some(pin), own) => Ok(self.wires.driven(pin).or(own).unwrap_or(is_pulled_up || pin.rest())),
            (None, Some(own)) => Ok(own),
            (None, None) => {
                let is_busy = self.display().recorder().is_busy();
                let may_guess = self.is_paper && !self.is_decided(Pin::Busy);
                if may_guess && self.guess.is_busy_pin(number, is_pulled_up, is_busy) {
                    return self.wires.chip.poll_busy();
                }
                self.wait(INPUT_TIME);
                Ok(is_pulled_up)
            }
        }
    }

    /// Sends `bytes` from the SPI port at a clock of `hertz`, and puts in their place what comes back. A chip that is
    /// on I2C does not see them.
    pub fn spi_transfer(&mut self, bytes: &mut [u8], hertz: u32) -> Result<(), BusError> {
        self.guess_outputs()?;
        self.wires.exchange(bytes)?;
        self.wait_for_bits(8 * bytes.len(), hertz);
        Ok(())
    }

    /// One write from the I2C port to a 7-bit address.
    pub fn i2c_write(&mut self, address: u8, bytes: &[u8], hertz: u32) -> Result<(), BusError> {
        self.on_i2c(address, bytes.len(), hertz, |display| display.transfer(address, bytes.iter().copied()))
    }

    /// One read.
    pub fn i2c_read(&mut self, address: u8, bytes: &mut [u8], hertz: u32) -> Result<(), BusError> {
        self.on_i2c(address, bytes.len(), hertz, |display| display.receive(address, bytes))
    }

    /// Lets time pass.
    pub fn wait(&mut self, time: Duration) {
        self.wires.chip.wait(time);
    }

    /// The time since power-on.
    pub fn time(&self) -> Duration {
        self.wires.chip.time()
    }

    /// Whether a run that is to last for `limit` should end now. The time in which the chip works with BUSY high, as e-paper
    /// does in an update, does not count.
    ///
    /// The best moment is one at which the driver `is_pausing`, since its picture is whole then. One that never pauses is
    /// stopped 5 s later, after data so that no command is cut short, or else 10 s later.
    pub fn is_time_up(&self, limit: Duration, is_pausing: bool) -> bool {
        let overrun = self.time().saturating_sub(self.wires.chip.working).checked_sub(limit);
        overrun.is_some_and(|overrun| {
            is_pausing || overrun.as_secs() >= if self.display().recorder().is_after_data { 5 } else { 10 }
        })
    }

    fn on_i2c(
        &mut self,
        address: u8,
        bytes: usize,
        hertz: u32,
        transfer: impl FnOnce(&VirtualDisplay) -> Result<(), BusError>,
    ) -> Result<(), BusError> {
        let mut is_answered = false;
        if self.may_be_meant(address) {
            // A driver may probe for the chip before it resets it.
            if bytes > 0 {
                self.guess_reset()?;
            }
            self.wires.chip.before(Dc::Command);
            is_answered = transfer(self.display()).is_ok();
        }
        self.wait_for_bits(9 * (bytes + 1), hertz);
        if is_answered { Ok(()) } else { Err(BusError::NoAcknowledge) }
    }

    /// Whether a transfer to `address` may be for the chip. One for a sensor must not move a chip on SPI to I2C.
    fn may_be_meant(&self, address: u8) -> bool {
        let recorder = self.display().recorder();
        let is_near = |own: u8| [address, address >> 1].iter().any(|address| address | 1 == own | 1);
        recorder.i2c_address().is_some() || recorder.setup.i2c_address().is_some_and(is_near)
    }

    fn wait_for_bits(&mut self, bits: usize, hertz: u32) {
        self.wait(Duration::from_secs(bits as u64) / hertz.max(1));
    }

    fn level(&self, number: u32) -> Option<bool> {
        self.outputs.iter().find(|&&(other, _)| other == number).map(|&(_, level)| level)
    }

    fn pin_at(&self, number: u32) -> Option<Pin> {
        self.wiring.iter().find(|&&(_, other)| other == Some(number)).map(|&(pin, _)| pin)
    }

    fn is_decided(&self, pin: Pin) -> bool {
        self.wiring.iter().any(|&(other, _)| other == pin)
    }

    fn guess_reset(&mut self) -> Result<(), BusError> {
        if let Some(number) = self.guess.reset_pin(self.is_paper).filter(|_| !self.is_decided(Pin::Reset)) {
            self.guessed.push((Pin::Reset, number));
            // Other modules often have no reset pin, and then this may be an LED's. So it must not hold the chip in reset.
            self.wiring.extend(self.is_paper.then_some((Pin::Reset, Some(number))));
            self.display().act(Action::Reset)?;
        }
        Ok(())
    }

    /// Comes before each byte.
    fn guess_outputs(&mut self) -> Result<(), BusError> {
        self.guess_reset()?;
        if let Some(number) = self.guess.dc_pin().filter(|_| !self.is_decided(Pin::Dc) && self.wires.has_dc()) {
            self.guessed.push((Pin::Dc, number));
            self.wiring.push((Pin::Dc, Some(number)));
            self.wires.set(Pin::Dc, true)?;
        }
        Ok(())
    }
}
