//! The traits of `embedded-hal` 0.2. Its SPI leaves chip select to the driver.

use std::time::Duration;

use embedded_hal::spi::Operation;
use embedded_hal_02::blocking::{delay, i2c, spi};
use embedded_hal_02::digital::v2 as digital;

use crate::bus::Action;
use crate::virtual_display::{BusError, BusyPin, CsPin, DcPin, ResetPin, VirtualDisplay};

impl spi::Write<u8> for VirtualDisplay {
    type Error = BusError;

    fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.on_bus(Operation::Write(bytes))
    }
}

impl spi::WriteIter<u8> for VirtualDisplay {
    type Error = BusError;

    fn write_iter<I: IntoIterator<Item = u8>>(&mut self, bytes: I) -> Result<(), BusError> {
        self.on_bus(Operation::Write(&Vec::from_iter(bytes)))
    }
}

impl spi::Transfer<u8> for VirtualDisplay {
    type Error = BusError;

    fn transfer<'w>(&mut self, bytes: &'w mut [u8]) -> Result<&'w [u8], BusError> {
        self.on_bus(Operation::TransferInPlace(bytes)).map(|()| &*bytes)
    }
}

impl i2c::Write for VirtualDisplay {
    type Error = BusError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), BusError> {
        VirtualDisplay::transfer(self, address, bytes.iter().copied())
    }
}

impl i2c::Read for VirtualDisplay {
    type Error = BusError;

    fn read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), BusError> {
        self.receive(address, bytes)
    }
}

impl i2c::WriteRead for VirtualDisplay {
    type Error = BusError;

    fn write_read(&mut self, address: u8, written: &[u8], read: &mut [u8]) -> Result<(), BusError> {
        embedded_hal::i2c::I2c::write_read(self, address, written, read)
    }
}

/// Every bus carries a wait, so a delay cannot fail.
macro_rules! delays {
    ($($count:ty),*) => {$(
        impl delay::DelayMs<$count> for VirtualDisplay {
            fn delay_ms(&mut self, ms: $count) {
                _ = self.act(Action::Wait(Duration::from_millis(ms.into())));
            }
        }

        impl delay::DelayUs<$count> for VirtualDisplay {
            fn delay_us(&mut self, us: $count) {
                _ = self.act(Action::Wait(Duration::from_micros(us.into())));
            }
        }
    )*};
}

delays!(u8, u16, u32);

macro_rules! output_pins {
    ($($pin:ty),*) => {$(
        impl digital::OutputPin for $pin {
            type Error = BusError;

            fn set_low(&mut self) -> Result<(), BusError> {
                self.set(false)
            }

            fn set_high(&mut self) -> Result<(), BusError> {
                self.set(true)
            }
        }
    )*};
}

output_pins!(CsPin, DcPin, ResetPin);

impl digital::InputPin for BusyPin {
    type Error = BusError;

    fn is_high(&self) -> Result<bool, BusError> {
        self.poll()
    }

    fn is_low(&self) -> Result<bool, BusError> {
        self.poll().map(|high| !high)
    }
}
