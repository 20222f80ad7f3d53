//! The traits of `embedded-hal` 1.0 and `display-interface`.

use std::time::Duration;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::{delay, digital, i2c, spi};

use crate::bus::{Action, Dc};
use crate::virtual_display::recorder::Recorder;
use crate::virtual_display::{BusError, BusyPin, CsPin, DcPin, ResetPin, VirtualDisplay};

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

impl Recorder {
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
    /// Does `operation` with chip select as its pin has it.
    #[cfg(any(feature = "spi-bus", feature = "embedded-hal-02"))]
    pub(super) fn on_bus(&self, mut operation: spi::Operation<'_, u8>) -> Result<(), BusError> {
        self.recorder().operate(&mut operation)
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
        // The bus stays locked for the whole transaction.
        let mut recorder = self.recorder();
        let was_selected = std::mem::replace(&mut recorder.is_selected, true);
        let done = operations.iter_mut().try_for_each(|operation| recorder.operate(operation));
        recorder.is_selected = was_selected;
        done
    }
}

/// The bus leaves chip select to [`VirtualDisplay::cs_pin`].
#[cfg(feature = "spi-bus")]
impl spi::SpiBus for VirtualDisplay {
    fn read(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        self.on_bus(spi::Operation::Read(bytes))
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        self.on_bus(spi::Operation::Write(bytes))
    }

    fn transfer(&mut self, read: &mut [u8], written: &[u8]) -> Result<(), BusError> {
        self.on_bus(spi::Operation::Transfer(read, written))
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), BusError> {
        self.on_bus(spi::Operation::TransferInPlace(bytes))
    }

    fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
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

/// Gives pins the trait of an output, over their own `set`.
macro_rules! output_pins {
    ($($pin:ty),*) => {$(
        impl digital::ErrorType for $pin {
            type Error = BusError;
        }

        impl digital::OutputPin for $pin {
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

impl digital::ErrorType for BusyPin {
    type Error = BusError;
}

impl digital::InputPin for BusyPin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        self.poll()
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.poll().map(|high| !high)
    }
}
