//! Which of a chip's electrodes a module shows, and in what order.

use comseg_hdl::{Core, Panel};

use crate::BoardError;

/// The electrodes of a module's glass, as a viewer sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlassWiring {
    pub(crate) columns: Vec<usize>,
    pub(crate) rows: Vec<usize>,
}

impl GlassWiring {
    /// A glass with the SEG of each column from the left, and the COM of each row from the top.
    pub fn new(columns: Vec<usize>, rows: Vec<usize>) -> Self {
        GlassWiring { columns, rows }
    }

    pub(crate) fn in_pin_order(panel: Panel) -> Self {
        GlassWiring::new((0..panel.segs / panel.channels).collect(), (0..panel.coms).collect())
    }

    /// Refuses a glass that `core` cannot drive.
    pub(crate) fn check(&self, core: &Core) -> Result<(), BoardError> {
        let whole = GlassWiring::in_pin_order(core.panel);
        for (what, wired, count) in
            [("columns", &self.columns, whole.columns.len()), ("rows", &self.rows, whole.rows.len())]
        {
            if !(1..=count).contains(&wired.len()) || wired.iter().any(|&electrode| electrode >= count) {
                let cause = format!("its glass must have 1 to {count} {what}, on the electrodes 0 to {}", count - 1);
                return Err(BoardError::Unfit { chip: core.name, cause });
            }
        }
        Ok(())
    }
}
