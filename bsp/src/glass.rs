//! What a board does differently for each kind of glass.

use comseg_hdl::{Core, GlassKind};

use crate::BoardError;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Glass {
    /// Whether the core can give any row of its picture at any time, as VGA needs.
    pub has_rows: bool,
    /// Whether the link supplies the scan's ticks while it hurries the timers. Otherwise the scan rests meanwhile,
    /// which leaves the RAM to the view.
    pub scans_in_a_hurry: bool,
    /// The version of the link's protocol that gave its records their form.
    pub link_version: u8,
}

impl Glass {
    pub fn of(core: &Core) -> Result<Self, BoardError> {
        match core.panel.kind {
            GlassKind::Stn => Ok(Glass { has_rows: true, scans_in_a_hurry: false, link_version: 1 }),
            GlassKind::Paper => Ok(Glass { has_rows: false, scans_in_a_hurry: true, link_version: 2 }),
            _ => Err(BoardError::Unfit { chip: core.name, cause: "the board cannot show its kind of glass".into() }),
        }
    }
}
