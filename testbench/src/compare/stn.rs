//! Finds the first place in which a core's LCD drive differs from its model's.

use comseg_model::{Fault, Frame, Line};

use super::same;

/// `number` counts the frames of the run, from 1.
pub(crate) fn frames(number: u64, model: Option<&Frame>, core: Option<&Frame>) -> Result<(), Fault> {
    if model == core {
        return Ok(());
    }
    let length = |frame: Option<&Frame>| frame.map_or("no scan".into(), |lines| format!("{} lines", lines.len()));
    same(format_args!("frame {number}"), length(model), length(core))?;
    let pairs = model.into_iter().flatten().zip(core.into_iter().flatten());
    pairs
        .enumerate()
        .try_for_each(|(index, (model, core))| lines(&format!("frame {number}, scan line {index}"), model, core))
}

pub(super) fn lines(place: &str, model: &Line, core: &Line) -> Result<(), Fault> {
    let row = |line: &Line| line.com.map_or("no row".into(), |com| format!("row {com}"));
    let level = |high| if high { "on" } else { "off" };
    same(format_args!("{place}, blanking"), level(model.blanked), level(core.blanked))?;
    same(place, row(model), row(core))?;
    let place = format!("{place}, {}", row(model));
    same(format_args!("{place}, ticks"), model.ticks, core.ticks)?;
    same(format_args!("{place}, PWM slots"), model.slots(), core.slots())?;
    same(format_args!("{place}, polarity"), u8::from(model.polarity), u8::from(core.polarity))?;
    same(format_args!("{place}, static indicator"), level(model.indicator), level(core.indicator))?;
    let pulse = |line: &Line, seg| match line.slots() {
        1 => level(line.is_on(seg, 0)).into(),
        slots => (0..slots).map(|slot| if line.is_on(seg, slot) { '1' } else { '0' }).collect::<String>(),
    };
    (0..model.segs())
        .try_for_each(|seg| same(format_args!("{place}, segment {seg}"), pulse(model, seg), pulse(core, seg)))
}
