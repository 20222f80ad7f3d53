//! `comseg._native`, which the Python package wraps. `comseg/_native.pyi` has its types.

mod display;
mod host;

use comseg_model::BusError;
use comseg_model::trace::{COUNT_LIMIT, WAIT_LIMIT};
use pyo3::exceptions::{PyOSError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;

/// The error number that Linux and MicroPython give for an I2C device that does not answer.
const EIO: i32 = 5;

fn bad_value(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

fn bus_error(error: BusError) -> PyErr {
    match error {
        BusError::NoAcknowledge => PyOSError::new_err((EIO, error.to_string())),
        BusError::StuckBusy => PyTimeoutError::new_err(error.to_string()),
        _ => PyOSError::new_err(error.to_string()),
    }
}

/// A wait, which is at most as long as that of a trace.
fn duration(seconds: f64) -> PyResult<std::time::Duration> {
    let time = std::time::Duration::try_from_secs_f64(seconds).ok().filter(|&time| time <= WAIT_LIMIT);
    time.ok_or_else(|| bad_value(format!("a wait is from 0 to 86400 seconds, not {seconds:?}")))
}

/// A buffer for a read, which is at most as long as that of a trace.
fn buffer(count: i64) -> PyResult<Vec<u8>> {
    let count = usize::try_from(count).ok().filter(|&count| count <= COUNT_LIMIT as usize).ok_or(count);
    count.map(|count| vec![0; count]).map_err(|count| bad_value(format!("a read has 0 to 2^24 bytes, not {count}")))
}

fn i2c_address(address: i64) -> PyResult<u8> {
    u8::try_from(address).map_err(|_| bad_value(format!("an I2C address is from 0 to 0x7F, not {address}")))
}

/// The rows of an ASCII character of 8 x 8 pixels, each with its left pixel in bit 0.
#[pyfunction]
fn glyph(code: usize) -> [u8; 8] {
    font8x8::legacy::BASIC_LEGACY.get(code).copied().unwrap_or([0xFF; 8])
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{display::Display, glyph, host::Host};
}
