//! `comseg synth`.

use std::path::PathBuf;

use comseg_bsp::{BoardError, Layout, Revision};
use comseg_files::{FileError, Output, read_text};
use comseg_model::Setup;
use comseg_synth::{Artifact, Fpga, Goal, Report, SynthError, Synthesis};

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{CoreChoice, keep_apart};

#[derive(Clone, Copy, clap::ValueEnum)]
enum BoardName {
    /// The first revision of the Alchitry Cu
    Cu,
    /// The second, whose pins differ
    CuV2,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum DeviceName {
    /// 1,280 logic cells and 16 block RAMs
    Hx1k,
    /// The board's: 7,680 logic cells and 32 block RAMs
    Hx8k,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OutputName {
    /// The core's panel port, for driver chips
    Panel,
    /// A monitor, through resistors; for an LCD or an OLED chip
    Vga,
    /// Nowhere else, so that the headers have only the chip's pins
    None,
}

#[derive(clap::Args)]
pub struct Synth {
    #[command(flatten)]
    core: CoreChoice,
    /// The folder for comseg.bin, report.json, the wiring table, the Verilog and the tools' logs
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The board
    #[arg(long, default_value = "cu", ignore_case = true)]
    board: BoardName,
    /// Where the picture goes, besides the serial link [default: panel]
    #[arg(long, ignore_case = true, conflicts_with = "core_only")]
    output: Option<OutputName>,
    /// Never drive a pin of the chip, so that the board can sit beside the original controller
    #[arg(long, conflicts_with = "core_only")]
    listen: bool,
    /// Put signals on other balls: `set_io SIGNAL BALL` lines, as in the comseg.pcf of a build
    #[arg(long, value_name = "FILE.pcf", conflicts_with = "core_only")]
    pins: Option<PathBuf>,
    /// Measure the core without the board's extras, with its largest bus unless --bus is given; makes no bitstream
    #[arg(long)]
    core_only: bool,
    /// The iCE40 on which --core-only places the core
    #[arg(long, default_value = "hx8k", ignore_case = true)]
    device: DeviceName,
    /// The placer's seed
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(..=1_000_000_000))]
    seed: u32,
    /// Try this many seeds from --seed on, on all processors, and keep the best
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=1000))]
    seeds: u32,
}

impl Synth {
    pub fn execute(self) -> Outcome {
        let goal = match self.board {
            _ if self.core_only => Goal::CoreOnly,
            BoardName::Cu => Goal::Board(Revision::V1),
            BoardName::CuV2 => Goal::Board(Revision::V2),
        };
        let setup = self.core.setup()?;
        let mut synthesis = Synthesis::new(self.core.config_on(&setup)?, goal);
        (synthesis.seed, synthesis.seeds) = (self.seed, self.seeds);
        synthesis.fpga = match self.device {
            DeviceName::Hx1k => Fpga::Hx1k,
            DeviceName::Hx8k => Fpga::Hx8k,
        };
        synthesis.layout = self.layout(&setup)?;
        synthesis.check().map_err(|error| match error {
            SynthError::Board(error) => self.misplaced(error),
            other => other.into(),
        })?;
        std::fs::create_dir_all(&self.out)
            .map_err(|error| FileError::new(&self.out, format!("cannot be a folder: {error}")))?;
        drop(Output::create(&self.out.join("report.json"))?);

        let mut spinner = None;
        let (report, files) = synthesis.run(&mut |tool| {
            spinner = None;
            console::note(format!("running {tool}"));
            spinner = Some(console::progress(tool, None));
        });
        drop(spinner);
        self.keep(&files)?;
        let report = report.inspect_err(|_| console::note(format!("the logs are in {}", self.out.display())))?;
        self.summarise(&report)
    }

    fn layout(&self, setup: &Setup) -> Outcome<Layout> {
        let mut layout = Layout::default();
        layout.listen = self.listen;
        layout.output = match self.output {
            None | Some(OutputName::Panel) => comseg_bsp::Output::Panel,
            Some(OutputName::Vga) => comseg_bsp::Output::Vga,
            Some(OutputName::None) => comseg_bsp::Output::None,
        };
        layout.glass = comseg_link::glass_wiring(setup);
        if let Some(path) = &self.pins {
            keep_apart(
                &[("--pins", Some(path))],
                &[("the build's own constraints", Some(&self.out.join("comseg.pcf")))],
            )?;
            layout.pinout = read_text(path)?.parse().map_err(|error| self.misplaced(error))?;
        }
        Ok(layout)
    }

    fn misplaced(&self, error: BoardError) -> Failure {
        match (error, &self.pins) {
            (BoardError::Pins { line, cause }, Some(path)) => {
                Failure::BadInput(format!("{}:{line}: {cause}", path.display()))
            }
            (other, _) => Failure::BadInput(other.to_string()),
        }
    }

    /// Writes all of `files`, or none.
    fn keep(&self, files: &[Artifact]) -> Outcome {
        let stage = |file: &Artifact| {
            let mut output = Output::create(&self.out.join(file.name))?;
            output.put(&file.bytes).map(|()| output)
        };
        let staged: Result<Vec<_>, _> = files.iter().map(stage).collect();
        Ok(staged?.into_iter().try_for_each(Output::commit)?)
    }

    fn summarise(&self, report: &Report) -> Outcome {
        let Report { chip, logic_cells, block_rams, fmax_mhz, .. } = report;
        console::say(format!(
            "{chip}: {logic_cells} logic cells, {block_rams} block RAMs, system clock up to {fmax_mhz} MHz"
        ))?;
        if self.seeds > 1 {
            let (best, median) = (report.seed, report.median_fmax_mhz());
            console::say(format!("that is with seed {best}, the best of {}; the median is {median} MHz", self.seeds))?;
        }
        let path = |name| self.out.join(name).display().to_string();
        if !report.timing_met {
            let slow = report.clocks.iter().filter(|clock| clock.fmax_mhz <= clock.constraint_mhz);
            let slow =
                slow.map(|clock| format!("{} reaches {} of {} MHz", clock.net, clock.fmax_mhz, clock.constraint_mhz));
            let unmade = if self.core_only { "" } else { ", so no bitstream was made" };
            let (slow, log) = (slow.collect::<Vec<_>>().join(", "), path("nextpnr.log"));
            return Err(Failure::Mismatch(format!("timing is not met{unmade}: {slow}; the critical path is in {log}")));
        }
        console::say(match self.core_only {
            true => format!("timing met; wrote {}", path("report.json")),
            false => format!("timing met; wrote {}, with the pins in {}", path("comseg.bin"), path("wiring.md")),
        })
    }
}
