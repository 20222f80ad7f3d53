//! `comseg cosim`.

use std::path::{Path, PathBuf};

use comseg_files::{FileError, Output};
use comseg_model::trace::Trace;
use comseg_model::{Fault, PlayError, Setup};
use comseg_testbench::random::{self, Campaign};
use comseg_testbench::{Bench, Engine, Mode, cosim};
use serde_json::{Value, json};

use crate::console;
use crate::failure::{Failure, Outcome, place};
use crate::options::{WaveformSets, Wiring, keep_apart, prepare, with_otp};

#[derive(Clone, Copy, clap::ValueEnum)]
enum EngineName {
    /// RustHDL's simulator
    Rtl,
    /// The core's Verilog, under Verilator
    Verilator,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ModeName {
    /// The bus acts between frames, and everything is compared
    Lockstep,
    /// The bus runs beside the scan with awkward timing; drive is compared at the end
    FreeRunning,
    /// One, then the other
    Both,
}

#[derive(clap::Args)]
pub struct Cosim {
    /// Traces
    #[arg(required_unless_present = "random")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    wiring: Wiring,
    /// Run N random programs; without --bus they take the chip's buses in turn
    #[arg(long, value_name = "N", requires = "chip", value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// Chooses the random programs, and the timing of a free-running bus
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// What simulates the core [default: verilator where it is installed, else rtl]
    #[arg(long, ignore_case = true)]
    engine: Option<EngineName>,
    /// How the bus and the scan share the time
    #[arg(long, default_value = "both", ignore_case = true)]
    mode: ModeName,
    /// Test this file from `comseg verilog`, perhaps since edited, under Verilator
    #[arg(long, value_name = "FILE.v", conflicts_with = "engine")]
    verilog: Option<PathBuf>,
    /// The initial content of the OTP, from `run --otp`; it is not written back
    #[arg(long, value_name = "FILE")]
    otp: Option<PathBuf>,
    #[command(flatten)]
    sets: WaveformSets,
    /// Where a failing random program goes, shrunk [default: CHIP-seedS-programN.trace]
    #[arg(long, value_name = "FILE.trace")]
    out: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The results so far.
struct Ledger {
    quiet: bool,
    runs: Vec<Value>,
    mismatches: usize,
}

impl Ledger {
    fn agreed(&mut self, mut run: Value, title: &str, actions: u64, frames: u64) -> Outcome {
        (run["actions"], run["frames"], run["mismatch"]) = (actions.into(), frames.into(), Value::Null);
        self.runs.push(run);
        self.say(format!("ok        {title}: {actions} bus actions and {frames} frames agree"))
    }

    fn differs(&mut self, mut run: Value, title: &str, file: &str, error: PlayError) -> Outcome {
        let PlayError::Target { line, fault: Fault::Mismatch(message) } = error else {
            return Err(Failure::playing(file, error));
        };
        run["mismatch"] = json!({"file": file, "line": line, "message": message});
        self.runs.push(run);
        self.mismatches += 1;
        self.say(format!("MISMATCH  {title}\n  {}: {message}", place(file, line)))
    }

    fn say(&self, text: String) -> Outcome {
        if self.quiet { Ok(()) } else { console::say(text) }
    }
}

impl Cosim {
    pub fn execute(self) -> Outcome {
        let mut inputs: Vec<_> = self.files.iter().map(|file| ("a trace", Some(file.as_path()))).collect();
        inputs.extend([("--verilog", self.verilog.as_deref()), ("--otp", self.otp.as_deref())]);
        keep_apart(&inputs, &[("--out", self.out.as_deref())])?;
        let engine = self.engine()?;
        let traces = self.files.iter().map(|file| self.wiring.open(file)).collect::<Outcome<Vec<_>>>()?;

        let mut ledger = Ledger { quiet: self.json, runs: Vec::new(), mismatches: 0 };
        for trace in traces {
            self.run_trace(&engine, trace, &mut ledger)?;
        }
        if let Some((programs, chip)) = self.random.zip(self.wiring.chip) {
            self.run_random(&engine, Setup::new(chip), programs, &mut ledger)?;
        }
        let (mismatches, runs) = (ledger.mismatches, ledger.runs.len());
        if self.json {
            console::say(format!(
                "{:#}",
                json!({"engine": engine.name(), "mismatches": mismatches, "runs": ledger.runs})
            ))?;
        }
        if mismatches == 0 {
            Ok(())
        } else {
            Err(Failure::Mismatch(format!("a mismatch in {mismatches} of {runs} run(s)")))
        }
    }

