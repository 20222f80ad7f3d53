//! yosys, nextpnr and icepack, one after the other.
//!
//! They work in a folder of their own, on files with fixed names, so no path or text of the user's reaches a script.

use std::fs;
use std::path::Path;

use comseg_bsp::{Board, BoardError, Layout, Revision, SYSTEM_CLOCK_HZ};
use comseg_hdl::BuildError;
use rayon::prelude::*;

use crate::clocks::BusClocks;
use crate::report::Placement;
use crate::{Config, Fpga, Report, ScratchFolder, Tool, ToolError, script};

const YOSYS: Tool = Tool::new("yosys", "yosys");
const NEXTPNR: Tool = Tool::new("nextpnr-ice40", "nextpnr-ice40");
const ICEPACK: Tool = Tool::new("icepack", "fpga-icestorm");

const LOGS: [&str; 3] = ["yosys.log", "nextpnr.log", "icepack.log"];
const PRODUCTS: [&str; 5] = ["comseg.v", "comseg.pcf", "wiring.md", "comseg.bin", "report.json"];

/// What is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// A bitstream for the Alchitry Cu.
    Board(Revision),
    /// The core alone, to measure it; with its largest bus unless the config names one.
    CoreOnly,
}

/// A file that a build has made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Artifact {
    /// Its name.
    pub name: &'static str,
    /// Its content.
    pub bytes: Vec<u8>,
}

/// Why a build did not get as far as a report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SynthError {
    /// The core cannot be built so.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// The board has one clock rate.
    #[error("the board runs at {} MHz; another clock goes only with --core-only", SYSTEM_CLOCK_HZ / 1_000_000)]
    BoardClock,
    /// The board has one FPGA.
    #[error("the board has an HX8K; another device goes only with --core-only")]
    BoardDevice,
    /// The board cannot be built so.
    #[error(transparent)]
    Board(#[from] BoardError),
    /// A tool is missing, or has failed.
    #[error(transparent)]
    Tool(#[from] ToolError),
    /// There is nowhere to work.
    #[error("cannot work in the temporary folder: {0}")]
    Scratch(String),
}

impl From<std::io::Error> for SynthError {
    fn from(error: std::io::Error) -> Self {
        SynthError::Scratch(error.to_string())
    }
}

/// One build.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Synthesis {
    /// The core.
    pub config: Config,
    /// What is made of it.
    pub goal: Goal,
    /// What is on the headers, for [`Goal::Board`].
    pub layout: Layout,
    /// The device, for [`Goal::CoreOnly`].
    pub fpga: Fpga,
    /// The placer's seed.
    pub seed: u32,
    /// How many seeds are tried from `seed` on, on all processors. The best placement is kept.
    pub seeds: u32,
}

impl Synthesis {
    /// A build with seed 1.
    pub fn new(mut config: Config, goal: Goal) -> Self {
        if goal == Goal::CoreOnly {
            config.bus = config.bus.or(config.core.buses.first());
        }
        Synthesis { config, goal, layout: Layout::default(), fpga: Fpga::Hx8k, seed: 1, seeds: 1 }
    }

    /// Finds what would stop the build before it has begun.
    pub fn check(&self) -> Result<(), SynthError> {
        self.config.core.build(&self.config.options)?;
        if self.revision().is_some() && self.config.options.clock_hz != SYSTEM_CLOCK_HZ {
            return Err(SynthError::BoardClock);
        }
        if self.revision().is_some() && self.fpga != Fpga::Hx8k {
            return Err(SynthError::BoardDevice);
        }
        self.board()?;
        for tool in [YOSYS, NEXTPNR].into_iter().chain(self.revision().map(|_| ICEPACK)) {
            tool.check()?;
        }
        Ok(())
    }

