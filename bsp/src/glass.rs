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
    /// Whether the picture can move from frame to frame by itself. The link then pauses the scan outside a trace's waits,
    /// and a hurry counts frames.
    pub counts_frames: bool,
    /// Whether a pixel gives light where it is on. The pins of such a glass are not in a viewer's order either.
    pub is_emissive: bool,
    /// The version of the link's protocol that gave its records their form.
    pub link_version: u8,
}

impl Glass {
    pub fn of(core: &Core) -> Result<Self, BoardError> {
        let lcd = Glass {
            has_rows: true,
            scans_in_a_hurry: false,
            counts_frames: false,
            is_emissive: false,
            link_version: 1,
        };
        match core.panel.kind {
            GlassKind::Stn => Ok(lcd),
            GlassKind::Oled => Ok(Glass { counts_frames: true, is_emissive: true, ..lcd }),
            GlassKind::Paper => Ok(Glass { has_rows: false, scans_in_a_hurry: true, link_version: 2, ..lcd }),
            _ => Err(BoardError::Unfit { chip: core.name, cause: "the board cannot show its kind of glass".into() }),
        }
    }
}
