//! The builds for the iCEBreaker and the iCEstick.

use comseg_bsp::{BoardSpec, Output};
use comseg_hdl::{Core, GlassKind};
use comseg_synth::{Config, Goal, Report, SynthError, Synthesis};
use rayon::prelude::*;

fn build(board: &str, chip: &str, output: Output) -> Result<Report, SynthError> {
    let mut config = Config::new(Core::named(chip).unwrap());
    config.bus = config.core.bus("spi4").or(config.core.bus("i2c")).ok();
    let mut synthesis = Synthesis::new(config, Goal::OnBoard(BoardSpec::named(board).unwrap()));
    synthesis.layout.output = output;
    let (report, files) = synthesis.run(&mut |_| {});
    assert_eq!(
        files.iter().any(|file| file.name == "comseg.bin"),
        report.is_ok(),
        "{board} {chip} {output:?}: {report:?}"
    );
    report
}

fn assert_meets_timing(&(board, chip, output): &(&str, &str, Output)) {
    let report = build(board, chip, output).unwrap();
    let system = report.clocks.iter().find(|clock| clock.name == "system").unwrap();
    let megahertz = if board == "icestick" { 12.0 } else { 25.125 };
    assert!(report.timing_met && (system.constraint_mhz - megahertz).abs() < 0.05, "{report:?}");
}

/// The SSD1680 takes every block RAM of the iCEBreaker.
#[test]
fn the_sampled_builds_meet_timing() {
    [("icebreaker", "ssd1680", Output::None), ("icestick", "ssd1812", Output::Panel)]
        .par_iter()
        .for_each(assert_meets_timing);
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn every_build_that_the_manual_lists_meets_timing() {
    let mut builds = Vec::from_iter(Core::all().iter().map(|core| ("icebreaker", core.name, Output::None)));
    let with_rows = Core::all().iter().filter(|core| core.panel.kind != GlassKind::Paper);
    builds.extend(with_rows.map(|core| ("icebreaker", core.name, Output::Vga)));
    builds.extend(["ssd1812", "st7565r", "st7567", "ssd1306", "sh1106"].map(|chip| ("icestick", chip, Output::Panel)));
    builds.par_iter().with_max_len(1).for_each(assert_meets_timing);
}
