//! The cores in simulation: what the bench costs, and what SPI and the 2-D engine reach.

use comseg_model::{Action, Bus, Chip, Setup, Target};
use comseg_testbench::kit::{Benchmarks, DrawingBenchmark, bus_actions, with_parameters};
use comseg_testbench::{Bench, Engine, Mode, corners, speed};

use crate::process::Used;
use crate::release::Programs;
use crate::{Outcome, rows};

pub fn measure() -> Outcome {
    let chips = crate::chips();
    for engine in [Engine::Verilator, Engine::Rtl] {
        let figures = chips.iter().map(|&(chip, benchmarks)| overhead(&engine, chip, benchmarks));
        let what = format!("`{}` with comparison, million cycles a second (and % of the bare core's)", engine.name());
        rows(&what, &figures.collect::<Outcome<Vec<_>>>()?);
    }
    let spi = chips.iter().filter_map(|&(chip, _)| fastest_spi(chip).transpose()).collect::<Outcome<Vec<_>>>()?;
    rows("SPI writes while scanning, MHz on the slowest serial bus", &spi);
    for (chip, benchmark) in chips.iter().filter_map(|&(chip, benchmarks)| Some((chip, benchmarks.drawing.as_ref()?))) {
        let DrawingBenchmark { start, drawings, datasheet_ns } = *benchmark;
        let figure = |&(name, command)| drawing(chip, start, command).map(|ns| (name, format!("{ns:.1}")));
        rows(
            &format!("{} engine at 50 MHz, ns a pixel; the chip takes {datasheet_ns}", chip.name.to_uppercase()),
            &drawings.iter().map(figure).collect::<Outcome<Vec<_>>>()?,
        );
    }
    Ok(())
}

/// `comseg cosim --random`, with the stimulus of each run, which its last line gives.
pub fn random(programs: Programs, count: u64) -> Outcome {
    let (mut times, mut stimuli) = (Vec::new(), Vec::new());
    for &chip in Chip::all() {
        let (programs, words) =
            (programs.for_chip(chip), |count| format!("cosim --chip {} --random {count}", chip.name));
        // On e-paper, enough programs to meet every module's core.
        programs.warm_up(&words(if chip.paper_geometry().is_some() { count.min(24) } else { 1 }), None)?;
        let comparison = programs.run(1, &words(count), None)?;
        times.push((chip.name, comparison.text(1)));
        if let Some(released) = &comparison.released {
            let ([actions, frames], [old_actions, old_frames]) = (stimulus(&comparison.now)?, stimulus(released)?);
            stimuli
                .push((chip.name, format!("{:.0}, {:.0}", 100.0 * actions / old_actions, 100.0 * frames / old_frames)));
        }
    }
    rows(&format!("`cosim --random {count}`, s"), &times);
    rows("its bus actions and its frames, % of the release's", &stimuli);
    Ok(())
}

fn stimulus(run: &Used) -> Outcome<[f64; 2]> {
    let counts = run.output.rsplit_once(':').unwrap_or_default().1.split(' ').filter_map(|word| word.parse().ok());
    Vec::from_iter(counts).try_into().map_err(|_| format!("no counts in `{}`", run.output.trim()).into())
}

/// A whole screen is written and shown. E-paper gets a partial update.
fn overhead(engine: &Engine, chip: &'static Chip, benchmarks: &Benchmarks) -> Outcome<(&'static str, String)> {
    let setup = Setup::new(chip);
    let speed = speed::measure(&engine.prepare(&setup)?, &setup, &benchmarks.shown_screen(&setup))??;
    let (share, rate) =
        (100.0 * speed.bare.div_duration_f64(speed.compared), speed.cycles as f64 / speed.compared.as_secs_f64());
    Ok((chip.name, format!("{:.2} ({share:.0})", rate / 1e6)))
}

fn fastest_spi(chip: &'static Chip) -> Outcome<Option<(&'static str, String)>> {
    let (mut setup, mut cycles) = (Setup::new(chip), Vec::new());
    for port in chip.ports.iter().filter(|port| matches!(port.bus, Bus::Spi4 | Bus::Spi3 | Bus::S8uc)) {
        setup.set_bus(port.bus.name())?;
        cycles.push(corners::shortest_cycle(&Engine::Verilator.prepare(&setup)?, &setup)?.unwrap_or(u32::MAX));
    }
    Ok(cycles.into_iter().max().map(|ns| (chip.name, format!("{:.0}", 1000.0 / f64::from(ns)))))
}

/// From a command's last byte until BUSY falls, over the whole RAM, beside the busiest scan on the core's own time.
fn drawing(chip: &'static Chip, start: &[&[u8]], command: &[u8]) -> Outcome<f64> {
    let setup = Setup::new(chip);
    let mut bench = Bench::new(&Engine::Verilator.prepare(&setup)?, &setup, Mode::Lockstep)?;
    let [start, mut command] = [start, &[command]].map(|list| bus_actions(&setup, &with_parameters(list)));
    let last = command.pop().ok_or("a drawing has no command")?;
    start.into_iter().try_for_each(|action| bench.act(action).map(drop))?;
    let rig = bench.rig();
    for name in ["bench_enable", "bench_fast"] {
        rig.set(rig.try_pin(name)?, false);
    }
    command.into_iter().try_for_each(|action| bench.act(action).map(drop))?;
    let began = bench.rig().now();
    bench.act(last)?;
    bench.act(Action::WaitBusy)?;
    Ok((bench.rig().now() - began).as_secs_f64() * 1e9 / (chip.panel.width() * chip.panel.coms) as f64)
}
