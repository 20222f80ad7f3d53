//! `comseg cosim`.

mod coverage;
mod results;
mod subject;

use std::path::PathBuf;

use comseg_files::{Output, write_junit};
use comseg_model::Setup;
use comseg_model::trace::Trace;
use comseg_testbench::random::{self, Campaign};
use comseg_testbench::{Bench, Engine, Mode, cosim};
use serde_json::json;

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{UnderTest, WaveformSets, Wiring, keep_apart, on_buses, one_of, with_otp};
use crate::picture::Expectation;
use crate::sensors::{self, Sensors};
use crate::sides::{Sides, VideoOptions};
use results::{Results, Run};
use subject::Subject;

#[derive(Clone, Copy, clap::ValueEnum)]
enum ModeName {
    /// The bus acts between frames, and everything is compared
    Lockstep,
    /// The bus runs beside the scan with awkward timing; drive is compared at the end
    FreeRunning,
    /// The core keeps its own time now and then, and its rates and timers are measured
    OwnTime,
    /// Each in turn
    All,
}

#[derive(clap::Args)]
#[command(mut_arg("expect", |expect| expect.requires("files").help("Also compare each trace's picture with this one; it is that of the pixel or video port, if there is one")))]
pub struct Cosim {
    /// Traces, captures or source code
    #[arg(required_unless_present = "random")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    wiring: Wiring,
    /// Run N random programs; without --bus they take the chip's buses in turn, and without --panel or --otp an e-paper
    /// chip's modules at random. Each chooses its own straps and sensor readings
    #[arg(long, value_name = "N", requires = "chip", value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// Chooses the random programs, and the timing of a free-running bus
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// What simulates the core [default: verilator where it is installed, else rtl]
    #[arg(long, ignore_case = true, value_parser = one_of(Engine::all().to_vec(), Engine::name, Engine::description))]
    engine: Option<Engine>,
    /// How the bus and the scan share the time
    #[arg(long, default_value = "all", ignore_case = true)]
    mode: ModeName,
    #[command(flatten)]
    under_test: UnderTest,
    #[command(flatten)]
    sides: Sides,
    #[command(flatten)]
    expectation: Expectation,
    /// The initial content of the OTP, from `run --otp`; it is not written back
    #[arg(long, value_name = "FILE")]
    otp: Option<PathBuf>,
    #[command(flatten)]
    sets: WaveformSets,
    /// Where a failing random program goes, shrunk [default: CHIP-seedS-programN.trace]
    #[arg(long, value_name = "FILE.trace")]
    out: Option<PathBuf>,
    /// Write the results as JUnit XML, with a test case for each run
    #[arg(long, value_name = "FILE.xml")]
    junit: Option<PathBuf>,
    /// Report the commands, fields, bus modes and lines of Verilog that were hit; takes the verilator engine
    #[arg(long)]
    coverage: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    sensors: Sensors,
}

