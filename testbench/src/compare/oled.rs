//! Finds the first place in which the rows that an OLED core has scanned differ from its model's.

use comseg_model::Fault;
use comseg_model::oled::Row;

use super::{same, stn};

/// `frames` is the number of frames that had begun before the rows, and is counted on.
pub(crate) fn rows(frames: &mut u64, segs: usize, model: &[Row], core: &[Row]) -> Result<(), Fault> {
    for (model, core) in model.iter().zip(core) {
        *frames += u64::from(model.is_first);
        if model != core {
            let place = format!("frame {frames}");
            same(format_args!("{place}, whether row {} begins it", model.com), model.is_first, core.is_first)?;
            stn::lines(&place, &model.line(segs), &core.line(segs))?;
        }
    }
    same(format_args!("the rows of a wait, up to frame {frames}"), model.len(), core.len())
}
