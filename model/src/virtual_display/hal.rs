//! The traits of `embedded-hal` 1.0 and `display-interface`.

use std::time::Duration;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::{delay, digital, i2c, spi};

use super::VirtualDisplay;
use crate::{Action, Dc, Reply};

/// What a line reads as while the chip does not drive it.
const UNDRIVEN: u8 = 0xFF;
const PATIENCE: Duration = Duration::from_secs(60);

/// Why a virtual display refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BusError {
    /// The chip has no such bus, or the bus cannot do that.
    #[error("the chip's bus cannot do that")]
    Unsupported,
    /// An I2C transfer is not a write to the chip's address.
    #[error("the chip does not acknowledge")]
    NoAcknowledge,
    /// BUSY has stayed high for 60 s of chip time, as it does in deep sleep.
    #[error("BUSY has not fallen after 60 s")]
    StuckBusy,
}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for BusError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            BusError::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            _ => i2c::ErrorKind::Other,
        }
    }
}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl VirtualDisplay {
    fn shift_out(&self, bytes: &[u8]) -> Result<(), BusError> {
        let mut recorder = self.recorder();
        let dc = recorder.dc;
        bytes.iter().try_for_each(|&byte| recorder.act(Action::Write(dc, byte)).map(drop))
    }

    fn shift_in(&self, bytes: &mut [u8]) -> Result<(), BusError> {
        for byte in bytes {
            *byte = if let Reply::Byte(read) = self.act(Action::Read(Dc::Data, None))? { read } else { UNDRIVEN };
        }
        Ok(())
    }

    fn send_formatted(&self, dc: Dc, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let bytes: Vec<u8> = match format {
            DataFormat::U8(bytes) => bytes.to_vec(),
            DataFormat::U8Iter(bytes) => bytes.collect(),
            DataFormat::U16(words) => words.iter().flat_map(|word| word.to_ne_bytes()).collect(),
            DataFormat::U16BE(words) => words.iter().flat_map(|word| word.to_be_bytes()).collect(),
            DataFormat::U16LE(words) => words.iter().flat_map(|word| word.to_le_bytes()).collect(),
            DataFormat::U16BEIter(words) => words.flat_map(u16::to_be_bytes).collect(),
            DataFormat::U16LEIter(words) => words.flat_map(u16::to_le_bytes).collect(),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        self.send(dc, bytes).map_err(|_| DisplayError::BusWriteError)
    }
}

impl WriteOnlyDataCommand for VirtualDisplay {
    fn send_commands(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_formatted(Dc::Command, format)
    }

    fn send_data(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_formatted(Dc::Data, format)
    }
}

impl spi::ErrorType for VirtualDisplay {
    type Error = BusError;
}

impl spi::SpiDevice for VirtualDisplay {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), BusError> {
        // These chips have one data line, so nothing comes back while they are written to.
        operations.iter_mut().try_for_each(|operation| match operation {
            spi::Operation::Write(bytes) => self.shift_out(bytes),
            spi::Operation::Read(bytes) => self.shift_in(bytes),
            spi::Operation::Transfer(read, written) => self.shift_out(written).map(|()| read.fill(UNDRIVEN)),
            spi::Operation::TransferInPlace(bytes) => self.shift_out(bytes).map(|()| bytes.fill(UNDRIVEN)),
            spi::Operation::DelayNs(ns) => self.act(Action::Wait(Duration::from_nanos((*ns).into()))).map(drop),
        })
    }
}

impl i2c::ErrorType for VirtualDisplay {
    type Error = BusError;
}

impl i2c::I2c for VirtualDisplay {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
        let writes = operations
            .iter()
            .map_while(|operation| if let i2c::Operation::Write(bytes) = operation { Some(*bytes) } else { None });
        let writes: Vec<_> = writes.collect();
        self.transfer(address, writes.concat())?;
        if writes.len() == operations.len() { Ok(()) } else { Err(BusError::NoAcknowledge) }
    }
}

impl delay::DelayNs for VirtualDisplay {
    fn delay_ns(&mut self, ns: u32) {
        // Every bus carries a wait.
        let _ = self.act(Action::Wait(Duration::from_nanos(ns.into())));
    }
}

/// The D/C pin of a [`VirtualDisplay`].
pub struct DcPin(pub(super) VirtualDisplay);

impl digital::ErrorType for DcPin {
    type Error = BusError;
}

impl digital::OutputPin for DcPin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.0.recorder().dc = Dc::Command;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.0.recorder().dc = Dc::Data;
        Ok(())
    }
}

/// The reset pin of a [`VirtualDisplay`]. The chip starts afresh as the pin rises.
pub struct ResetPin(pub(super) VirtualDisplay);

impl digital::ErrorType for ResetPin {
    type Error = BusError;
}

impl digital::OutputPin for ResetPin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.0.recorder().in_reset = true;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        let mut recorder = self.0.recorder();
        if std::mem::take(&mut recorder.in_reset) { recorder.act(Action::Reset).map(drop) } else { Ok(()) }
    }
}

/// The BUSY pin of a [`VirtualDisplay`].
pub struct BusyPin {
    pub(super) display: VirtualDisplay,
    /// How long it has been seen high without a break.
    pub(super) waited: Duration,
}

impl digital::ErrorType for BusyPin {
    type Error = BusError;
}

impl digital::InputPin for BusyPin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        const LOOK: Duration = Duration::from_millis(1);
        let is_busy = self.display.is_busy();
        self.waited = if is_busy { self.waited + LOOK } else { Duration::ZERO };
        if self.waited > PATIENCE {
            return Err(BusError::StuckBusy);
        }
        if is_busy {
            self.display.act(Action::Wait(LOOK))?;
        }
        Ok(is_busy)
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}