impl Cosim {
    pub fn execute(mut self) -> Outcome {
        let mut inputs: Vec<_> = self.files.iter().map(|file| ("a trace", Some(file.as_path()))).collect();
        inputs.extend([("--verilog", self.under_test.verilog.as_deref()), ("--otp", self.otp.as_deref())]);
        inputs.extend([self.wiring.panel.input(), ("--expect", self.expectation.expect.as_deref())]);
        inputs.push(("taken by --json", self.json.then_some("/dev/stdout".as_ref())));
        keep_apart(&inputs, &[("--out", self.out.as_deref()), ("--junit", self.junit.as_deref())])?;
        if self.files.is_empty() && !self.wiring.straps.is_empty() {
            return Err(Failure::BadInput("--strap is for a trace; a random program chooses its own straps".into()));
        }
        let mut subject = self.subject()?;
        self.wiring.bus = subject.variant.only_bus().map(String::from);
        let traces = self.files.iter().map(|file| self.wiring.open(file)).collect::<Outcome<Vec<_>>>()?;
        let junit = self.junit.as_deref().map(Output::create).transpose()?;

        let mut results = Results::new(self.json);
        // A file holds the core of one chip.
        if let Some(chip) = self.wiring.chip.or(traces.first().map(|trace| trace.setup().chip()))
            && let Some((file, cuts)) = self.under_test.cuts(&subject.variant, chip)?
        {
            results.is_cut(chip.name, &file, &cuts)?;
        }
        for trace in traces {
            self.run_trace(&mut subject, trace, &mut results)?;
        }
        if let Some((programs, chip)) = self.random.zip(self.wiring.chip) {
            self.run_random(&mut subject, self.wiring.panel.setup(chip)?, programs, &mut results)?;
        }
        let (mismatches, runs) = (results.mismatches(), results.runs.len());
        if let Some(mut output) = junit {
            write_junit(&mut output, "comseg cosim", &results.cases)?;
            output.commit()?;
        }
        if self.json {
            let mut report = json!({"engine": subject.engine.name(), "mismatches": mismatches, "runs": results.runs});
            if let Some(chips) = &subject.covered {
                report["coverage"] = chips.iter().map(|covered| covered.json()).collect();
            }
            console::say(format!("{report:#}"))?;
        } else {
            subject.covered.iter().flatten().try_for_each(|covered| console::say(covered.text()))?;
        }
        if mismatches == 0 {
            Ok(())
        } else {
            Err(Failure::Mismatch(format!("a mismatch in {mismatches} of {runs} run(s)")))
        }
    }

    fn subject(&self) -> Outcome<Subject> {
        let mut variant = self.under_test.variant(self.wiring.bus.as_deref())?;
        (variant.host, variant.output) = (self.sides.host.port(), self.sides.output()?);
        let engine = match &self.engine {
            Some(engine) => engine.clone(),
            None if variant.needs_verilog() || self.coverage => Engine::Verilator,
            None => Engine::fastest(),
        };
        if self.coverage && engine != Engine::Verilator {
            return Err(Failure::BadInput(format!("--coverage takes the verilator engine, not {}", engine.name())));
        }
        Ok(Subject { engine, variant, covered: self.coverage.then(Vec::new) })
    }

    /// `setup` with the OTP and the surroundings that the options ask for.
    fn fitted(&self, setup: &Setup) -> Outcome<Setup> {
        let mut setup = with_otp(setup, self.otp.as_deref())?;
        setup.set_surroundings(self.sensors.surroundings());
        self.sets.apply(&mut setup).map(|()| setup)
    }

    fn modes(&self) -> Vec<Mode> {
        match self.mode {
            ModeName::Lockstep => vec![Mode::Lockstep],
            ModeName::FreeRunning => vec![Mode::FreeRunning(self.seed)],
            ModeName::OwnTime => vec![Mode::OwnTime],
            ModeName::All => vec![Mode::Lockstep, Mode::FreeRunning(self.seed), Mode::OwnTime],
        }
    }

    fn run_trace(&self, subject: &mut Subject, mut trace: Trace, results: &mut Results) -> Outcome {
        let (file, setup) = (trace.name().to_string(), self.fitted(trace.setup())?);
        let (simulation, chip, bus) = (subject.prepare(&setup)?, setup.chip().name, setup.port().bus.name());
        let expected = self.expectation.read()?;
        for mode in self.modes() {
            let title = format!("{file} ({chip}, {bus}, {}, {})", subject.engine.name(), mode.name());
            let progress = console::progress(&title, None);
            let run = Run::new(title, json!({"file": file, "chip": chip, "bus": bus, "mode": mode.name()}));
            let result = cosim(Bench::new(&simulation, &setup, mode)?, trace.steps());
            drop(progress);
            let result = result.and_then(|agreement| match mode {
                Mode::Lockstep => self.expectation.of_core(agreement, &setup, expected.as_ref()),
                _ => Ok(agreement),
            });
            match result {
                Ok(agreement) => results.agreed(run, agreement.actions, agreement.frames)?,
                Err(error) => return results.differs(run, &file, error, ""),
            }
        }
        if let Some(covered) = subject.covered_for(&setup) {
            let actions =
                trace.steps().map_while(Result::ok).flat_map(|step| (0..step.repeat).map(move |_| step.action));
            covered.follow(&setup, &self.modes(), actions);
        }
        Ok(())
    }

