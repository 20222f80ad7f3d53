//! The traits of `embedded-hal-async`. Time is virtual, so every future is ready at once, under any executor.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal as blocking;
use embedded_hal_async::{delay, digital, i2c, spi};

use crate::virtual_display::{BusError, BusyPin, VirtualDisplay};

impl AsyncWriteOnlyDataCommand for VirtualDisplay {
    async fn send_commands(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_commands(self, format)
    }

    async fn send_data(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_data(self, format)
    }
}

impl spi::SpiDevice for VirtualDisplay {
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
        blocking::spi::SpiDevice::transaction(self, operations)
    }
}

#[cfg(feature = "spi-bus")]
impl spi::SpiBus for VirtualDisplay {
    async fn read(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        blocking::spi::SpiBus::read(self, bytes)
    }

    async fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        blocking::spi::SpiBus::write(self, bytes)
    }

    async fn transfer(&mut self, read: &mut [u8], written: &[u8]) -> Result<(), BusError> {
        blocking::spi::SpiBus::transfer(self, read, written)
    }

    async fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        blocking::spi::SpiBus::transfer_in_place(self, bytes)
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}

impl i2c::I2c for VirtualDisplay {
    async fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
        blocking::i2c::I2c::transaction(self, address, operations)
    }
}

impl delay::DelayNs for VirtualDisplay {
    async fn delay_ns(&mut self, ns: u32) {
        blocking::delay::DelayNs::delay_ns(self, ns);
    }
}

/// BUSY rises only because of traffic, so a wait for that fails where it would never end.
impl digital::Wait for BusyPin {
    async fn wait_for_high(&mut self) -> Result<(), BusError> {
        if self.0.is_busy() { Ok(()) } else { Err(BusError::IdleBusy) }
    }

    async fn wait_for_low(&mut self) -> Result<(), BusError> {
        while self.poll()? {}
        Ok(())
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), BusError> {
        self.wait_for_low().await?;
        Err(BusError::IdleBusy)
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), BusError> {
        self.wait_for_high().await?;
        self.wait_for_low().await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), BusError> {
        self.wait_for_falling_edge().await
    }
}
