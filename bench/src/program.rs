//! The `comseg` program as a whole process: on each trace, and on a long one.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use comseg_model::trace::{self, Overrides, Trace};
use comseg_model::{Action, Chip, Device, GlassKind, Setup, Target};
use comseg_testbench::kit::{Benchmarks, bus_actions, commands};
use rayon::prelude::*;
use wait4::Wait4;

use crate::{Outcome, chips, models, row, rows};

#[derive(Clone)]
struct Sample {
    path: PathBuf,
    chip: &'static Chip,
    /// How long the updates of e-paper take; `None` for a glass that is scanned all the time.
    update_time: Option<Duration>,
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
            let chip = trace.setup().chip();
            let update_time = (chip.panel.kind == GlassKind::Paper).then(|| update_time(&mut trace)).transpose()?;
            all.push(Sample { path, chip, update_time });
        }
    }
    Ok(all)
}

/// How long the model's BUSY is high in `trace`.
fn update_time(trace: &mut Trace) -> Outcome<Duration> {
    let (mut model, mut time) = (Device::new(trace.setup()), Duration::ZERO);
    for step in trace.steps() {
        let step = step?;
        (0..step.repeat).for_each(|_| _ = model.apply(step.action));
        while !model.is_settled()? {
            model.apply(Action::Wait(Duration::from_millis(1)));
            time += Duration::from_millis(1);
        }
    }
    Ok(time)
}

/// For each chip that has a goal and a sample, the largest `figure` of its samples.
fn slowest(
    samples: &[Sample],
    goal: impl Fn(&Benchmarks) -> Option<f64>,
    figure: impl Fn(&Sample) -> Outcome<f64> + Sync,
    at_once: bool,
) -> Outcome<Vec<(&'static str, String, bool)>> {
    let mut figures = Vec::new();
    for (chip, goal) in chips().into_iter().filter_map(|(chip, benchmarks)| Some((chip, goal(benchmarks)?))) {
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
    let (updated, scanned): (Vec<_>, Vec<_>) = samples.iter().cloned().partition(|sample| sample.update_time.is_some());
    let on_model = |sample: &Sample| Outcome::Ok(best_of_three(comseg, &sample.path)?.0.as_secs_f64());
    let times = slowest(&scanned, |_| Some(50.0), |sample| Ok(on_model(sample)? * 1e3), false)?;
    rows(&format!("`run` on the model, ms for the slowest of {} traces", samples.len()), "50", &times);
    let share = |sample: &Sample| Ok(100.0 * on_model(sample)? / sample.update_time.unwrap_or_default().as_secs_f64());
    rows("the same on e-paper, % of BUSY's real time", "5", &slowest(&updated, |_| Some(5.0), share, false)?);

    for sample in Chip::all().iter().filter_map(|&chip| samples.iter().find(|sample| sample.chip == chip)) {
        run(comseg, &sample.path, "verilator")?;
    }
    let on = |engine| move |sample: &Sample| Ok(run(comseg, &sample.path, engine)?.0.as_secs_f64());
    rows(
        "`run` on `verilator`, cached, s for the slowest",
        "5",
        &slowest(&samples, |_| Some(5.0), on("verilator"), true)?,
    );
    let on_rtl = slowest(&samples, |benchmarks| benchmarks.rtl_seconds, on("rtl"), true)?;
    rows("`run` on `rtl`, s for the slowest", "5, in colour 30", &on_rtl);
    let mut long = chips().into_iter().filter(|(_, benchmarks)| benchmarks.times_long_traces);
    long.try_for_each(|(chip, benchmarks)| growth(comseg, chip, benchmarks))
}

/// A trace of many screens, and one of ten times as many.
fn growth(comseg: &Path, chip: &'static Chip, benchmarks: &Benchmarks) -> Outcome {
    let (setup, folder) = (Setup::new(chip), tempfile::tempdir()?);
    let head = trace::write(&setup, [&bus_actions(&setup, &[commands(chip.wake)])[..]]);
    let actions = bus_actions(&setup, &models::screen(benchmarks));
    let is_alike = |a: &Action, b: &Action| matches!((a, b), (Action::Write(a, _), Action::Write(b, _)) if a == b);
    let screen =
        trace::write(&setup, actions.chunk_by(is_alike)).replace(&trace::write(&setup, []), "") + "wait 20ms\n";
    let mut used = Vec::new();
    for screens in [200, 2000] {
        // Written piece by piece: a child's peak memory is at least its parent's.
        let path = folder.path().join("long.trace");
        let mut file = std::fs::File::create(&path)?;
        for text in [head.as_str()].into_iter().chain(std::iter::repeat_n(screen.as_str(), screens)) {
            std::io::Write::write_all(&mut file, text.as_bytes())?;
        }
        used.push(best_of_three(comseg, &path)?);
    }
    let ((short, little), (long, much)) = (used[0], used[1]);
    let (ratio, [little, much]) = (long.div_duration_f64(short), [little, much].map(|bytes| bytes as f64 / 1e6));
    let measured = format!("{ratio:.1} times ({:.2} s), in {little:.0} and {much:.0} MB", long.as_secs_f64());
    let holds = ratio <= 11.0 && much < 50.0 && much < 1.2 * little;
    let what = format!("2,000 {} screens against 200", chip.name.to_uppercase());
    row(&what, "11 times as long, in the same memory below 50 MB", &measured, holds);
    Ok(())
}