    fn run_random(&self, subject: &mut Subject, setup: Setup, programs: u64, results: &mut Results) -> Outcome {
        let (setup, chip) = (self.fitted(&setup)?, setup.chip());
        let mut campaign = Campaign::new(on_buses(&setup, self.wiring.bus.as_deref())?, programs, self.seed);
        let buses: Vec<_> = campaign.setups.iter().map(|setup| setup.port().bus.name()).collect();
        campaign.modes = self.modes();
        // Only e-paper has modules that differ in what the core does.
        let has_own_otp = self.wiring.panel.is_given() || self.otp.is_some();
        if chip.paper_geometry().is_some() && !has_own_otp && subject.can_change_otp() {
            campaign.modules = chip.modules();
        }

        let simulations = subject.prepare_each(&campaign.builds())?;
        let (seed, chip, engine) = (self.seed, chip.name, subject.engine.name());
        let title = format!("{programs} random programs of seed {seed} ({chip}, {}, {engine})", buses.join(" "));
        let run = Run::new(title, json!({"programs": programs, "seed": seed, "chip": chip, "buses": buses}));
        let progress = console::progress("random programs", Some(programs));
        let result = campaign.run_builds(&simulations, &|| progress.inc(1))?;
        drop(progress);
        if let Some(covered) = subject.covered_for(&setup).filter(|_| result.is_ok()) {
            for (program, modes) in (0..programs).filter_map(|index| campaign.program(index)) {
                covered.follow(program.setup(), &modes, program.steps().map(|step| step.action));
            }
        }
        match result {
            Ok(tally) => results.agreed(run, tally.actions, tally.frames),
            Err(failure) => self.keep_failure(*failure, run, results),
        }
    }

    fn keep_failure(&self, failure: random::Failure, mut run: Run, results: &mut Results) -> Outcome {
        let (setup, number) = (failure.program.setup(), failure.number);
        let path =
            self.out.clone().unwrap_or(format!("{}-seed{}-program{number}.trace", setup.chip().name, self.seed).into());
        let mut options = format!("--bus {} --mode {}", setup.port().bus, failure.mode.name());
        if let Mode::FreeRunning(seed) = failure.mode {
            options += &format!(" --seed {seed}");
        }
        options.extend(self.under_test.clock_mhz.map(|megahertz| format!(" --clock-mhz {megahertz}")));
        options.extend(
            self.wiring.panel.input().1.map(|path| format!(" --panel {}", path.display().to_string().escape_debug())),
        );
        options.extend(self.sides.host.port().map(|host| format!(" --host {}", host.name())));
        options.extend(self.sides.output()?.map(VideoOptions::repeat));
        options += &sensors::options_for(setup.surroundings());
        let file = path.display().to_string();
        (run.facts["failed_program"], run.facts["repeat_with"]) = (number.into(), options.as_str().into());
        let trace =
            failure.program.trace() + &format!("# Core and model differ on this with `comseg cosim {options}`.\n");
        results.differs(run, &file, failure.error, &trace)?;

        let written = Output::create(&path).and_then(|mut output| output.put(&trace).and_then(|()| output.commit()));
        match written {
            Ok(()) => {
                results.say(format!("  program {number} was shrunk and written to {file}; repeat it with {options}"))
            }
            Err(error) => {
                console::note(format!("note: {error}; here is the shrunk program:\n{trace}"));
                Ok(())
            }
        }
    }
}
