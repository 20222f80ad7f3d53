//! Size and clock rate, from yosys and nextpnr with five seeds.

use comseg_bsp::{Output, Revision};
use comseg_hdl::Core;
use comseg_model::{Chip, GlassKind};
use comseg_synth::{Config, Fpga, Goal, HostPort, PicturePort, Report, Synthesis};
use rayon::prelude::*;

use crate::{Outcome, chips, rows};

const SEEDS: u32 = 5;

fn build(chip: &str, goal: Goal, adjust: impl Fn(&mut Synthesis)) -> Outcome<Report> {
    let mut synthesis = Synthesis::new(Config::new(Core::named(chip).ok_or("no such core")?), goal);
    synthesis.seeds = SEEDS;
    adjust(&mut synthesis);
    Ok(synthesis.run(&mut |_| {}).0?)
}

pub fn cores() -> Outcome {
    let chips = chips();
    let reports: Outcome<Vec<_>> = chips.par_iter().map(|(chip, _)| build(chip.name, Goal::CoreOnly, |_| {})).collect();
    let (mut clocks, mut cells, mut rams) = (Vec::new(), Vec::new(), Vec::new());
    let reports = reports?;
    for (report, (chip, budget)) in reports.iter().zip(&chips) {
        let most_rams = budget.ram_bits.div_ceil(4096) + budget.spare_block_rams;
        clocks.push((chip.name, format!("{:.1}", report.median_fmax_mhz())));
        cells.push((chip.name, format!("{} ({})", report.logic_cells, budget.logic_cells)));
        rams.push((chip.name, format!("{} ({most_rams})", report.block_rams)));
    }
    rows("highest system clock on the HX8K, MHz at the median of 5 seeds", &clocks);
    rows("logic cells, with one port (and the budget)", &cells);
    rows("block RAMs (and the budget)", &rams);

    let on_chip = |with_pins: &Report| {
        let report = build(with_pins.chip, Goal::CoreOnly, |synthesis| {
            let config = &mut synthesis.config;
            (config.bus, config.host, config.output, synthesis.seeds) =
                (None, HostPort::Stream, PicturePort::Pixels, 1);
        })?;
        Ok((report.chip, format!("{:.0}", 100.0 * f64::from(report.logic_cells) / f64::from(with_pins.logic_cells))))
    };
    let scanned = reports.par_iter().zip(&chips).filter(|(_, (chip, _))| chip.panel.kind != GlassKind::Paper);
    let shares: Outcome<Vec<_>> = scanned.map(|(report, _)| on_chip(report)).collect();
    rows("with `--host stream --output pixels`, % of those cells", &shares?);

    let on_hx1k = |chip| {
        let report = build(chip, Goal::CoreOnly, |synthesis| (synthesis.fpga, synthesis.seeds) = (Fpga::Hx1k, 1))?;
        Ok((chip, format!("{:.0}", report.fmax_mhz)))
    };
    let small: Outcome<Vec<_>> =
        chips.par_iter().filter(|(_, budget)| budget.fits_hx1k).map(|(chip, _)| on_hx1k(chip.name)).collect();
    rows("on an HX1K, MHz", &small?);
    Ok(())
}

pub fn boards() -> Outcome {
    for (output, name) in [(Output::Panel, "the panel port"), (Output::Vga, "VGA")] {
        let has_output = |chip: &&Chip| output == Output::Panel || chip.panel.kind != GlassKind::Paper;
        let chips = Vec::from_iter(chips().into_iter().map(|(chip, _)| chip).filter(has_output));
        let figure = |chip: &&Chip| {
            let report = build(chip.name, Goal::Board(Revision::V1), |synthesis| synthesis.layout.output = output)?;
            let slowest = report.seeds.iter().map(|seed| seed.fmax_mhz).fold(f64::INFINITY, f64::min);
            let misses = if report.seeds.iter().all(|seed| seed.timing_met) { "" } else { ", **and misses timing**" };
            Ok((chip.name, format!("{slowest:.0}{misses}")))
        };
        let figures: Outcome<Vec<_>> = chips.par_iter().map(figure).collect();
        rows(&format!("board with {name}, MHz at the worst of 5 seeds"), &figures?);
    }
    Ok(())
}
