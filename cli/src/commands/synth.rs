//! `comseg synth`.

use std::path::PathBuf;

use comseg_bsp::{Board, BoardError, Layout, Pad};
use comseg_files::{FileError, Output, read_text};
use comseg_model::Setup;
use comseg_synth::{Artifact, Fpga, Goal, PicturePort, Report, SynthError, Synthesis};

use crate::board_choice::{BoardParser, choose_board};
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{CoreChoice, keep_apart};
use crate::sides::{HostOption, PictureName, VideoOptions};

#[derive(Clone, Copy, clap::ValueEnum)]
enum DeviceName {
    /// 1,280 logic cells and 16 block RAMs
    Hx1k,
    /// 7,680 logic cells and 32 block RAMs
    Hx8k,
    /// 5,280 logic cells and 30 block RAMs, and much slower
    Up5k,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OutputName {
    /// The core's panel port, for driver chips
    Panel,
    /// A monitor, through resistors; for an LCD or an OLED chip
    Vga,
    /// Nowhere else, so that the headers have only the chip's pins
    None,
    /// With --core-only: the shade at any x and y
    Pixels,
    /// With --core-only: RGB, DE and syncs
    Video,
}

#[derive(clap::Args)]
pub struct Synth {
    #[command(flatten)]
    core: CoreChoice,
    /// The folder for comseg.bin, report.json, the wiring table, the Verilog and the tools' logs
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The board: one of these, or a board file
    #[arg(long, value_name = "NAME|FILE.toml", default_value = "cu", value_parser = BoardParser)]
    board: PathBuf,
    #[command(flatten)]
    host: HostOption,
    /// Where the picture goes, besides the serial link [default: panel]
    #[arg(long, ignore_case = true)]
    output: Option<OutputName>,
    #[command(flatten)]
    video: VideoOptions,
    /// Leave the serial link out
    #[arg(long, conflicts_with = "core_only")]
    no_link: bool,
    /// The level of a strap that a small board has no pin for: SA0=1 [default: the module's, or the chip's usual one]
    #[arg(long = "strap", value_name = "NAME=0|1", value_parser = comseg_files::parse_strap, conflicts_with = "core_only")]
    straps: Vec<(String, bool)>,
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

/// Whether `name` is one of the core's straps, and has none of the `pads`.
fn is_tied_inside<'a>(synthesis: &Synthesis, mut pads: impl Iterator<Item = &'a Pad>, name: &str) -> bool {
    let is_it = |other: &str| other.eq_ignore_ascii_case(name);
    synthesis.config.core.straps.iter().any(|strap| is_it(strap.port)) && !pads.any(|pad| is_it(&pad.name))
}

impl Synth {
    pub fn execute(self) -> Outcome {
        let spec = choose_board(&self.board)?;
        let goal = if self.core_only { Goal::CoreOnly } else { Goal::OnBoard(spec) };
        let mut setup = self.core.setup()?;
        self.straps.iter().try_for_each(|(name, level)| setup.set_strap(name, *level))?;
        let mut config = self.core.config_on(&setup)?;
        (config.host, config.output) = (self.host.port().unwrap_or_default(), self.picture_port()?);
        let mut synthesis = Synthesis::new(config, goal);
        (synthesis.seed, synthesis.seeds) = (self.seed, self.seeds);
        synthesis.fpga = match self.device {
            DeviceName::Hx1k => Fpga::Hx1k,
            DeviceName::Hx8k => Fpga::Hx8k,
            DeviceName::Up5k => Fpga::Up5k,
        };
        synthesis.layout = self.layout(&setup)?;
        synthesis.check().map_err(|error| match error {
            SynthError::Board(error) => self.misplaced(error),
            other => other.into(),
        })?;
        let board = synthesis.board().map_err(|error| self.misplaced(error))?;
        let pads = board.iter().flat_map(Board::pads);
        if let Some((name, _)) = self.straps.iter().find(|(name, _)| !is_tied_inside(&synthesis, pads.clone(), name)) {
            return Err(Failure::BadInput(format!(
                "--strap: in this build {name} has a header pin, which sets its level"
            )));
        }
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
        board.iter().flat_map(Board::notes).for_each(|note| console::note(format!("note: {note}")));
        self.summarise(&report)
    }

    fn picture_port(&self) -> Outcome<PicturePort> {
        let name = match self.output {
            Some(OutputName::Vga | OutputName::None) if self.core_only => {
                return Err(Failure::BadInput("--core-only takes --output panel, pixels or video".into()));
            }
            Some(OutputName::Pixels) => Some(PictureName::Pixels),
            Some(OutputName::Video) => Some(PictureName::Video),
            _ => None,
        };
        Ok(self.video.port(name)?.unwrap_or_default())
    }

    fn layout(&self, setup: &Setup) -> Outcome<Layout> {
        let mut layout = Layout::default();
        (layout.listen, layout.without_link) = (self.listen, self.no_link);
        layout.straps = setup.straps().map(|(name, level)| (name.to_lowercase(), level)).collect();
        layout.output = match self.output {
            Some(OutputName::Vga) => comseg_bsp::Output::Vga,
            Some(OutputName::None) => comseg_bsp::Output::None,
            _ => comseg_bsp::Output::Panel,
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
