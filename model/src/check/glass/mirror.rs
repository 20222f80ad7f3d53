//! The rule for an LCD that is scanned in mirror image.

use crate::check::{Checker, Finding, Rule};

/// Whether most neighbours among `electrodes` come in falling order; `None` if that is not clear.
fn runs_backwards(electrodes: &[usize]) -> Option<bool> {
    let balance: isize = electrodes.windows(2).map(|pair| pair[0].cmp(&pair[1]) as isize).sum();
    (balance != 0).then_some(balance > 0)
}

impl Checker {
    /// The finding for a scan with only one of its two directions against the glass. With both, the picture is turned by
    /// 180 degrees, as the glass may be in its product. The display came on at `shown_at`.
    pub(super) fn mirror_image(&self, shown_at: u64) -> Option<Finding> {
        let panel = self.setup.panel().filter(|panel| panel.has_wiring && !panel.allows_mirror_image)?;
        let directions = self.device.model.display_status()?.scan_directions()?;
        let upright = [runs_backwards(&panel.columns)?, runs_backwards(&panel.rows)?];
        let given = directions.map(|direction| direction.is_reversed);
        if (given[0] == upright[0]) == (given[1] == upright[1]) || !self.traffic.miscounted.is_empty() {
            return None;
        }

        let opcodes = |reversed: [bool; 2]| {
            let [across, down] = [0, 1].map(|axis| directions[axis].opcodes[usize::from(reversed[axis])]);
            format!("{across:02X}h {down:02X}h")
        };
        let (wanted, turned) = (opcodes(upright), opcodes(upright.map(|reversed| !reversed)));
        let message = format!("{} gives a mirror image on this glass, which is upright with {wanted}", opcodes(given));
        let fix = format!(
            "send {wanted}, or {turned} for a half turn, before the picture is written; if the driver mirrors the picture \
             itself, give --allow wrong-panel"
        );
        let finding = Finding::new(Rule::WrongPanel, shown_at, message)
            .with_effect("text reads backwards, however the glass is held");
        Some(self.at_its_cause(finding.with_fix(fix), |opcode| directions.iter().any(|it| (it.is_set_by)(opcode))))
    }
}
