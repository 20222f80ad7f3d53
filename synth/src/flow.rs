//! yosys, nextpnr and icepack, one after the other.
//!
//! They work in a folder of their own, on files with fixed names, so no path or text of the user's reaches a script.

use std::fs;
use std::path::Path;

use comseg_bsp::{Board, Revision, SYSTEM_CLOCK_HZ};
use comseg_hdl::BuildError;

use crate::report::Placement;
use crate::{Config, Report, Tool, ToolError};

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
    /// The core alone on an HX8K, to measure it; with its largest bus unless the config names one.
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
    /// The placer's seed.
    pub seed: u32,
}

impl Synthesis {
    /// A build with seed 1.
    pub fn new(mut config: Config, goal: Goal) -> Self {
        if goal == Goal::CoreOnly {
            config.bus = config.bus.or(config.core.buses.first());
        }
        Synthesis { config, goal, seed: 1 }
    }

    /// Finds what would stop the build before it has begun.
    pub fn check(&self) -> Result<(), SynthError> {
        self.config.core.build(&self.config.options)?;
        if self.revision().is_some() && self.config.options.clock_hz != SYSTEM_CLOCK_HZ {
            return Err(SynthError::BoardClock);
        }
        for tool in [YOSYS, NEXTPNR].into_iter().chain(self.revision().map(|_| ICEPACK)) {
            tool.find()?;
        }
        Ok(())
    }

    /// Builds, and tells `progress` of each tool as it starts.
    ///
    /// The logs are among the files whatever happens, the rest only with a report. A build that misses timing has a
    /// report and no bitstream.
    pub fn run(&self, progress: &mut dyn FnMut(&'static str)) -> (Result<Report, SynthError>, Vec<Artifact>) {
        let folder = match self.check().and_then(|()| Ok(tempfile::tempdir()?)) {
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

    fn run_in(&self, folder: &Path, progress: &mut dyn FnMut(&'static str)) -> Result<Report, SynthError> {
        let mut run = |tool: Tool, arguments: &[&str], log| {
            progress(tool.program());
            tool.run(folder, arguments, log)
        };
        let (mut verilog, mut top) = (self.config.verilog()?, self.config.top());
        // The Cu's package has too few pins for all of a bare core's ports.
        let (mut device, mut system_clock) = (&["--package", "ct256"][..], "clock$");
        if let Some(revision) = self.revision() {
            let board = Board::new(revision, &top, &self.config.ports());
            fs::write(folder.join("comseg.pcf"), board.pcf())?;
            fs::write(folder.join("wiring.md"), board.wiring())?;
            (verilog, top) = (verilog + &board.verilog(), Board::TOP.into());
            (device, system_clock) =
                (&["--package", "cb132", "--pcf", "comseg.pcf", "--asc", "comseg.asc"], "system_clock");
        }
        fs::write(folder.join("comseg.v"), verilog)?;

        // The checks turn an undriven wire or a latch, which RustHDL can emit, into an error.
        let script = format!(
            "read_verilog -noautowire comseg.v; hierarchy -check -top {top}; proc; select -assert-none t:$dlatch; \
             check -assert; synth_ice40 -top {top} -json comseg.json"
        );
        run(YOSYS, &["-p", &script], LOGS[0])?;

        // --freq holds for every clock without a constraint of its own, so the bus clocks get the system clock's.
        let (megahertz, seed) = ((self.config.options.clock_hz as f64 / 1e6).to_string(), self.seed.to_string());
        let common = ["--hx8k", "--json", "comseg.json", "--freq", &megahertz, "--seed", &seed];
        run(NEXTPNR, &[&common, device, &["--timing-allow-fail", "--report", "placement.json"]].concat(), LOGS[1])?;
        let report = self.report(&folder.join("placement.json"), system_clock)?;

        if self.revision().is_some() && report.timing_met {
            run(ICEPACK, &["comseg.asc", "comseg.bin"], LOGS[2])?;
            let size = fs::metadata(folder.join("comseg.bin")).map_or(0, |file| file.len());
            (size > 0).then_some(()).ok_or_else(|| ICEPACK.failed("it wrote no bitstream"))?;
        }
        fs::write(
            folder.join("report.json"),
            serde_json::to_string_pretty(&report).map_err(std::io::Error::from)? + "\n",
        )?;
        Ok(report)
    }

    fn report(&self, path: &Path, system_clock: &str) -> Result<Report, ToolError> {
        let unreadable = |cause: &dyn std::fmt::Display| NEXTPNR.failed(format!("its report cannot be read ({cause})"));
        let text = fs::read(path).map_err(|error| unreadable(&error))?;
        let placement: Placement = serde_json::from_slice(&text).map_err(|error| unreadable(&error))?;
        let used = |cell| placement.used(cell).ok_or_else(|| unreadable(&format!("no {cell}")));
        let clocks = placement.clocks();
        let system = clocks.iter().find(|clock| clock.net.starts_with(system_clock));
        Ok(Report {
            chip: self.config.core.name,
            bus: self.config.bus.map(|bus| bus.name),
            board: self.revision().map(Revision::name),
            seed: self.seed,
            logic_cells: used("ICESTORM_LC")?,
            block_rams: used("ICESTORM_RAM")?,
            fmax_mhz: system.ok_or_else(|| unreadable(&"no system clock"))?.fmax_mhz,
            timing_met: placement.timing_met(),
            clocks,
        })
    }
}
