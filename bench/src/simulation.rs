//! The cores in simulation: what the bench costs, and what SPI and the 2-D engine reach.

use comseg_model::{Action, Bus, Chip, Dc, Setup, Step, Target};
use comseg_testbench::{Bench, Engine, Mode, corners, speed};

use crate::{Outcome, models, rows};

pub fn measure() -> Outcome {
    for (engine, goal) in [(Engine::Verilator, 50.0), (Engine::Rtl, 80.0)] {
        let figures = Chip::all().iter().map(|&chip| overhead(&engine, chip, goal)).collect::<Outcome<Vec<_>>>()?;
        let what = format!("`{}` with comparison, % of the bare core's cycles a second", engine.name());
        rows(&what, &format!("{goal}"), &figures);
    }
    let spi = Chip::all().iter().filter_map(|&chip| fastest_spi(chip).transpose()).collect::<Outcome<Vec<_>>>()?;
    rows("SPI writes while scanning, MHz on the slowest serial bus", "50; the chips have 20 or less", &spi);
    let figures = [
        ("fill", &[0x84, 0, 0, 97, 67, 0xFF, 0x0F, 0x12, 0x03][..]),
        ("clear", &[0x8E, 0, 0, 97, 67]),
        ("dim", &[0x8C, 0, 0, 97, 67]),
        ("copy", &[0x8A, 0, 0, 97, 67, 1, 1]),
    ];
    let figures =
        figures.into_iter().map(|(name, command)| drawing(command).map(|ns| (name, format!("{ns:.1}"), ns <= 40.0)));
    rows("SSD1788 engine at 50 MHz, ns a pixel", "40; the chip has 125", &figures.collect::<Outcome<Vec<_>>>()?);
    Ok(())
}

/// A whole screen is written and shown. E-paper gets a partial update.
fn overhead(engine: &Engine, chip: &'static Chip, goal: f64) -> Outcome<(&'static str, String, bool)> {
    let setup = Setup::new(chip);
    let command = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|&byte| Action::Write(Dc::Command, byte)));
    let show = match setup.i2c_address() {
        Some(address) => {
            let writes = [0].iter().chain(chip.wake).map(|&byte| Action::I2cWrite(byte));
            [Action::I2cStart(address << 1)].into_iter().chain(writes).chain([Action::I2cStop]).collect()
        }
        None => command(chip.wake),
    };
    let actions = [vec![Action::Wait(chip.startup)], models::actions(&setup), show].concat();
    let steps = Vec::from_iter(actions.into_iter().map(|action| Step::new(1, action)));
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
fn drawing(command: &[u8]) -> Outcome<f64> {
    let setup = Setup::new(Chip::named("ssd1788")?);
    let mut bench = Bench::new(&Engine::Verilator.prepare(&setup)?, &setup, Mode::Lockstep)?;
    for bytes in [&[0xD1][..], &[0x94], &[0xAF], &[0xF2, 0x0F, 0x06], &[0xF7, 0x28, 0x2C, 0x05], &[0x92, 1], command] {
        if bytes == command {
            let rig = bench.rig();
            ["bench_enable", "bench_fast"].into_iter().for_each(|pin| rig.set(rig.pin(pin), false));
        }
        for (place, &byte) in bytes.iter().enumerate().take(bytes.len() - usize::from(bytes == command)) {
            bench.act(Action::Write(if place == 0 { Dc::Command } else { Dc::Data }, byte))?;
        }
    }
    let began = bench.rig().now();
    bench.act(Action::Write(Dc::Data, command[command.len() - 1]))?;
    bench.act(Action::WaitBusy)?;
    Ok((bench.rig().now() - began).as_secs_f64() * 1e9 / (98.0 * 68.0))
}