    /// Builds, and tells `progress` of each tool as it starts.
    ///
    /// The logs are among the files whatever happens, the rest only with a report. A build that misses timing has a
    /// report and no bitstream.
    pub fn run(&self, progress: &mut dyn FnMut(&'static str)) -> (Result<Report, SynthError>, Vec<Artifact>) {
        let folder = match self.check().and_then(|()| Ok(ScratchFolder::new()?)) {
            Ok(folder) => folder,
            Err(error) => return (Err(error), Vec::new()),
        };
        let report = self.run_in(folder.path(), progress);
        let names = LOGS.into_iter().chain(PRODUCTS.into_iter().filter(|_| report.is_ok()));
        let read = |name| Some(Artifact { name, bytes: fs::read(folder.path().join(name)).ok()? });
        let files = names.filter_map(read).collect();
        (report, files)
    }

    fn revision(&self) -> Option<Revision> {
        match self.goal {
            Goal::Board(revision) => Some(revision),
            Goal::CoreOnly => None,
        }
    }

    fn board(&self) -> Result<Option<Board>, BoardError> {
        self.revision()
            .map(|revision| Board::new(self.config.core, self.config.bus, revision, &self.layout))
            .transpose()
    }

    fn run_in(&self, folder: &Path, progress: &mut dyn FnMut(&'static str)) -> Result<Report, SynthError> {
        let (mut verilog, mut top) = (self.config.verilog()?, self.config.top());
        if let Some(board) = self.board()? {
            fs::write(folder.join("comseg.pcf"), board.pcf())?;
            fs::write(folder.join("wiring.md"), board.wiring())?;
            (verilog, top) = (self.config.verilog_on(&board)?, Board::TOP.into());
        }
        fs::write(folder.join("comseg.v"), verilog)?;

        let script = script::synthesis("comseg.v", &top) + "; write_json comseg.json";
        progress(YOSYS.program());
        YOSYS.run(folder, &["-p", &script], LOGS[0])?;

        let bus_clocks = BusClocks::constrain(folder, &top).map_err(|error| YOSYS.failed(error))?;
        progress(NEXTPNR.program());
        let report = self.place_best(folder, &bus_clocks)?;

        if self.revision().is_some() && report.timing_met {
            progress(ICEPACK.program());
            ICEPACK.run(folder, &["comseg.asc", "comseg.bin"], LOGS[2])?;
            let size = fs::metadata(folder.join("comseg.bin")).map_or(0, |file| file.len());
            (size > 0).then_some(()).ok_or_else(|| ICEPACK.failed("it wrote no bitstream"))?;
        }
        fs::write(
            folder.join("report.json"),
            serde_json::to_string_pretty(&report).map_err(std::io::Error::from)? + "\n",
        )?;
        Ok(report)
    }

    /// Places and routes with every seed, and leaves the files of the best under their plain names.
    fn place_best(&self, folder: &Path, clocks: &BusClocks) -> Result<Report, SynthError> {
        let prefix = |seed| if seed == self.seed { String::new() } else { format!("seed{seed}-") };
        let seeds = self.seed..=self.seed.saturating_add(self.seeds.saturating_sub(1));
        let placed: Vec<_> =
            seeds.into_par_iter().map(|seed| self.place(folder, seed, &prefix(seed), clocks)).collect();
        let reports = placed.into_iter().collect::<Result<Vec<_>, _>>()?;
        let merit = |report: &Report| (report.timing_met, report.fmax_mhz);
        let best = reports.iter().fold(&reports[0], |best, next| if merit(next) > merit(best) { next } else { best });
        for name in [LOGS[1]].into_iter().chain(self.revision().map(|_| "comseg.asc")) {
            fs::rename(folder.join(prefix(best.seed) + name), folder.join(name))?;
        }
        Ok(Report { seeds: reports.iter().map(Report::outcome).collect(), ..best.clone() })
    }

    /// One run of nextpnr, whose files' names begin with `prefix`.
    fn place(&self, folder: &Path, seed: u32, prefix: &str, clocks: &BusClocks) -> Result<Report, ToolError> {
        // --freq holds for every clock without a constraint of its own. Three times the placer's usual weight on timing
        // makes the clock rate depend less on the seed.
        let megahertz = self.config.options.clock_hz as f64 / 1e6;
        let (pins, system_clock) = match self.revision() {
            Some(_) => (format!("--package cb132 --pcf comseg.pcf --asc {prefix}comseg.asc"), "system_clock"),
            None => (
                format!("--package {} --pcf comseg.pcf --pcf-allow-unconstrained", self.fpga.largest_package()),
                "clock$",
            ),
        };
        let arguments = format!(
            "--{} {pins} --json comseg.json --freq {megahertz} --seed {seed} --timing-allow-fail \
             --placer-heap-timingweight 30 --report {prefix}placement.json",
            self.fpga.name()
        );
        NEXTPNR.run(folder, &arguments.split(' ').collect::<Vec<_>>(), &format!("{prefix}{}", LOGS[1]))?;
        self.report(&folder.join(format!("{prefix}placement.json")), seed, system_clock, clocks)
    }

    fn report(&self, path: &Path, seed: u32, system_clock: &str, bus_clocks: &BusClocks) -> Result<Report, ToolError> {
        let unreadable = |cause: &dyn std::fmt::Display| NEXTPNR.failed(format!("its report cannot be read ({cause})"));
        let text = fs::read(path).map_err(|error| unreadable(&error))?;
        let placement: Placement = serde_json::from_slice(&text).map_err(|error| unreadable(&error))?;
        let used = |cell| placement.used(cell).ok_or_else(|| unreadable(&format!("no {cell}")));
        let clocks = placement.clocks(system_clock, bus_clocks);
        let system = clocks.iter().find(|clock| clock.net.starts_with(system_clock));
        Ok(Report {
            chip: self.config.core.name,
            bus: self.config.bus.map(|bus| bus.name),
            board: self.revision().map(Revision::name),
            device: self.fpga.name(),
            seed,
            logic_cells: used("ICESTORM_LC")?,
            block_rams: used("ICESTORM_RAM")?,
            fmax_mhz: system.ok_or_else(|| unreadable(&"no system clock"))?.fmax_mhz,
            timing_met: placement.timing_met(),
            crossing_ns: placement.crossing_ns(system_clock, bus_clocks),
            clocks,
            seeds: Vec::new(),
        })
    }
}
