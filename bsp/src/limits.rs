//! What the board's link and headers ask of a core.

use comseg_hdl::{Core, Group};

use crate::BoardError;
use crate::link::PINS;
use crate::pads::{OUTPUT_PLACE, of_group};

/// The link's `Hold` has three bits for the bus and four for the straps, and its `Row` seven for a row.
const BUSES: usize = 8;
const STRAPS: usize = 4;
const ROWS: usize = 128;

/// Refuses a core that is more than they can serve. `has_rows` is whether the link asks it for rows.
pub(crate) fn check(core: &Core, has_rows: bool) -> Result<(), BoardError> {
    let refuse = |cause| Err(BoardError::Unfit { chip: core.name, cause });
    if core.link_number().is_none() {
        return refuse("it has no number on the link, since it is not registered".into());
    }
    let inputs = core.ports().into_iter().filter(|port| port.group == Group::Pin && port.is_input);
    let counts = [
        ("input pins", inputs.map(|port| port.width).sum(), PINS),
        ("pins", of_group(&core.ports(), Group::Pin).len(), OUTPUT_PLACE - 1),
        ("buses", core.buses.len(), BUSES),
        ("straps", core.straps.len(), STRAPS),
        ("rows", if has_rows { core.panel.coms } else { 0 }, ROWS),
    ];
    match counts.into_iter().find(|(_, count, most)| count > most) {
        Some((what, count, most)) => refuse(format!("it has {count} {what}, and the most is {most}")),
        None => Ok(()),
    }
}
