//! A real serial port.

#[cfg(target_os = "linux")]
mod latency;

use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};

use comseg_bsp::protocol::BAUD;
use serialport::{ClearBuffer, SerialPort, SerialPortType};

use crate::{LinkError, Wire};

const MOMENT: Duration = Duration::from_millis(10);
/// A port that takes no byte for this long is stuck.
const SEND_LIMIT: Duration = Duration::from_secs(5);

/// A board's USB serial port.
pub struct Serial {
    port: Box<dyn SerialPort>,
    opened: Instant,
}

impl Serial {
    /// Opens the port of that name, such as `/dev/ttyUSB1` or `COM4`. On Linux it also asks the driver for low latency.
    pub fn open(name: &str) -> Result<Self, LinkError> {
        let port = serialport::new(name, BAUD).open_native().map_err(|error| {
            let hint = match error.kind() {
                serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => "on Linux, join the group `dialout`".into(),
                _ => Self::choices(),
            };
            LinkError::Port(format!("cannot open the serial port {name}: {error}; {hint}"))
        })?;
        #[cfg(target_os = "linux")]
        latency::lower(&port);
        // What an e-paper board sent before anyone listened is no use, and no harm if it stays.
        port.clear(ClearBuffer::Input).ok();
        Ok(Serial { port: Box::new(port), opened: Instant::now() })
    }

    /// Names the USB serial ports that there are.
    pub fn choices() -> String {
        let ports = serialport::available_ports().unwrap_or_default().into_iter();
        let names: Vec<_> = ports
            .filter(|port| matches!(port.port_type, SerialPortType::UsbPort(_)))
            .map(|port| port.port_name)
            .collect();
        match names.is_empty() {
            true => "no USB serial port is plugged in".into(),
            false => format!("the USB serial ports are {}, and a Cu's is the second of its two", names.join(", ")),
        }
    }
}

impl Wire for Serial {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.port.set_timeout(SEND_LIMIT)?;
        self.port.write_all(bytes)
    }

    fn receive(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut buffer = [0; 4096];
        self.port.set_timeout(MOMENT)?;
        match self.port.read(&mut buffer) {
            Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
            Ok(count) => bytes.extend(&buffer[..count]),
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn now(&self) -> Duration {
        self.opened.elapsed()
    }
}
