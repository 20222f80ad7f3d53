//! The low-latency flag of Linux's serial drivers.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::os::fd::AsRawFd;

/// `ASYNC_LOW_LATENCY` of `linux/tty_flags.h`.
const LOW_LATENCY: c_int = 1 << 13;

/// `struct serial_struct` of `linux/serial.h`, with more room after the flags than any architecture needs.
#[derive(Default)]
#[repr(C, align(8))]
struct Settings {
    type_line_port_irq: [c_int; 4],
    flags: c_int,
    rest: [c_int; 27],
}

/// Asks the driver to pass on short replies at once. An FTDI chip otherwise holds each back for up to 16 ms.
///
/// A port that refuses, such as a pseudo-terminal, works all the same.
pub(super) fn lower(port: &impl AsRawFd) {
    let mut settings = Settings::default();
    // SAFETY: the descriptor is open, and both requests touch only a `serial_struct`, for which `settings` has room.
    unsafe {
        if libc::ioctl(port.as_raw_fd(), libc::TIOCGSERIAL, &raw mut settings) == 0 {
            settings.flags |= LOW_LATENCY;
            libc::ioctl(port.as_raw_fd(), libc::TIOCSSERIAL, &raw const settings);
        }
    }
}
