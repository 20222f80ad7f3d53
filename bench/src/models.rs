//! How fast the models take bus bytes through the Rust API.

use std::hint::black_box;
use std::time::{Duration, Instant};

use comseg_model::{Device, Setup};
use comseg_testbench::kit::{Transfer, bus_actions};

const RUN: Duration = Duration::from_millis(200);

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
    for (chip, benchmarks) in crate::chips() {
        let (setup, screen) = (Setup::new(chip), benchmarks.fixed_screen());
        let (mut device, actions) = (Device::new(&setup), bus_actions(&setup, &screen));
        let writes = Vec::from_iter(screen.iter().filter_map(|transfer| match transfer {
            Transfer::Commands(bytes) => Some((false, bytes)),
            Transfer::Data(bytes) => Some((true, bytes)),
            _ => None,
        }));
        let bytes = writes.iter().map(|(_, bytes)| bytes.len()).sum();
        let figure = |rate: f64| (chip.name, format!("{rate:.0}"));
        in_slices.push(figure(rate(bytes, || {
            for &(is_data, bytes) in black_box(&writes) {
                if is_data { device.data(bytes) } else { device.command(bytes) }
            }
        })));
        singly.push(figure(rate(bytes, || black_box(&actions).iter().for_each(|&action| _ = device.apply(action)))));
    }
    crate::rows("model, MB/s through `command` and `data`", &in_slices);
    crate::rows("model, MB/s through `apply`, a call for each byte", &singly);
}
