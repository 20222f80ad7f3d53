//! Which of a chip's electrodes a module shows, in what order, and how.

use crate::core::{Core, GlassKind, Panel};
use crate::error::BuildError;

/// The electrodes of a module's glass, as a viewer sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GlassWiring {
    /// The SEG of each column from the left. For colour they count pixels.
    pub columns: Vec<usize>,
    /// The COM of each row from the top.
    pub rows: Vec<usize>,
    /// Whether each shade is the opposite of that in the chip's ideal picture.
    pub is_negative: bool,
    /// Whether a row of a colour glass is white while it is not driven.
    pub rests_white: bool,
    /// Whether the filter over a pixel's first segment is blue, and not red.
    pub is_blue_first: bool,
    /// Whether a viewer sees it turned by a quarter, which its columns and rows do not show.
    pub is_turned: bool,
}

impl GlassWiring {
    /// A glass with the SEG of each column from the left, and the COM of each row from the top.
    pub fn new(columns: Vec<usize>, rows: Vec<usize>) -> Self {
        GlassWiring { columns, rows, is_negative: false, rests_white: false, is_blue_first: false, is_turned: false }
    }

    /// Every electrode of `panel`, as the ideal picture has them.
    pub fn in_pin_order(panel: Panel) -> Self {
        GlassWiring::new((0..panel.segs / panel.channels).collect(), (0..panel.coms).collect())
    }

    /// Refuses a glass that does not fit the electrodes of `panel`.
    pub fn check(&self, panel: Panel) -> Result<(), BuildError> {
        let whole = GlassWiring::in_pin_order(panel);
        for (what, wired, count) in
            [("columns", &self.columns, whole.columns.len()), ("rows", &self.rows, whole.rows.len())]
        {
            if !(1..=count).contains(&wired.len()) || wired.iter().any(|&electrode| electrode >= count) {
                let last = count - 1;
                return Err(BuildError(format!(
                    "its glass must have 1 to {count} {what}, on the electrodes 0 to {last}"
                )));
            }
        }
        Ok(())
    }

    /// `glass` or else the pin order, if `core` can give its picture so.
    pub(super) fn upright(core: &Core, glass: Option<&GlassWiring>) -> Result<Self, BuildError> {
        let glass = glass.cloned().unwrap_or_else(|| GlassWiring::in_pin_order(core.panel));
        let cause = if core.panel.kind == GlassKind::Paper {
            "its picture is in the ink".into()
        } else if core.panel.segs / core.panel.channels > 255 || core.panel.coms > 128 {
            "it has more than 255 columns or 128 rows".into()
        } else if glass.is_turned {
            "the picture comes row by row, so the glass cannot have a rotation of 90 or 270".into()
        } else if let Err(error) = glass.check(core.panel) {
            error.0
        } else {
            return Ok(glass);
        };
        Err(BuildError(format!("the {} has no pixel or video port: {cause}", core.name)))
    }
}
