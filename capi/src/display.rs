//! The functions of `include/comseg.h`.

use std::ffi::{c_char, c_int};
use std::ptr;
use std::time::Duration;

use comseg_files::{DisplayFiles, DisplayOptions, Look, parse_strap};
use comseg_model::check::Rule;
use comseg_model::{Action, Dc, VirtualDisplay};
use embedded_hal::digital::{InputPin, OutputPin};

use crate::error::{Outcome, given, status};
use crate::pointer::{copy_text, input, output, string, whole_output};

/// What C knows as `comseg_display`.
pub struct Display(pub(crate) VirtualDisplay);

/// Calls `call` with the display, unless that is NULL.
fn on(display: Option<&Display>, call: impl FnOnce(&VirtualDisplay) -> Outcome<()>) -> c_int {
    status(given(display, "display").and_then(|display| call(&display.0)).map(|()| 0))
}

fn dc(is_data: c_int) -> Dc {
    if is_data == 0 { Dc::Command } else { Dc::Data }
}

fn strap(setting: &str) -> Outcome<(String, bool)> {
    parse_strap(setting).map_err(|_| format!("a strap is NAME=0 or NAME=1, not `{}`", setting.escape_debug()).into())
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
    unsafe { comseg_create_wired(chip, panel, ptr::null(), ptr::null(), ptr::null(), error, capacity) }
}

/// The same on a bus, with straps and an OTP.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_create_wired(
    chip: *const c_char,
    panel: *const c_char,
    bus: *const c_char,
    straps: *const c_char,
    otp: *const c_char,
    error: *mut c_char,
    capacity: usize,
) -> Option<Box<Display>> {
    let [chip, panel, bus, straps, otp] = [chip, panel, bus, straps, otp].map(|text| unsafe { string(text) });
    let open = || {
        let mut options = DisplayOptions::default();
        (options.panel, options.bus, options.otp) = (panel.map(Into::into), bus, otp.map(Into::into));
        let straps = straps.iter().flat_map(|straps| straps.split([' ', ',']));
        options.straps = straps.filter(|setting| !setting.is_empty()).map(strap).collect::<Outcome<_>>()?;
        options.open(&chip.unwrap_or_default())
    };
    let display = open();
    let cause = display.as_ref().err().map(ToString::to_string).unwrap_or_default();
    copy_text(&cause, unsafe { output(error.cast(), capacity) });
    display.map_err(|error| status(Err(error))).ok().map(|display| Box::new(Display(display)))
}

/// Frees it.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_destroy(_display: Option<Box<Display>>) {}

/// A pulse on the reset pin.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_reset(display: Option<&Display>) -> c_int {
    on(display, |display| Ok(display.act(Action::Reset).map(drop)?))
}

/// Drives the reset pin.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_set_reset(display: Option<&Display>, level: c_int) -> c_int {
    on(display, |display| Ok(display.reset_pin().set_state((level != 0).into())?))
}

/// Drives chip select.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_set_cs(display: Option<&Display>, level: c_int) -> c_int {
    on(display, |display| Ok(display.cs_pin().set_state((level != 0).into())?))
}

/// Writes commands or data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_write(
    display: Option<&Display>,
    is_data: c_int,
    bytes: *const u8,
    count: usize,
) -> c_int {
    on(display, |display| Ok(display.send(dc(is_data), unsafe { input(bytes, count) }?.iter().copied())?))
}

/// One I2C write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_i2c_write(
    display: Option<&Display>,
    address: u8,
    bytes: *const u8,
    count: usize,
) -> c_int {
    on(display, |display| Ok(display.transfer(address, unsafe { input(bytes, count) }?.iter().copied())?))
}

/// One I2C read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_i2c_read(
    display: Option<&Display>,
    address: u8,
    bytes: *mut u8,
    count: usize,
) -> c_int {
    on(display, |display| Ok(display.receive(address, unsafe { whole_output(bytes, count) }?)?))
}

/// Reads the status or data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_read(display: Option<&Display>, is_data: c_int, bytes: *mut u8, count: usize) -> c_int {
    on(display, |display| Ok(display.fetch(dc(is_data), unsafe { whole_output(bytes, count) }?)?))
}

/// Lets chip time pass.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_wait_us(display: Option<&Display>, microseconds: u32) -> c_int {
    on(display, |display| Ok(display.act(Action::Wait(Duration::from_micros(microseconds.into()))).map(drop)?))
}

/// Polls BUSY.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_busy(display: Option<&mut Display>) -> c_int {
    status(given(display, "display").and_then(|display| Ok(display.0.busy_pin().is_high()?.into())))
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
    let Some(picture) = display.map(|display| display.0.picture()) else { return 0 };
    let sizes = [(width, picture.width()), (height, picture.height()), (channels, picture.pixel(0, 0).len())];
    sizes.into_iter().filter_map(|(place, size)| place.zip(Some(size))).for_each(|(place, size)| *place = size);
    let samples = picture.samples();
    if let Some(buffer) = unsafe { output(pixels, capacity) }.get_mut(..samples.len()) {
        buffer.copy_from_slice(samples);
    }
    samples.len()
}

/// Writes the picture to a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_save(
    display: Option<&Display>,
    path: *const c_char,
    view: *const c_char,
    scale: usize,
) -> c_int {
    let (path, view) = unsafe { (string(path), string(view)) };
    on(
        display,
        |display| Ok(display.save(given(path, "path")?, Look::new(view.as_deref().unwrap_or("ideal"), scale)?)?),
    )
}

/// Holds the picture against a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_compare(display: Option<&Display>, path: *const c_char, tolerance: u8) -> c_int {
    let compare = || Ok(given(display, "display")?.0.compare(given(unsafe { string(path) }, "path")?, tolerance)?);
    status(compare().map(|complaint| complaint.inspect(|complaint| crate::error::keep(complaint)).is_some().into()))
}

/// Whether a byte has reached the chip.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_has_traffic(display: Option<&Display>) -> c_int {
    status(given(display, "display").map(|display| display.0.has_traffic().into()))
}

fn findings(display: Option<&Display>, in_full: bool, buffer: &mut [u8]) -> usize {
    let findings = display.map(|display| display.0.findings()).unwrap_or_default();
    let lines = findings.iter().map(|finding| if in_full { format!("{finding:#}\n") } else { format!("{finding}\n") });
    copy_text(&String::from_iter(lines), buffer);
    findings.len()
}

/// The mistakes so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_findings(display: Option<&Display>, text: *mut c_char, capacity: usize) -> usize {
    findings(display, false, unsafe { output(text.cast(), capacity) })
}

/// The same with each one's effect and fix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_explain(display: Option<&Display>, text: *mut c_char, capacity: usize) -> usize {
    findings(display, true, unsafe { output(text.cast(), capacity) })
}

/// Leaves a rule out of the findings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_allow(display: Option<&Display>, rule: *const c_char) -> c_int {
    on(display, |display| Ok(Rule::named(&given(unsafe { string(rule) }, "rule")?).map(|rule| display.allow(rule))?))
}

/// All traffic so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn comseg_trace(display: Option<&Display>, text: *mut c_char, capacity: usize) -> usize {
    let trace = display.map(|display| display.0.trace()).unwrap_or_default();
    copy_text(&trace, unsafe { output(text.cast(), capacity) });
    trace.len()
}

/// Keeps no trace in memory.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_drop_trace(display: Option<&Display>) -> c_int {
    status(given(display, "display").map(|display| display.0.drop_trace()).map(|()| 0))
}
