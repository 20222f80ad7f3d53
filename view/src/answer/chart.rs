//! Waveforms, as strips over one time axis that the page draws.

use comseg_model::glass::{self, Conditions, Supply};
use comseg_model::inspect::Inspector;
use comseg_model::paper::{InkKind, Paper, Sample};
use comseg_model::{Drive, GlassKind};
use serde::Serialize;

/// A table may have millions of phases, and no screen can show more than this.
const PHASE_LIMIT: usize = 2000;

#[derive(Serialize)]
pub struct Chart {
    caption: String,
    strips: Vec<Strip>,
    /// The time that has been reached, in seconds.
    now: Option<f32>,
}

#[derive(Serialize)]
struct Strip {
    name: String,
    unit: &'static str,
    /// The seconds of each, and the value at its start and at its end; none while the electrode floats.
    pieces: Vec<(f64, Option<[f64; 2]>)>,
}

impl Strip {
    fn new(name: impl Into<String>, unit: &'static str, all: impl Iterator<Item = (f64, Option<[f64; 2]>)>) -> Self {
        let mut pieces = Vec::<(f64, Option<[f64; 2]>)>::new();
        for (seconds, values) in all.filter(|&(seconds, _)| seconds > 0.0) {
            match pieces.last_mut().filter(|last| last.1 == values && values.is_none_or(|[from, to]| from == to)) {
                Some(last) => last.0 += seconds,
                None => pieces.push((seconds, values)),
            }
        }
        Strip { name: name.into(), unit, pieces }
    }

    fn of_levels(name: impl Into<String>, unit: &'static str, levels: impl Iterator<Item = (f64, f64)>) -> Self {
        Strip::new(name, unit, levels.map(|(seconds, level)| (seconds, Some([level; 2]))))
    }
}

/// What e-paper's table gives a pixel for each pair of bits in the two RAMs. `now` is how far an update has got.
pub fn waveform_table(chip: &Inspector, now: Option<f32>) -> Option<Chart> {
    chip.setup().paper_geometry()?;
    let phases = Vec::from_iter(chip.waveform().take(PHASE_LIMIT));
    let strip = |lut: usize| {
        let levels = phases.iter().map(|phase| (phase.seconds.into(), phase.volts[lut].into()));
        Strip::of_levels(format!("LUT{lut}: RED {}, BW {}", lut >> 1, lut & 1), "V", levels)
    };
    let caption = match phases.len() {
        0 => "no frames".into(),
        PHASE_LIMIT => format!("source − VCOM, first {PHASE_LIMIT} phases"),
        count => format!("source − VCOM, {count} phases"),
    };
    Some(Chart { caption, strips: (0..4).filter(|_| !phases.is_empty()).map(strip).collect(), now })
}

/// What the electrodes of the pixel at `x`, `y` in pin order get.
pub fn pixel_waveform(drive: &Drive, conditions: Conditions, (x, y): (usize, usize)) -> Chart {
    let (caption, strips) = match (&drive.paper, drive.chip.panel.kind) {
        (Some(paper), _) => of_paper(paper, x, y),
        (None, _) if drive.frames.is_empty() => {
            ("The chip is not scanning, so every electrode rests.".into(), Vec::new())
        }
        (None, GlassKind::Oled) => of_oled(drive, x, y),
        (None, _) => of_lcd(drive, Supply::of(drive, conditions), x, y),
    };
    Chart { caption, strips, now: None }
}

fn of_lcd(drive: &Drive, supply: Supply, x: usize, y: usize) -> (String, Vec<Strip>) {
    let channels = drive.chip.panel.channels;
    let (segs, frames) = (x * channels..(x + 1) * channels, drive.frames.len());
    let samples = |seg| glass::waveform(drive, supply, seg, y);
    let mut strips =
        vec![Strip::of_levels(format!("COM {y}"), "V", samples(segs.start).map(|at| (at.seconds, at.com)))];
    strips.extend(
        segs.clone()
            .map(|seg| Strip::of_levels(format!("SEG {seg}"), "V", samples(seg).map(|at| (at.seconds, at.seg)))),
    );
    if channels == 1 {
        strips.push(Strip::of_levels("COM − SEG", "V", samples(x).map(|at| (at.seconds, at.com - at.seg))));
    }
    let all = glass::rms_volts(drive, supply);
    let rms = Vec::from_iter(segs.map(|seg| format!("{:.3}", all[y * drive.chip.panel.segs + seg]))).join(", ");
    let caption = match supply.volts {
        0.0 => "The power circuits are off, so every level is 0 V.".into(),
        volts => format!("{rms} V RMS over {frames} frames, from {volts:.2} V at 1/{} bias.", supply.bias),
    };
    (caption, strips)
}

fn of_oled(drive: &Drive, x: usize, y: usize) -> (String, Vec<Strip>) {
    let (seconds, rows) = (1.0 / drive.chip.line_rate(&drive.codes).max(1.0), drive.lines().count());
    let strip = |name: String, is_on: &dyn Fn(&comseg_model::Line) -> bool| {
        Strip::of_levels(name, "", drive.lines().map(|line| (seconds, u8::from(is_on(line)).into())))
    };
    let strips = vec![
        strip(format!("COM {y} selected"), &|line| line.com == Some(y)),
        strip(format!("SEG {x} current"), &|line| line.is_on(x, 0)),
        strip("Pixel lit".into(), &|line| line.com == Some(y) && line.is_on(x, 0)),
    ];
    (format!("One frame of {rows} rows, at {:.0} Hz.", 1.0 / (seconds * rows as f64)), strips)
}

fn of_paper(paper: &Paper, x: usize, y: usize) -> (String, Vec<Strip>) {
    let samples = paper.waveform(x, y);
    let (Some(first), Some(last)) = (samples.first(), samples.last()) else {
        return ("No update has run, so the pixel has had no drive.".into(), Vec::new());
    };
    let across = |at: &Sample| (at.seconds.into(), at.source.map(|source| [(source - at.vcom).into(); 2]));
    // The ink stops when one pigment covers the pixel, perhaps before the sample ends.
    let share = |name: &str, of: fn(&Sample) -> [f32; 2]| {
        let pieces = samples.iter().flat_map(|at| {
            let [from, to] = of(at).map(|share| 100.0 * f64::from(share));
            [(at.moving_seconds.into(), Some([from, to])), ((at.seconds - at.moving_seconds).into(), Some([to; 2]))]
        });
        Strip::new(name, "%", pieces)
    };
    let name = format!("S{} on G{y} − VCOM", paper.geometry().first_source + x);
    let mut strips =
        vec![Strip::new(name, "V", samples.iter().map(across)), share("White", |at| [at.before, at.after])];
    strips.extend((paper.geometry().ink == InkKind::BlackWhiteRed).then(|| share("Red", |at| at.red)));
    let caption = match (first.update, last.update) {
        (first, last) if first == last => format!("Update {last}."),
        (first, last) => format!("Updates {first} to {last}, without the time between them."),
    };
    (caption, strips)
}
