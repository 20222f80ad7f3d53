//! How the time and the memory of a virtual display grow with its traffic.

use std::hint::black_box;
use std::time::{Duration, Instant};

use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Action, Chip, Setup, VirtualDisplay};
use comseg_testbench::kit::{Benchmarks, Rng, bus_actions};

use crate::Outcome;

const FEW_FRAMES: usize = 100;
/// The bus bytes over which memory is measured, after a tenth as many that fill every buffer.
const BUS_BYTES: usize = 20_000_000;

/// The seconds for few frames of the chip's example and for ten times as many, with a look at the picture and the findings
/// after each. One long run and ten short ones take turns frame by frame, so that the machine's drift hits both alike.
fn times(chip: &Chip) -> Outcome<(f64, f64)> {
    let (mut trace, mut actions) = (Trace::from_text("example", chip.example, Overrides::default())?, Vec::new());
    for step in trace.steps() {
        let step = step?;
        actions.extend(std::iter::repeat_n(step.action, step.repeat as usize));
    }
    let frame = |display: &VirtualDisplay| -> Outcome<f64> {
        let began = Instant::now();
        actions.iter().try_for_each(|&action| display.act(action).map(drop))?;
        black_box((display.picture(), display.findings()));
        Ok(began.elapsed().as_secs_f64())
    };
    let (long, mut few, mut many) = (VirtualDisplay::open(trace.setup())?, 0.0, 0.0);
    for _ in 0..10 {
        let short = VirtualDisplay::open(trace.setup())?;
        for _ in 0..FEW_FRAMES {
            few += frame(&short)? / 10.0;
            many += frame(&long)?;
        }
    }
    Ok((few, many))
}

/// The bytes by which the process grows for each bus byte of random screens.
fn growth(display: &VirtualDisplay, benchmarks: &Benchmarks) -> Outcome<f64> {
    let (setup, mut rng) = (display.setup(), Rng::with_seed(1));
    let mut memory_after = |bus_bytes: usize| -> Outcome<f64> {
        let mut sent = 0;
        while sent < bus_bytes {
            let actions = bus_actions(&setup, &(benchmarks.screen)(&mut rng));
            sent += actions.len();
            let pause = Action::Wait(Duration::from_millis(20));
            actions.into_iter().chain([pause]).try_for_each(|action| display.act(action).map(drop))?;
        }
        Ok(memory_stats::memory_stats().ok_or("this system does not tell a process' memory")?.physical_mem as f64)
    };
    let before = memory_after(BUS_BYTES / 10)?;
    Ok((memory_after(BUS_BYTES)? - before).max(0.0) / BUS_BYTES as f64)
}

pub fn measure() -> Outcome {
    let (mut ratios, mut kept, mut dropped) = (Vec::new(), Vec::new(), Vec::new());
    // They stay alive, so that none can use memory that an earlier one has freed.
    let mut displays = Vec::new();
    for (chip, benchmarks) in crate::chips() {
        let open = || VirtualDisplay::open(&Setup::new(chip));
        let (with_trace, without) = (open()?, open()?);
        without.drop_trace();
        for (display, figures) in [(&with_trace, &mut kept), (&without, &mut dropped)] {
            let bytes = growth(display, benchmarks)?;
            figures.push((chip.name, format!("{bytes:.2}")));
        }
        displays.extend([with_trace, without]);
    }
    for (chip, _) in crate::chips() {
        let (few, many) = times(chip)?;
        let each = 1e3 * many / (10 * FEW_FRAMES) as f64;
        ratios.push((chip.name, format!("{:.1} ({each:.1} ms)", many / few)));
    }
    crate::rows("virtual display, times as long for 1,000 frames as for 100, with a look after each", &ratios);
    crate::rows("its memory, bytes for a bus byte of random screens", &kept);
    crate::rows("the same with the trace dropped", &dropped);
    Ok(())
}
