//! yosys, nextpnr and icepack, one after the other.
//!
//! They work in a folder of their own, on files with fixed names, so no path or text of the user's reaches a script.

use std::fs;
use std::path::Path;

use comseg_bsp::{Board, BoardError, BoardSpec, Layout, Revision};
use comseg_hdl::{BuildError, Group, Options};
use rayon::prelude::*;

use crate::clocks::BusClocks;
use crate::report::Placement;
use crate::{Config, Fpga, HostPort, Report, ScratchFolder, Tool, ToolError, overflow, script};

const YOSYS: Tool = Tool::new("yosys", "yosys");
const NEXTPNR: Tool = Tool::new("nextpnr-ice40", "nextpnr-ice40");
const ICEPACK: Tool = Tool::new("icepack", "fpga-icestorm");

const LOGS: [&str; 3] = ["yosys.log", "nextpnr.log", "icepack.log"];
const PRODUCTS: [&str; 5] = ["comseg.v", "comseg.pcf", "wiring.md", "comseg.bin", "report.json"];

/// The clocks of a netlist: how the name of the system clock's net begins, and the others.
struct Clocks<'a> {
    system: &'a str,
    bus: &'a BusClocks,
}

/// What is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// A bitstream for the Alchitry Cu.
    Board(Revision),
    /// The core alone, to measure it; with its largest bus unless the config names one.
    CoreOnly,
    /// A bitstream for any board.
    OnBoard(&'static BoardSpec),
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
    #[error("a board has its own clock; another goes only with --core-only, or into a board file")]
    BoardClock,
    /// The board has one FPGA.
    #[error("a board has its own FPGA; another device goes only with --core-only")]
    BoardDevice,
    /// The design needs more of the FPGA than there is. The text says what, and what could be left out.
    #[error("{0}")]
    TooLarge(String),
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
    /// A build with seed 1. A core with the default clock gets the board's.
    pub fn new(mut config: Config, goal: Goal) -> Self {
        if goal == Goal::CoreOnly && config.host == HostPort::Pins {
            config.bus = config.bus.or(config.core.buses.first());
        }
        if let (Goal::OnBoard(spec), true) = (goal, config.options.clock_hz == Options::default().clock_hz) {
            config.options.clock_hz = spec.clock_hz();
        }
        Synthesis { config, goal, layout: Layout::default(), fpga: Fpga::Hx8k, seed: 1, seeds: 1 }
    }

    /// Finds what would stop the build before it has begun.
    pub fn check(&self) -> Result<(), SynthError> {
        if let Some(spec) = self.spec() {
            if self.config.options.clock_hz != spec.clock_hz() {
                return Err(SynthError::BoardClock);
            }
            if self.fpga != Fpga::Hx8k && self.fpga.name() != spec.device() {
                return Err(SynthError::BoardDevice);
            }
            if (self.config.host, self.config.output) != Default::default() {
                let cause =
                    "a board has the chip's own pins; a stream, Wishbone, pixels or video go only with --core-only";
                return Err(BuildError::new(cause.into()).into());
            }
        }
        self.board()?;
        self.config.check()?;
        for tool in [YOSYS, NEXTPNR].into_iter().chain(self.spec().map(|_| ICEPACK)) {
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

    fn spec(&self) -> Option<&'static BoardSpec> {
        match self.goal {
            Goal::Board(revision) => Some(revision.spec()),
            Goal::OnBoard(spec) => Some(spec),
            Goal::CoreOnly => None,
        }
    }

    /// The core on its board, unless only the core is built.
    pub fn board(&self) -> Result<Option<Board>, BoardError> {
        self.spec().map(|spec| Board::on(spec, self.config.core, self.config.bus, &self.layout)).transpose()
    }

    fn run_in(&self, folder: &Path, progress: &mut dyn FnMut(&'static str)) -> Result<Report, SynthError> {
        let board = self.board()?;
        let (verilog, top) = match &board {
            Some(board) => {
                fs::write(folder.join("comseg.pcf"), board.pcf())?;
                fs::write(folder.join("wiring.md"), board.wiring())?;
                (self.config.verilog_on(board)?, Board::TOP.into())
            }
            None => (self.config.verilog()?, self.config.top()),
        };
        fs::write(folder.join("comseg.v"), verilog)?;

        let script = script::synthesis("comseg.v", &top) + &self.without_spare_ports() + "; write_json comseg.json";
        let script =
            if self.spec().is_some_and(BoardSpec::has_pll) { script::PRIMITIVES.to_string() + &script } else { script };
        progress(YOSYS.program());
        YOSYS.run(folder, &["-p", &script], LOGS[0])?;

        let bus_clocks =
            BusClocks::constrain(folder, &top, self.config.options.clock_hz).map_err(|error| YOSYS.failed(error))?;
        progress(NEXTPNR.program());
        let clocks = Clocks { system: board.as_ref().map_or("clock$", Board::clock_net), bus: &bus_clocks };
        let report = self.place_best(folder, &clocks).map_err(|error| {
            let log = fs::read_to_string(folder.join(LOGS[1])).unwrap_or_default();
            overflow::describe(&log, self.device(), &self.config, board.as_ref(), self.layout.output)
                .map_or(error, SynthError::TooLarge)
        })?;

        if let Some(board) = board.filter(|_| report.timing_met) {
            progress(ICEPACK.program());
            // The last comment is the one that goes into the bitstream.
            let placed = fs::read_to_string(folder.join("comseg.asc")).unwrap_or_default();
            fs::write(folder.join("comseg.asc"), format!("{placed}\n.comment\n{}\n", board.label()))?;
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

    fn device(&self) -> &'static str {
        self.spec().map_or(self.fpga.name(), BoardSpec::device)
    }

    /// The yosys commands that leave a bare core as many ports as the package has pins. The logic behind the other
    /// outputs is kept, and so is that behind the other inputs, which become wires that nothing drives.
    fn without_spare_ports(&self) -> String {
        let ports = self.config.ports();
        let pins: usize = ports.iter().map(|port| port.width).sum();
        if self.spec().is_some() || pins <= self.fpga.pins() {
            return String::new();
        }
        let spare = ports.iter().filter(|port| !port.is_input || ![Group::Clock, Group::Pin].contains(&port.group));
        format!("; delete -port {}", Vec::from_iter(spare.map(|port| format!("w:{}", port.name()))).join(" "))
    }

    /// Places and routes with every seed, and leaves the files of the best under their plain names.
    fn place_best(&self, folder: &Path, clocks: &Clocks) -> Result<Report, SynthError> {
        let prefix = |seed| if seed == self.seed { String::new() } else { format!("seed{seed}-") };
        let seeds = self.seed..=self.seed.saturating_add(self.seeds.saturating_sub(1));
        let placed: Vec<_> =
            seeds.into_par_iter().map(|seed| self.place(folder, seed, &prefix(seed), clocks)).collect();
        let reports = placed.into_iter().collect::<Result<Vec<_>, _>>()?;
        let merit = |report: &Report| (report.timing_met, report.fmax_mhz);
        let best = reports.iter().fold(&reports[0], |best, next| if merit(next) > merit(best) { next } else { best });
        for name in [LOGS[1]].into_iter().chain(self.spec().map(|_| "comseg.asc")) {
            fs::rename(folder.join(prefix(best.seed) + name), folder.join(name))?;
        }
        Ok(Report { seeds: reports.iter().map(Report::outcome).collect(), ..best.clone() })
    }

    /// One run of nextpnr, whose files' names begin with `prefix`.
    fn place(&self, folder: &Path, seed: u32, prefix: &str, clocks: &Clocks) -> Result<Report, ToolError> {
        // --freq holds for every clock without a constraint of its own. Three times the placer's usual weight on timing,
        // and more of it on the longest paths, make the clock rate higher and less dependent on the seed.
        let megahertz = self.config.options.clock_hz as f64 / 1e6;
        let pins = match self.spec() {
            Some(spec) => format!("--package {} --pcf comseg.pcf --asc {prefix}comseg.asc", spec.package()),
            None => format!("--package {} --pcf comseg.pcf --pcf-allow-unconstrained", self.fpga.largest_package()),
        };
        let arguments = format!(
            "--{} {pins} --json comseg.json --freq {megahertz} --seed {seed} --timing-allow-fail \
             --placer-heap-timingweight 30 --placer-heap-critexp 4 --report {prefix}placement.json",
            self.device()
        );
        NEXTPNR.run(folder, &arguments.split(' ').collect::<Vec<_>>(), &format!("{prefix}{}", LOGS[1]))?;
        self.report(&folder.join(format!("{prefix}placement.json")), seed, clocks)
    }

    fn report(&self, path: &Path, seed: u32, clocks: &Clocks) -> Result<Report, ToolError> {
        let &Clocks { system: system_clock, bus: bus_clocks } = clocks;
        let unreadable = |cause: &dyn std::fmt::Display| NEXTPNR.failed(format!("its report cannot be read ({cause})"));
        let text = fs::read(path).map_err(|error| unreadable(&error))?;
        let placement: Placement = serde_json::from_slice(&text).map_err(|error| unreadable(&error))?;
        let used = |cell| placement.used(cell).ok_or_else(|| unreadable(&format!("no {cell}")));
        let clocks = placement.clocks(system_clock, bus_clocks);
        let system = clocks.iter().find(|clock| clock.net.starts_with(system_clock));
        Ok(Report {
            chip: self.config.core.name,
            bus: self.config.bus.map(|bus| bus.name),
            board: self.spec().map(BoardSpec::name),
            device: self.device(),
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
