//! The `comseg` program as a whole process: on each trace, and on a long one.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use comseg_model::trace::{self, Overrides, Trace};
use comseg_model::{Action, Chip, Device, Setup, Target};
use rayon::prelude::*;
use wait4::Wait4;

use crate::{Outcome, models, row, rows};

struct Sample {
    path: PathBuf,
    chip: &'static Chip,
    /// How long BUSY is high, for e-paper.
    real_time: Duration,
}

/// The time and the peak memory of `comseg run`.
fn run(comseg: &Path, trace: &Path, engine: &str) -> Outcome<(Duration, u64)> {
    let (folder, mut command) = (tempfile::tempdir()?, Command::new(comseg));
    command.args(["run", "--engine", engine, "--out"]).arg(folder.path().join("picture.png")).arg("--").arg(trace);
    let began = Instant::now();
    let used = command.stderr(Stdio::null()).spawn()?.wait4()?;
    if !used.status.success() {
        return Err(format!("`comseg run --engine {engine}` fails on {}", trace.display()).into());
    }
    Ok((began.elapsed(), used.rusage.maxrss))
}

fn best_of_three(comseg: &Path, trace: &Path) -> Outcome<(Duration, u64)> {
    Ok([run(comseg, trace, "model")?, run(comseg, trace, "model")?, run(comseg, trace, "model")?]
        .into_iter()
        .min()
        .unwrap_or_default())
}

fn samples(folder: &Path) -> Outcome<Vec<Sample>> {
    let mut all = Vec::new();
    for entry in folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            all.extend(samples(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "trace") {
            let mut trace = Trace::from_text("trace", std::fs::read(&path)?, Overrides::default())?;
            let (chip, mut model, mut real_time) = (trace.setup().chip(), Device::new(trace.setup()), Duration::ZERO);
            for step in trace.steps().filter(|_| chip.is_paper()) {
                let step = step?;
                (0..step.repeat).for_each(|_| _ = model.apply(step.action));
                while !model.is_settled()? {
                    model.apply(Action::Wait(Duration::from_millis(1)));
                    real_time += Duration::from_millis(1);
                }
            }
            all.push(Sample { path, chip, real_time });
        }
    }
    Ok(all)
}

/// For each chip that has a goal and a trace, the largest `figure` of its traces.
fn slowest(
    samples: &[Sample],
    goal: impl Fn(&Chip) -> Option<f64>,
    figure: impl Fn(&Sample) -> Outcome<f64> + Sync,
    at_once: bool,
) -> Outcome<Vec<(&'static str, String, bool)>> {
    let mut figures = Vec::new();
    for (chip, goal) in Chip::all().iter().filter_map(|&chip| Some((chip, goal(chip)?))) {
        let own = Vec::from_iter(samples.iter().filter(|sample| sample.chip == chip));
        let all: Outcome<Vec<_>> =
            own.par_iter().with_min_len(if at_once { 1 } else { usize::MAX }).map(|sample| figure(sample)).collect();
        figures
            .extend(all?.into_iter().reduce(f64::max).map(|worst| (chip.name, format!("{worst:.1}"), worst <= goal)));
    }
    Ok(figures)
}

pub fn measure(comseg: &Path, traces: &Path) -> Outcome {
    let samples = samples(traces)?;
    let on_model = |sample: &Sample| Outcome::Ok(best_of_three(comseg, &sample.path)?.0.as_secs_f64());
    let lcds =
        slowest(&samples, |chip| (!chip.is_paper()).then_some(50.0), |sample| Ok(on_model(sample)? * 1e3), false)?;
    rows(&format!("`run` on the model, ms for the slowest of {} traces", samples.len()), "50", &lcds);
    let share = |sample: &Sample| Ok(100.0 * on_model(sample)? / sample.real_time.as_secs_f64());
    rows(
        "the same on e-paper, % of BUSY's real time",
        "5",
        &slowest(&samples, |chip| chip.is_paper().then_some(5.0), share, false)?,
    );

    for sample in Chip::all().iter().filter_map(|&chip| samples.iter().find(|sample| sample.chip == chip)) {
        run(comseg, &sample.path, "verilator")?;
    }
    let on = |engine| move |sample: &Sample| Ok(run(comseg, &sample.path, engine)?.0.as_secs_f64());
    rows(
        "`run` on `verilator`, cached, s for the slowest",
        "5",
        &slowest(&samples, |_| Some(5.0), on("verilator"), true)?,
    );
    let goal = |chip: &Chip| (!chip.is_paper()).then_some(if chip.panel.channels == 1 { 5.0 } else { 30.0 });
    rows("`run` on `rtl`, s for the slowest", "5, in colour 30", &slowest(&samples, goal, on("rtl"), true)?);
    growth(comseg)
}

/// A trace of many screens, and one of ten times as many.
fn growth(comseg: &Path) -> Outcome {
    let (setup, folder) = (Setup::new(Chip::named("ssd1788")?), tempfile::tempdir()?);
    let (head, actions) = (trace::write(&setup, []), models::actions(&setup));
    let is_alike = |a: &Action, b: &Action| matches!((a, b), (Action::Write(a, _), Action::Write(b, _)) if a == b);
    let screen = trace::write(&setup, actions.chunk_by(is_alike)).replace(&head, "") + "wait 20ms\n";
    let mut used = Vec::new();
    for screens in [200, 2000] {
        // Written piece by piece: a child's peak memory is at least its parent's.
        let path = folder.path().join("long.trace");
        let mut file = std::fs::File::create(&path)?;
        for text in [head.as_str(), "cmd D1 94 AF\n"].into_iter().chain(std::iter::repeat_n(screen.as_str(), screens)) {
            std::io::Write::write_all(&mut file, text.as_bytes())?;
        }
        used.push(best_of_three(comseg, &path)?);
    }
    let ((short, little), (long, much)) = (used[0], used[1]);
    let (ratio, [little, much]) = (long.div_duration_f64(short), [little, much].map(|bytes| bytes as f64 / 1e6));
    let measured = format!("{ratio:.1} times ({:.2} s), in {little:.0} and {much:.0} MB", long.as_secs_f64());
    let holds = ratio <= 11.0 && much < 50.0 && much < 1.2 * little;
    row("2,000 SSD1788 screens against 200", "11 times as long, in the same memory below 50 MB", &measured, holds);
    Ok(())
}
