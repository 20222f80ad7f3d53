//! The `comseg` program as a whole process: on each trace, and on a long one.

use std::path::{Path, PathBuf};
use std::time::Duration;

use comseg_model::trace::{self, Overrides, Trace};
use comseg_model::{Action, Chip, Device, GlassKind, Setup, Target};
use comseg_testbench::kit::{Benchmarks, bus_actions, commands};

use crate::process::{self, best_of_three};
use crate::release::Programs;
use crate::{Outcome, chips, row, rows};

const ON_MODEL: &str = "run --out a.png";
const ON_VERILATOR: &str = "run --engine verilator --out a.png";

#[derive(Clone)]
struct Sample {
    path: PathBuf,
    chip: &'static Chip,
    /// How long the updates of e-paper take; `None` for a glass that is scanned all the time.
    update_time: Option<Duration>,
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

/// For each chip that has a sample, the one with the largest `figure`, and that.
fn slowest(samples: &[Sample], figure: impl Fn(&Sample) -> Outcome<f64>) -> Outcome<Vec<(&Sample, f64)>> {
    let all = samples.iter().map(|sample| Ok((sample, figure(sample)?))).collect::<Outcome<Vec<_>>>()?;
    let of_chip = |&chip| all.iter().filter(|(sample, _)| sample.chip == chip).max_by(|a, b| a.1.total_cmp(&b.1));
    Ok(Chip::all().iter().filter_map(of_chip).copied().collect())
}

fn slowest_row(what: &str, samples: &[Sample], figure: impl Fn(&Sample) -> Outcome<f64>) -> Outcome {
    let text =
        |(sample, figure): (&Sample, f64)| (sample.chip.name, format!("{figure:.*}", usize::from(figure < 100.0)));
    slowest(samples, figure).map(|worst| rows(what, &Vec::from_iter(worst.into_iter().map(text))))
}

pub fn measure(programs: Programs, traces: Option<&Path>) -> Outcome {
    let examples = tempfile::tempdir()?;
    for chip in Chip::all() {
        std::fs::write(examples.path().join(chip.name).with_extension("trace"), chip.example)?;
    }
    runs(programs, &samples(examples.path())?, "the example")?;
    if let Some(folder) = traces {
        runs(programs, &samples(folder)?, &format!("the slowest in {}", folder.display()))?;
    }
    let mut long = chips().into_iter().filter(|(_, benchmarks)| benchmarks.times_long_traces);
    long.try_for_each(|(chip, benchmarks)| growth(programs.now, chip, benchmarks))
}

fn runs(programs: Programs, samples: &[Sample], which: &str) -> Outcome {
    let (updated, scanned): (Vec<_>, Vec<_>) = samples.iter().cloned().partition(|sample| sample.update_time.is_some());
    let on_model = |sample: &Sample| Outcome::Ok(best_of_three(programs.now, ON_MODEL, &sample.path)?.seconds);
    slowest_row(&format!("`run` on the model, ms for {which}"), &scanned, |sample| Ok(on_model(sample)? * 1e3))?;
    let share = |sample: &Sample| Ok(100.0 * on_model(sample)? / sample.update_time.unwrap_or_default().as_secs_f64());
    slowest_row("the same on e-paper, % of BUSY's real time", &updated, share)?;

    // The first run may have to build the core.
    let once = |words, sample: &Sample| Outcome::Ok(process::run(programs.now, words, Some(&sample.path))?.seconds);
    let cached = |sample: &Sample| Ok(once(ON_VERILATOR, sample)?.min(once(ON_VERILATOR, sample)?));
    let compare = |(sample, _): (&Sample, f64)| {
        let (programs, file) = (programs.for_chip(sample.chip), Some(sample.path.as_path()));
        programs.warm_up(ON_VERILATOR, file)?;
        Ok((sample.chip.name, programs.run(5, ON_VERILATOR, file)?.text(3)))
    };
    let compared = slowest(samples, cached)?.into_iter().map(compare).collect::<Outcome<Vec<_>>>()?;
    rows(&format!("`run --engine verilator`, cached, s for {which}"), &compared);
    slowest_row(&format!("`run --engine rtl`, ms for {which}"), &scanned, |sample| {
        Ok(once("run --engine rtl --out a.png", sample)? * 1e3)
    })
}

/// A trace of many screens, and one of ten times as many.
fn growth(comseg: &Path, chip: &'static Chip, benchmarks: &Benchmarks) -> Outcome {
    let (setup, folder) = (Setup::new(chip), tempfile::tempdir()?);
    let head = trace::write(&setup, [&bus_actions(&setup, &[commands(chip.wake)])[..]]);
    let actions = bus_actions(&setup, &benchmarks.fixed_screen());
    let is_alike = |a: &Action, b: &Action| matches!((a, b), (Action::Write(a, _), Action::Write(b, _)) if a == b);
    let screen =
        trace::write(&setup, actions.chunk_by(is_alike)).replace(&trace::write(&setup, []), "") + "wait 20ms\n";
    let write = |screens: usize| {
        // Written piece by piece: a child's peak memory is at least its parent's.
        let path = folder.path().join(format!("{screens}.trace"));
        let mut file = std::fs::File::create(&path)?;
        for text in [head.as_str()].into_iter().chain(std::iter::repeat_n(screen.as_str(), screens)) {
            std::io::Write::write_all(&mut file, text.as_bytes())?;
        }
        Outcome::Ok(move || process::run(comseg, ON_MODEL, Some(&path)))
    };
    let [long, short] = process::paired(5, write(2000)?, write(200)?)?;
    let (ratio, little, much) = (long.seconds / short.seconds, short.megabytes, long.megabytes);
    let measured = format!("{ratio:.1} times as long ({:.2} s), in {little:.0} and {much:.0} MB", long.seconds);
    row(&format!("2,000 {} screens against 200", chip.name.to_uppercase()), &measured);
    Ok(())
}
