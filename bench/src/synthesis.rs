//! Size and clock rate, from yosys and nextpnr with five seeds.

use comseg_bsp::{Output, Revision};
use comseg_hdl::Core;
use comseg_model::{Chip, GlassKind};
use comseg_synth::{Config, Fpga, Goal, Report, Synthesis};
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
    for (report, (chip, goals)) in reports?.iter().zip(&chips) {
        let (chip, most_cells) = (chip.name, goals.logic_cells);
        let (median, least_rams) = (report.median_fmax_mhz(), goals.ram_bits.div_ceil(4096));
        let most_rams = least_rams + goals.spare_block_rams;
        clocks.push((chip, format!("{median:.1}"), median >= 100.0));
        cells.push((chip, format!("{} of {most_cells}", report.logic_cells), report.logic_cells <= most_cells));
        rams.push((
            chip,
            format!("{} of {most_rams} for {least_rams}", report.block_rams),
            report.block_rams <= most_rams,
        ));
    }
    rows("highest system clock on the HX8K, MHz at the median of 5 seeds", "100; the board has 50", &clocks);
    rows("logic cells, with one port", "as given", &cells);
    rows("block RAMs, for those that the chip's bits need", "as given", &rams);

    let on_hx1k = |chip| {
        let report = build(chip, Goal::CoreOnly, |synthesis| (synthesis.fpga, synthesis.seeds) = (Fpga::Hx1k, 1))?;
        Ok((chip, format!("{} cells at {:.0} MHz", report.logic_cells, report.fmax_mhz), report.timing_met))
    };
    let small: Outcome<Vec<_>> =
        chips.par_iter().filter(|(_, goals)| goals.fits_hx1k).map(|(chip, _)| on_hx1k(chip.name)).collect();
    rows("on an HX1K", "placed and routed, in 1,280 cells", &small?);
    Ok(())
}

pub fn boards() -> Outcome {
    for (output, name) in [(Output::Panel, "the panel port"), (Output::Vga, "VGA")] {
        let has_output = |chip: &&Chip| output == Output::Panel || chip.panel.kind != GlassKind::Paper;
        let chips = Vec::from_iter(chips().into_iter().map(|(chip, _)| chip).filter(has_output));
        let figure = |chip: &&Chip| {
            let report = build(chip.name, Goal::Board(Revision::V1), |synthesis| synthesis.layout.output = output)?;
            let slowest = report.seeds.iter().map(|seed| seed.fmax_mhz).fold(f64::INFINITY, f64::min);
            let measured = format!("{slowest:.0} ({} cells, {} RAMs)", report.logic_cells, report.block_rams);
            Ok((chip.name, measured, report.seeds.iter().all(|seed| seed.timing_met)))
        };
        let figures: Outcome<Vec<_>> = chips.par_iter().map(figure).collect();
        rows(&format!("board with {name}, MHz at the worst of 5 seeds"), "every clock met on all 5", &figures?);
    }
    Ok(())
}
