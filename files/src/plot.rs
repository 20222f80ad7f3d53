//! One pixel's waveforms as an SVG figure.

use comseg_model::Drive;
use comseg_model::glass::{self, Sample, Supply};

const WIDTH: f64 = 1200.0;
const HEIGHT: f64 = 700.0;
pub(crate) const LEFT: f64 = 150.0;
pub(crate) const RIGHT: f64 = WIDTH - 70.0;
pub(crate) const TOP: f64 = 90.0;
pub(crate) const BOTTOM: f64 = HEIGHT - 50.0;
/// The height of the whole LCD voltage.
const SWING: f64 = 120.0;

/// One of the figure's three waveforms.
struct Strip {
    name: String,
    /// Where 0 V is.
    baseline: f64,
    color: &'static str,
    /// Whether it also goes below 0 V.
    bipolar: bool,
    volts: fn(&Sample) -> f64,
}

/// The COM, SEG and difference waveforms of the pixel at `x`, `y` through `drive`, as an SVG document. Of a
/// colour pixel it shows the middle segment, and of e-paper its source, VCOM and ink.
pub fn plot(drive: &Drive, supply: Supply, x: usize, y: usize) -> String {
    if let Some(paper) = &drive.paper {
        return crate::paper_plot::plot(drive.chip.name, paper, x, y);
    }
    let seg = x * drive.chip.panel.channels + drive.chip.panel.channels / 2;
    let samples: Vec<_> = glass::waveform(drive, supply, seg, y).collect();
    let total: f64 = samples.iter().map(|sample| sample.seconds).sum();
    let mean = |of: fn(f64) -> f64| {
        samples.iter().map(|sample| of(sample.com - sample.seg) * sample.seconds / total).sum::<f64>()
    };
    let facts = if samples.is_empty() {
        "The chip is not scanning: its oscillator stands still, and every electrode rests.".into()
    } else if supply.volts == 0.0 {
        "The power circuits are off, so every level is 0 V. An external supply is given with --vlcd.".into()
    } else {
        let (volts, bias) = (supply.volts, supply.bias);
        // Adding 0 turns the -0 of a rounded sum into 0.
        let (rms, dc) = (mean(|volts| volts * volts).sqrt(), (mean(|volts| volts) * 1e3).round() / 1e3 + 0.0);
        format!(
            "LCD voltage {volts:.2} V, 1/{bias} bias. Across the pixel: {rms:.3} V RMS, mean {dc:.3} V over these frames."
        )
    };

    let mut parts = heading(drive.chip.name, x, y, &facts);
    let strips = [
        Strip {
            name: format!("COM {y}"),
            baseline: 220.0,
            color: "#1f5fa8",
            bipolar: false,
            volts: |sample| sample.com,
        },
        Strip {
            name: format!("SEG {seg}"),
            baseline: 370.0,
            color: "#b3541e",
            bipolar: false,
            volts: |sample| sample.seg,
        },
        Strip {
            name: "COM − SEG".into(),
            baseline: 520.0,
            color: "#222222",
            bipolar: true,
            volts: |sample| sample.com - sample.seg,
        },
    ];
    parts.extend(frame_marks(&samples, total));
    for strip in &strips {
        parts.extend(strip.scale(supply));
        parts.push(strip.trace(&samples, total, supply));
    }
    parts.join("\n") + "\n</svg>\n"
}

/// The start of a figure, with its title and a line of facts.
pub(crate) fn heading(chip: &str, x: usize, y: usize, facts: &str) -> Vec<String> {
    vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" height="{HEIGHT}" font-family="sans-serif" font-size="12">"#
        ),
        format!(r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>"#),
        text(20.0, 28.0, r#"font-size="18""#, &format!("{}, pixel {x},{y}", chip.to_uppercase())),
        text(20.0, 50.0, "", facts),
    ]
}

impl Strip {
    fn height_of(&self, volts: f64, supply: Supply) -> f64 {
        self.baseline - if supply.volts > 0.0 { volts / supply.volts * SWING } else { 0.0 }
    }

    /// Its name, and a rule for each level.
    fn scale(&self, supply: Supply) -> Vec<String> {
        let [_, step, .., top] = supply.levels();
        let mut levels = if self.bipolar { vec![-top, -step, 0.0, step, top] } else { supply.levels().to_vec() };
        levels.dedup();
        let middle = self.baseline - if self.bipolar { 0.0 } else { SWING / 2.0 };
        let mut parts = vec![text(20.0, middle + 5.0, &format!(r#"font-size="14" fill="{}""#, self.color), &self.name)];
        for volts in levels {
            let y = self.height_of(volts, supply);
            parts.push(format!(r##"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="#e2e2e2"/>"##));
            parts.push(text(
                RIGHT + 60.0,
                y + 4.0,
                r##"text-anchor="end" fill="#666666""##,
                &format!("{:.2} V", volts + 0.0),
            ));
        }
        parts
    }

    fn trace(&self, samples: &[Sample], total: f64, supply: Supply) -> String {
        let first = samples.first().map_or(0.0, self.volts);
        let mut path = format!("M{LEFT} {:.1}", self.height_of(first, supply));
        let mut time = 0.0;
        for run in samples.chunk_by(|a, b| (self.volts)(a) == (self.volts)(b)) {
            time += run.iter().map(|sample| sample.seconds).sum::<f64>();
            path += &format!("V{:.1}H{:.2}", self.height_of((self.volts)(&run[0]), supply), place(time, total));
        }
        format!(r#"<path d="{path}H{RIGHT}" fill="none" stroke="{}"/>"#, self.color)
    }
}

/// The frames' numbers and borders, and the time at each border.
fn frame_marks(samples: &[Sample], total: f64) -> Vec<String> {
    let centred = r##"text-anchor="middle" fill="#666666""##;
    let mut parts = vec![text(LEFT, BOTTOM + 20.0, centred, "0 ms")];
    let mut time = 0.0;
    for frame in samples.chunk_by(|a, b| a.frame == b.frame) {
        let start = place(time, total);
        time += frame.iter().map(|sample| sample.seconds).sum::<f64>();
        let end = place(time, total);
        parts.push(format!(r##"<path d="M{start:.1} {TOP}V{BOTTOM}M{end:.1} {TOP}V{BOTTOM}" stroke="#999999" stroke-dasharray="3 4"/>"##));
        parts.push(text((start + end) / 2.0, TOP - 6.0, centred, &format!("frame {}", frame[0].frame + 1)));
        parts.push(text(end, BOTTOM + 20.0, centred, &format!("{:.1} ms", time * 1e3)));
    }
    parts
}

pub(crate) fn place(time: f64, total: f64) -> f64 {
    LEFT + time / total * (RIGHT - LEFT)
}

pub(crate) fn text(x: f64, y: f64, attributes: &str, words: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{words}</text>"#)
}
