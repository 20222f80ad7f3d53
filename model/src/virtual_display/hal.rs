//! The traits of `embedded-hal` 1.0 and `display-interface`.

use std::time::Duration;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::{delay, digital, i2c, spi};

use super::VirtualDisplay;
use super::recorder::Recorder;
use crate::bus::{Action, Dc, UNDRIVEN};

/// What a transfer sends once its bytes have run out, which `embedded-hal` leaves to the implementation.
const FILLER: u8 = 0x00;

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

/// SPI. These chips have one data line, so nothing comes back while they are written to.
impl Recorder {
    fn shift_out(&mut self, byte: u8) -> Result<u8, BusError> {
        self.act(Action::Write(self.dc, byte)).map(|_| UNDRIVEN)
    }

    fn shift_in(&mut self) -> Result<u8, BusError> {
        self.read(Action::Read(Dc::Data, None))
    }

    /// One byte of a transfer; `None` once the bytes to be written have run out.
    fn exchange(&mut self, written: Option<u8>) -> Result<u8, BusError> {
        let is_opcode = self.dc == Dc::Command && written.is_some();
        if self.is_answering() && !is_opcode { self.shift_in() } else { self.shift_out(written.unwrap_or(FILLER)) }
    }

    fn operate(&mut self, operation: &mut spi::Operation<'_, u8>) -> Result<(), BusError> {
        match operation {
            spi::Operation::Write(bytes) => bytes.iter().try_for_each(|&byte| self.shift_out(byte).map(drop)),
            spi::Operation::Read(bytes) => {
                bytes.iter_mut().try_for_each(|byte| self.shift_in().map(|read| *byte = read))
            }
            spi::Operation::Transfer(read, written) => (0..read.len().max(written.len())).try_for_each(|place| {
                let answer = self.exchange(written.get(place).copied())?;
                read.get_mut(place).into_iter().for_each(|byte| *byte = answer);
                Ok(())
            }),
            spi::Operation::TransferInPlace(bytes) => {
                bytes.iter_mut().try_for_each(|byte| self.exchange(Some(*byte)).map(|read| *byte = read))
            }
            spi::Operation::DelayNs(ns) => self.act(Action::Wait(Duration::from_nanos((*ns).into()))).map(drop),
        }
    }
}

impl VirtualDisplay {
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
        // The bus stays locked for the whole transaction.
        let mut recorder = self.recorder();
        operations.iter_mut().try_for_each(|operation| recorder.operate(operation))
    }
}

impl i2c::ErrorType for VirtualDisplay {
    type Error = BusError;
}

impl i2c::I2c for VirtualDisplay {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), BusError> {
        let mut recorder = self.recorder();
        if operations.is_empty() {
            return recorder.transfer(address, []);
        }
        // A change of direction is a repeated start, which these chips take as a stop and a start.
        let is_read = |operation: &i2c::Operation| matches!(operation, i2c::Operation::Read(_));
        operations.chunk_by_mut(|one, next| is_read(one) == is_read(next)).try_for_each(|run| {
            let (mut written, mut read) = (Vec::new(), Vec::new());
            for operation in run {
                match operation {
                    i2c::Operation::Write(bytes) => written.extend_from_slice(bytes),
                    i2c::Operation::Read(bytes) => read.push(&mut **bytes),
                }
            }
            if read.is_empty() {
                recorder.transfer(address, written)
            } else {
                recorder.receive(address, read.into_iter().flatten())
            }
        })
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

/// The reset pin of a [`VirtualDisplay`]. The chip ignores all traffic while it is low, and starts afresh as it rises.
pub struct ResetPin(pub(super) VirtualDisplay);

impl digital::ErrorType for ResetPin {
    type Error = BusError;
}

impl digital::OutputPin for ResetPin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.0.recorder().set_reset_pin(false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.0.recorder().set_reset_pin(true)
    }
}

/// The BUSY pin of a [`VirtualDisplay`].
pub struct BusyPin(pub(super) VirtualDisplay);

impl digital::ErrorType for BusyPin {
    type Error = BusError;
}

impl digital::InputPin for BusyPin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.0.recorder().poll_busy()
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}