    fn engine(&self) -> Outcome<Engine> {
        let read = |path: &Path| std::fs::read(path).map_err(|error| FileError::new(path, error));
        Ok(match (&self.verilog, self.engine) {
            (Some(path), _) => Engine::VerilogText(String::from_utf8_lossy(&read(path)?).into()),
            (None, Some(EngineName::Rtl)) => Engine::Rtl,
            (None, Some(EngineName::Verilator)) => Engine::Verilator,
            (None, None) => Engine::fastest(),
        })
    }

    /// `setup` with the OTP that the options ask for.
    fn fitted(&self, setup: &Setup) -> Outcome<Setup> {
        let mut setup = with_otp(setup, self.otp.as_deref())?;
        self.sets.apply(&mut setup).map(|()| setup)
    }

    fn modes(&self) -> Vec<Mode> {
        match self.mode {
            ModeName::Lockstep => vec![Mode::Lockstep],
            ModeName::FreeRunning => vec![Mode::FreeRunning(self.seed)],
            ModeName::Both => vec![Mode::Lockstep, Mode::FreeRunning(self.seed)],
        }
    }

    fn run_trace(&self, engine: &Engine, mut trace: Trace, ledger: &mut Ledger) -> Outcome {
        let (file, setup) = (trace.name().to_string(), self.fitted(trace.setup())?);
        let (simulation, chip, bus) = (prepare(engine, &setup)?, setup.chip().name, setup.port().bus.name());
        for mode in self.modes() {
            let title = format!("{file} ({chip}, {bus}, {}, {})", engine.name(), mode.name());
            let run = json!({"file": file, "chip": chip, "bus": bus, "mode": mode.name()});
            let progress = console::progress(&title, None);
            let result = cosim(Bench::new(&simulation, &setup, mode)?, trace.steps());
            drop(progress);
            match result {
                Ok(agreement) => ledger.agreed(run, &title, agreement.actions, agreement.frames)?,
                Err(error) => return ledger.differs(run, &title, &file, error),
            }
        }
        Ok(())
    }

    fn run_random(&self, engine: &Engine, setup: Setup, programs: u64, ledger: &mut Ledger) -> Outcome {
        let (setup, chip) = (self.fitted(&setup)?, setup.chip());
        let buses = match &self.wiring.bus {
            Some(bus) => vec![chip.port(bus)?.bus.name()],
            None => chip.ports.iter().map(|port| port.bus.name()).collect(),
        };
        let on_bus = |bus: &&str| {
            let mut setup = setup.clone();
            setup.set_bus(bus).map(|()| setup)
        };
        let mut campaign = Campaign::new(buses.iter().map(on_bus).collect::<Result<_, _>>()?, programs, self.seed);
        campaign.modes = self.modes();

        let simulation = prepare(engine, &setup)?;
        let progress = console::progress("random programs", Some(programs));
        let result = campaign.run(&simulation, &|| progress.inc(1))?;
        drop(progress);
        let title = format!(
            "{programs} random programs of seed {} ({}, {}, {})",
            self.seed,
            chip.name,
            buses.join(" "),
            engine.name()
        );
        let run = json!({"programs": programs, "seed": self.seed, "chip": chip.name, "buses": buses});
        match result {
            Ok(tally) => ledger.agreed(run, &title, tally.actions, tally.frames),
            Err(failure) => self.keep_failure(*failure, run, &title, ledger),
        }
    }

    fn keep_failure(&self, failure: random::Failure, mut run: Value, title: &str, ledger: &mut Ledger) -> Outcome {
        let (setup, number) = (failure.program.setup(), failure.number);
        let path =
            self.out.clone().unwrap_or(format!("{}-seed{}-program{number}.trace", setup.chip().name, self.seed).into());
        let mut options = format!("--bus {} --mode {}", setup.port().bus, failure.mode.name());
        if let Mode::FreeRunning(seed) = failure.mode {
            options += &format!(" --seed {seed}");
        }
        let file = path.display().to_string();
        (run["failed_program"], run["repeat_with"]) = (number.into(), options.as_str().into());
        ledger.differs(run, title, &file, failure.error)?;

        let trace =
            failure.program.trace() + &format!("# Core and model differ on this with `comseg cosim {options}`.\n");
        let written = Output::create(&path).and_then(|mut output| output.put(&trace).and_then(|()| output.commit()));
        match written {
            Ok(()) => {
                ledger.say(format!("  program {number} was shrunk and written to {file}; repeat it with {options}"))
            }
            Err(error) => {
                console::note(format!("note: {error}; here is the shrunk program:\n{trace}"));
                Ok(())
            }
        }
    }
}
