//! How fast the models take bus bytes through the Rust API.

use std::hint::black_box;
use std::time::{Duration, Instant};

use comseg_model::{Action, Chip, Dc, Device, Setup};

const RUN: Duration = Duration::from_millis(200);

/// A whole screen as a driver sends it, with its address commands.
pub fn screen(chip: &Chip) -> Vec<(Dc, Vec<u8>)> {
    let pixels =
        |count: u32| (Dc::Data, Vec::from_iter((0..count).map(|n| (n.wrapping_mul(2_654_435_761) >> 24) as u8)));
    let command = |bytes: &[u8]| (Dc::Command, bytes.to_vec());
    let with = |opcode, bytes: &[u8]| [command(&[opcode]), (Dc::Data, bytes.to_vec())];
    let pages = |bytes| (0..8).flat_map(|page| [command(&[0xB0 | page, 0x10, 0]), pixels(bytes)]).collect();
    match chip.name {
        "ssd1812" => pages(132),
        "ssd0858" => pages(208),
        "ssd1788" => {
            [with(0xBC, &[0, 0, 2]), with(0x15, &[0, 48]), with(0x75, &[0, 67]), [command(&[0x5C]), pixels(9996)]]
                .concat()
        }
        "uc1681" => vec![command(&[0x00, 0x10, 0x60, 0x70]), pixels(2 * 98 * 68)],
        _ => {
            [with(0x44, &[0, 15]), with(0x4E, &[0]), with(0x4F, &[0, 0]), [command(&[0x24]), pixels(16 * 296)]].concat()
        }
    }
}

/// The same as single actions on the chip's first bus.
pub fn actions(setup: &Setup) -> Vec<Action> {
    let framed = |(dc, bytes): (Dc, Vec<u8>)| match setup.i2c_address() {
        None => Vec::from_iter(bytes.into_iter().map(|byte| Action::Write(dc, byte))),
        Some(address) => {
            let writes = [if dc == Dc::Data { 0x40 } else { 0 }].into_iter().chain(bytes).map(Action::I2cWrite);
            [Action::I2cStart(address << 1)].into_iter().chain(writes).chain([Action::I2cStop]).collect()
        }
    };
    screen(setup.chip()).into_iter().flat_map(framed).collect()
}

/// The best of three runs, in MB/s.
fn rate(bytes: usize, mut send: impl FnMut()) -> f64 {
    let run = |_| {
        let (began, mut screens) = (Instant::now(), 0);
        while began.elapsed() < RUN {
            send();
            screens += 1;
        }
        (screens * bytes) as f64 / began.elapsed().as_secs_f64() / 1e6
    };
    (0..3).map(run).fold(0.0, f64::max)
}

pub fn measure() {
    let (mut in_slices, mut singly) = (Vec::new(), Vec::new());
    for &chip in Chip::all() {
        let (setup, screen) = (Setup::new(chip), screen(chip));
        let (mut device, actions) = (Device::new(&setup), actions(&setup));
        let bytes = screen.iter().map(|(_, bytes)| bytes.len()).sum();
        let figure = |rate: f64| (chip.name, format!("{rate:.0}"), rate >= 100.0);
        in_slices.push(figure(rate(bytes, || {
            for (dc, bytes) in black_box(&screen) {
                if *dc == Dc::Data { device.data(bytes) } else { device.command(bytes) }
            }
        })));
        singly.push(figure(rate(bytes, || black_box(&actions).iter().for_each(|&action| _ = device.apply(action)))));
    }
    crate::rows("model, MB/s through `command` and `data`", "100; the fastest real SPI has 2.5", &in_slices);
    crate::rows("model, MB/s through `apply`, a call for each byte", "the same", &singly);
}
