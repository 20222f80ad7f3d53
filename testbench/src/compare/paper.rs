//! Finds the first place in which a core's e-paper drive differs from its model's.

use comseg_model::Fault;
use comseg_model::paper::{Frame, Paper};

use super::same;

/// Compares the number of frames, and the latest of them.
pub(crate) fn papers(model: &Paper, core: &Paper, sources: usize) -> Result<(), Fault> {
    same("the frames so far", model.frame_count(), core.frame_count())?;
    match model.latest_frames().next_back().zip(core.latest_frames().next_back()) {
        Some(((ours, _), (theirs, _))) if ours != theirs => frames(core.frame_count(), ours, theirs, sources),
        _ => Ok(()),
    }
}

fn frames(number: u64, model: &Frame, core: &Frame, sources: usize) -> Result<(), Fault> {
    let differ = |what: &str, describe: &dyn Fn(&Frame) -> String| {
        same(format_args!("frame {number}, {what}"), describe(model), describe(core))
    };
    differ("rate", &|frame| format!("{} Hz", frame.hertz))?;
    differ("VCOM", &|frame| format!("{:?}", frame.vcom))?;
    differ("border", &|frame| format!("{:?}", frame.border))?;
    differ("supplies", &|frame| format!("{:?}", frame.rails))?;
    differ("all gates on", &|frame| frame.all_gates_on.to_string())?;
    differ("scan", &|frame| format!("{} gates", frame.gates().len()))?;
    for (line, (gate, other)) in model.gates().zip(core.gates()).enumerate() {
        same(format_args!("frame {number}, scan line {line}"), format!("gate {gate}"), format!("gate {other}"))?;
        if let Some(source) = (0..sources).find(|&source| model.level(line, source) != core.level(line, source)) {
            let level = |frame: &Frame| frame.level(line, source).map(|level| format!("{level:?}").to_uppercase());
            differ(&format!("scan line {line}, gate {gate}, source {source}"), &|frame| {
                level(frame).unwrap_or_default()
            })?;
        }
    }
    Ok(())
}
