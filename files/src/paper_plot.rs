//! One e-paper pixel's waveform as an SVG figure.

use comseg_model::paper::{InkKind, Paper, Sample};

use crate::plot::{BOTTOM, LEFT, RIGHT, TOP, heading, place, text};

/// The height of 30 V, and of the ink's way from black to white.
const SWING: f64 = 90.0;
const GRAY: &str = r##"fill="#666666""##;

/// One of the figure's waveforms.
struct Strip {
    name: String,
    /// Where 0 is.
    baseline: f64,
    color: &'static str,
    /// The value that is `SWING` above the baseline.
    full: f64,
    rules: &'static [(f64, &'static str)],
    /// At the start and at the end of a sample; `None` while the pixel floats.
    value: fn(&Sample) -> Option<[f32; 2]>,
}

/// The source, VCOM and difference waveforms of the pixel at `x`, `y`, and its ink, through the latest updates.
pub(crate) fn plot(chip: &str, paper: &Paper, x: usize, y: usize) -> String {
    let samples = paper.waveform(x, y);
    let total: f64 = samples.iter().map(|sample| f64::from(sample.seconds)).sum();
    let volts = |name: String, baseline, color, value| Strip {
        name,
        baseline,
        color,
        full: 30.0,
        rules: &[(15.0, "15 V"), (0.0, "0 V"), (-15.0, "-15 V")],
        value,
    };
    let (geometry, has_red) = (paper.geometry(), paper.geometry().ink == InkKind::BlackWhiteRed);
    let mut parts = heading(chip, x, y, &facts(&samples, has_red));
    let share =
        |name: &str, color, rules, value| Strip { name: name.into(), baseline: 635.0, color, full: 1.0, rules, value };
    let lightness = |sample: &Sample| Some([sample.before, sample.after]);
    let mut strips = vec![
        volts(format!("S{} on G{y}", geometry.first_source + x), 155.0, "#b3541e", |sample| Some([sample.source?; 2])),
        volts("VCOM".into(), 275.0, "#1f5fa8", |sample| Some([sample.vcom; 2])),
        volts("Source − VCOM".into(), 435.0, "#222222", |sample| Some([sample.source? - sample.vcom; 2])),
    ];
    if has_red {
        strips.push(share("White", "#2d7d46", &[(1.0, "all"), (0.0, "none")], lightness));
        strips.push(share("Red", "#c62828", &[], |sample| Some(sample.red)));
    } else {
        strips.push(share("Ink", "#2d7d46", &[(1.0, "white"), (0.0, "black")], lightness));
    }
    parts.extend(update_marks(&samples, total));
    parts.extend(strips.iter().flat_map(|strip| strip.draw(&samples, total)));
    parts.join("\n") + "\n</svg>\n"
}

fn facts(samples: &[Sample], has_red: bool) -> String {
    let Some(last) = samples.last() else { return "No update has run, so the pixel has had no drive.".into() };
    let update = samples.iter().filter(|sample| sample.update == last.update);
    let frames: u64 = update.clone().map(|sample| sample.frames).sum();
    let charge: f32 = update.filter_map(|sample| Some((sample.source? - sample.vcom) * sample.seconds)).sum();
    // Adding 0 turns the -0 of a rounded sum into 0.
    let (charge, ink) = ((charge * 100.0).round() / 100.0 + 0.0, (last.after * 255.0).round());
    let red = (last.red[1] * 255.0).round();
    let ink = if has_red { format!("{ink} white and {red} red") } else { format!("its ink at {ink}") };
    format!(
        "The last update has {frames} frames, sums to {charge:.2} V·s across the pixel, and leaves {ink} of 255. \
         VCOM is without DCVCOM, and the time between updates is left out."
    )
}

impl Strip {
    fn draw(&self, samples: &[Sample], total: f64) -> Vec<String> {
        let height = |value: f64| self.baseline - value / self.full * SWING;
        let middle = self.rules.iter().map(|&(value, _)| height(value)).sum::<f64>() / self.rules.len() as f64;
        // A strip without rules lies on the one before it, and has its name below that one's.
        let middle = if self.rules.is_empty() { height(self.full / 2.0) + 20.0 } else { middle };
        let mut parts = vec![text(20.0, middle + 5.0, &format!(r#"font-size="14" fill="{}""#, self.color), &self.name)];
        for &(value, label) in self.rules {
            parts.push(format!(r##"<path d="M{LEFT} {:.1}H{RIGHT}" stroke="#e2e2e2"/>"##, height(value)));
            parts.push(text(RIGHT + 60.0, height(value) + 4.0, &format!(r#"text-anchor="end" {GRAY}"#), label));
        }
        let (mut path, mut time, mut pen) = (String::new(), 0.0, 'M');
        for sample in samples {
            let (start, end) = (time, time + f64::from(sample.seconds));
            time = end;
            let Some([from, to]) = (self.value)(sample) else {
                pen = 'M';
                continue;
            };
            // The ink stops when one pigment covers the pixel, perhaps before the sample ends.
            let turn = if from == to { end } else { start + f64::from(sample.moving_seconds) };
            let [start, turn, end] = [start, turn, end].map(|time| place(time, total));
            path += &format!("{pen}{start:.2} {:.1}L{turn:.2} {:.1}H{end:.2}", height(from.into()), height(to.into()));
            pen = 'L';
        }
        parts.push(format!(r#"<path d="{path}" fill="none" stroke="{}"/>"#, self.color));
        parts
    }
}

/// The updates' numbers, borders and lengths; the words only where there is room for them.
fn update_marks(samples: &[Sample], total: f64) -> Vec<String> {
    let (mut parts, mut time, centred) = (Vec::new(), 0.0, format!(r#"text-anchor="middle" {GRAY}"#));
    for update in samples.chunk_by(|a, b| a.update == b.update) {
        let seconds: f64 = update.iter().map(|sample| f64::from(sample.seconds)).sum();
        let (start, end) = (place(time, total), place(time + seconds, total));
        time += seconds;
        parts.push(format!(r##"<path d="M{start:.1} {TOP}V{BOTTOM}M{end:.1} {TOP}V{BOTTOM}" stroke="#999999" stroke-dasharray="3 4"/>"##));
        if end - start > 54.0 {
            parts.push(text((start + end) / 2.0, TOP - 6.0, &centred, &format!("update {}", update[0].update)));
            parts.push(text((start + end) / 2.0, BOTTOM + 20.0, &centred, &format!("{seconds:.2} s")));
        }
    }
    parts
}
