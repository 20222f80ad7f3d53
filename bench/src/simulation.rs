//! The cores in simulation: what the bench costs, and what SPI and the 2-D engine reach.

use comseg_model::{Action, Bus, Chip, Setup, Target};
use comseg_testbench::kit::{Benchmarks, DrawingBenchmark, bus_actions, with_parameters};
use comseg_testbench::{Bench, Engine, Mode, corners, speed};

use crate::{Outcome, rows};

pub fn measure() -> Outcome {
    let chips = crate::chips();
    for (engine, goal) in [(Engine::Verilator, 50.0), (Engine::Rtl, 80.0)] {
        let figures = chips.iter().map(|&(chip, benchmarks)| overhead(&engine, chip, benchmarks, goal));
        let figures = figures.collect::<Outcome<Vec<_>>>()?;
        let what = format!("`{}` with comparison, % of the bare core's cycles a second", engine.name());
        rows(&what, &format!("{goal}"), &figures);
    }
    let spi = chips.iter().filter_map(|&(chip, _)| fastest_spi(chip).transpose()).collect::<Outcome<Vec<_>>>()?;
    rows("SPI writes while scanning, MHz on the slowest serial bus", "50; the chips have 20 or less", &spi);
    for (chip, benchmark) in chips.iter().filter_map(|&(chip, benchmarks)| Some((chip, benchmarks.drawing.as_ref()?))) {
        let DrawingBenchmark { start, drawings, goal_ns, datasheet_ns } = *benchmark;
        let figure =
            |&(name, command)| drawing(chip, start, command).map(|ns| (name, format!("{ns:.1}"), ns <= goal_ns));
        rows(
            &format!("{} engine at 50 MHz, ns a pixel", chip.name.to_uppercase()),
            &format!("{goal_ns}; the chip has {datasheet_ns}"),
            &drawings.iter().map(figure).collect::<Outcome<Vec<_>>>()?,
        );
    }
    Ok(())
}

/// A whole screen is written and shown. E-paper gets a partial update.
fn overhead(
    engine: &Engine,
    chip: &'static Chip,
    benchmarks: &Benchmarks,
    goal: f64,
) -> Outcome<(&'static str, String, bool)> {
    let setup = Setup::new(chip);
    let steps = benchmarks.shown_screen(&setup);
    let speed = speed::measure(&engine.prepare(&setup)?, &setup, &steps)??;
    let (share, rate) =
        (100.0 * speed.bare.div_duration_f64(speed.compared), speed.cycles as f64 / speed.compared.as_secs_f64());
    Ok((chip.name, format!("{share:.0} ({:.2} M)", rate / 1e6), share >= goal))
}

fn fastest_spi(chip: &'static Chip) -> Outcome<Option<(&'static str, String, bool)>> {
    let (mut setup, mut cycles) = (Setup::new(chip), Vec::new());
    for port in chip.ports.iter().filter(|port| matches!(port.bus, Bus::Spi4 | Bus::Spi3 | Bus::S8uc)) {
        setup.set_bus(port.bus.name())?;
        cycles.push(corners::shortest_cycle(&Engine::Verilator.prepare(&setup)?, &setup)?.unwrap_or(u32::MAX));
    }
    Ok(cycles.into_iter().max().map(|ns| (chip.name, format!("{:.0}", 1000.0 / f64::from(ns)), ns <= 20)))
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
