//! The comseg display models as a C library. `include/comseg.h` describes each function.
//!
//! # Safety
//! A display is NULL or comes from [`comseg_create`] or [`comseg_create_with_panel`], and is not yet destroyed. Every
//! other pointer is NULL or is valid for the count or capacity beside it.

#![allow(unsafe_code, clippy::missing_safety_doc)]

use std::ffi::{CStr, c_char, c_int};
use std::time::Duration;
use std::{ptr, slice};

use comseg_files::choose_panel;
use comseg_model::{Action, BusError, BusyPin, Chip, Dc, Reply, Setup, VirtualDisplay};
use embedded_hal::digital::InputPin;
use embedded_hal::i2c::I2c;

/// What C knows as `comseg_display`.
pub struct Display {
    chip: VirtualDisplay,
    busy: BusyPin,
}

fn status<T>(result: Option<Result<T, BusError>>) -> c_int {
    if matches!(result, Some(Ok(_))) { 0 } else { -1 }
}

fn dc(is_data: c_int) -> Dc {
    if is_data == 0 { Dc::Command } else { Dc::Data }
}

unsafe fn input<'a>(bytes: *const u8, count: usize) -> Option<&'a [u8]> {
    // SAFETY: the caller's pointer is valid for `count` bytes.
    if bytes.is_null() { (count == 0).then_some(&[]) } else { Some(unsafe { slice::from_raw_parts(bytes, count) }) }
}

unsafe fn output<'a>(bytes: *mut u8, capacity: usize) -> &'a mut [u8] {
    // SAFETY: the caller's pointer is valid for `capacity` bytes.
    if bytes.is_null() { &mut [] } else { unsafe { slice::from_raw_parts_mut(bytes, capacity) } }
}

fn copy_text(text: &str, buffer: &mut [u8]) {
    if let Some(length) = buffer.len().checked_sub(1).map(|room| room.min(text.len())) {
        buffer[..length].copy_from_slice(&text.as_bytes()[..length]);
        buffer[length] = 0;
    }
}

unsafe fn string(text: *const c_char) -> Option<String> {
    // SAFETY: a string that is not NULL ends with a 0.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into())
}

fn create(chip: &str, panel: Option<&str>) -> Result<Display, Box<dyn std::error::Error>> {
    let chip = Chip::named(chip)?;
    let panel = match panel {
        Some(name) => Some(choose_panel(name.as_ref())?.open(chip)?),
        None => None,
    };
    let chip = VirtualDisplay::with(&Setup::new(chip), panel.as_ref());
    Ok(Display { busy: chip.busy_pin(), chip })
}

/// A chip at power-on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_create(chip: *const c_char) -> Option<Box<Display>> {
    // SAFETY: the caller's name is passed on, and the other pointers may be NULL.
    unsafe { comseg_create_with_panel(chip, ptr::null(), ptr::null_mut(), 0) }
}

/// The same behind a panel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_create_with_panel(
    chip: *const c_char,
    panel: *const c_char,
    error: *mut c_char,
    capacity: usize,
) -> Option<Box<Display>> {
    // SAFETY: the crate's rule for pointers holds.
    let (chip, panel, error) = unsafe { (string(chip), string(panel), output(error.cast(), capacity)) };
    let display = create(&chip.unwrap_or_default(), panel.as_deref());
    copy_text(&display.as_ref().err().map(ToString::to_string).unwrap_or_default(), error);
    display.ok().map(Box::new)
}

/// Frees it.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_destroy(_display: Option<Box<Display>>) {}

/// A pulse on the reset pin.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_reset(display: Option<&Display>) -> c_int {
    status(display.map(|display| display.chip.act(Action::Reset)))
}

/// Writes commands or data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_write(
    display: Option<&Display>,
    is_data: c_int,
    bytes: *const u8,
    count: usize,
) -> c_int {
    let given = display.zip(unsafe { input(bytes, count) });
    status(given.map(|(display, bytes)| display.chip.send(dc(is_data), bytes.iter().copied())))
}

/// One I2C write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_i2c_write(
    display: Option<&Display>,
    address: u8,
    bytes: *const u8,
    count: usize,
) -> c_int {
    let given = display.zip(unsafe { input(bytes, count) });
    status(given.map(|(display, bytes)| display.chip.transfer(address, bytes.iter().copied())))
}

/// One I2C read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_i2c_read(
    display: Option<&Display>,
    address: u8,
    bytes: *mut u8,
    count: usize,
) -> c_int {
    let bytes = unsafe { output(bytes, count) };
    status(display.filter(|_| bytes.len() == count).map(|display| display.chip.clone().read(address, bytes)))
}

/// Reads the status or data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_read(display: Option<&Display>, is_data: c_int, bytes: *mut u8, count: usize) -> c_int {
    let bytes = unsafe { output(bytes, count) };
    status(display.filter(|_| bytes.len() == count).map(|display| {
        bytes.iter_mut().try_for_each(|byte| {
            let Reply::Byte(read) = display.chip.act(Action::Read(dc(is_data), None))? else {
                return Err(BusError::Unsupported);
            };
            *byte = read;
            Ok(())
        })
    }))
}

/// Lets chip time pass.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_wait_us(display: Option<&Display>, microseconds: u32) -> c_int {
    status(display.map(|display| display.chip.act(Action::Wait(Duration::from_micros(microseconds.into())))))
}

/// Polls BUSY.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_busy(display: Option<&mut Display>) -> c_int {
    display.and_then(|display| display.busy.is_high().ok()).map_or(-1, c_int::from)
}

/// The ideal picture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_picture(
    display: Option<&Display>,
    pixels: *mut u8,
    capacity: usize,
    width: Option<&mut usize>,
    height: Option<&mut usize>,
    channels: Option<&mut usize>,
) -> usize {
    let Some(picture) = display.map(|display| display.chip.picture()) else { return 0 };
    let sizes = [(width, picture.width()), (height, picture.height()), (channels, picture.pixel(0, 0).len())];
    sizes.into_iter().filter_map(|(place, size)| place.zip(Some(size))).for_each(|(place, size)| *place = size);
    let places = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    let samples: Vec<u8> = places.flat_map(|(x, y)| picture.pixel(x, y)).copied().collect();
    if let Some(buffer) = unsafe { output(pixels, capacity) }.get_mut(..samples.len()) {
        buffer.copy_from_slice(&samples);
    }
    samples.len()
}

/// The mistakes so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_findings(display: Option<&Display>, text: *mut c_char, capacity: usize) -> usize {
    let findings = display.map(|display| display.chip.findings()).unwrap_or_default();
    copy_text(&findings.iter().map(|finding| format!("{finding}\n")).collect::<String>(), unsafe {
        output(text.cast(), capacity)
    });
    findings.len()
}

/// All traffic so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_trace(display: Option<&Display>, text: *mut c_char, capacity: usize) -> usize {
    let trace = display.map(|display| display.chip.trace()).unwrap_or_default();
    copy_text(&trace, unsafe { output(text.cast(), capacity) });
    trace.len()
}
