//! The functions of `include/comseg_host.h`.

use std::ffi::{c_char, c_int};
use std::time::Duration;

use comseg_model::trace::WAIT_LIMIT;

use crate::display::Display;
use crate::error::{Outcome, given, status};
use crate::pointer::{input, string, whole_output};

/// `COMSEG_UNDRIVEN`.
const UNDRIVEN: c_int = 2;

/// What C knows as `comseg_host`.
pub struct Host(comseg_model::Host);

fn on(host: Option<&mut Host>, call: impl FnOnce(&mut comseg_model::Host) -> Outcome<()>) -> c_int {
    status(given(host, "host").and_then(|host| call(&mut host.0)).map(|()| 0))
}

/// A host for a display.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_create(display: Option<&Display>) -> Option<Box<Host>> {
    let display = given(display, "display").map_err(|error| status(Err(error))).ok()?;
    Some(Box::new(Host(comseg_model::Host::new(display.0.clone()))))
}

/// Frees it.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_destroy(_host: Option<Box<Host>>) {}

/// Wires a pin of the chip.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_host_connect(host: Option<&mut Host>, name: *const c_char, pin: c_int) -> c_int {
    on(host, |host| Ok(host.connect(&given(unsafe { string(name) }, "name")?, pin.try_into().ok())?))
}

/// The host's pin that has been taken for one of the chip's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_host_guessed(host: Option<&Host>, name: *const c_char) -> c_int {
    let name = unsafe { string(name) }.unwrap_or_default();
    let guess = host.and_then(|host| host.0.guessed().into_iter().find(|(pin, _)| pin.eq_ignore_ascii_case(&name)));
    guess.and_then(|(_, pin)| pin.try_into().ok()).unwrap_or(-1)
}

/// Drives a pin, or lets go of it.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_write(host: Option<&mut Host>, pin: u32, level: c_int) -> c_int {
    on(host, |host| Ok(host.write(&[(pin, (level != UNDRIVEN).then_some(level != 0))])?))
}

/// Reads a pin.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_read(host: Option<&mut Host>, pin: u32, is_pulled_up: c_int) -> c_int {
    status(given(host, "host").and_then(|host| Ok(host.0.read(pin, is_pulled_up != 0)?.into())))
}

/// Exchanges bytes on SPI.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_host_spi(host: Option<&mut Host>, bytes: *mut u8, count: usize, hertz: u32) -> c_int {
    on(host, |host| Ok(host.spi_transfer(unsafe { whole_output(bytes, count) }?, hertz)?))
}

/// One I2C write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_host_i2c_write(
    host: Option<&mut Host>,
    address: u8,
    bytes: *const u8,
    count: usize,
    hertz: u32,
) -> c_int {
    on(host, |host| Ok(host.i2c_write(address, unsafe { input(bytes, count) }?, hertz)?))
}

/// One I2C read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_host_i2c_read(
    host: Option<&mut Host>,
    address: u8,
    bytes: *mut u8,
    count: usize,
    hertz: u32,
) -> c_int {
    on(host, |host| Ok(host.i2c_read(address, unsafe { whole_output(bytes, count) }?, hertz)?))
}

/// Lets time pass.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_wait_ns(host: Option<&mut Host>, nanoseconds: u64) -> c_int {
    let time = Some(Duration::from_nanos(nanoseconds)).filter(|&time| time <= WAIT_LIMIT);
    on(host, |host| Ok(time.map(|time| host.wait(time)).ok_or("a wait is at most 24 hours")?))
}

/// The time since power-on.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_time_ns(host: Option<&Host>) -> u64 {
    host.map_or(0, |host| host.0.time().as_nanos().try_into().unwrap_or(u64::MAX))
}

/// Whether a run should end now.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_host_is_time_up(host: Option<&Host>, limit_ns: u64, is_pausing: c_int) -> c_int {
    status(given(host, "host").map(|host| host.0.is_time_up(Duration::from_nanos(limit_ns), is_pausing != 0).into()))
}
