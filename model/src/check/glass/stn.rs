//! The rules for an LCD: whether it comes on, its voltages, and the picture that it shows at the end.

use std::time::Duration;

use super::GlassRules;
use super::scanned::switches_on;
use crate::analog::{Conditions, ROOM, Supply};
use crate::check::{Checker, Finding, Rule};
use crate::chip::{DisplayRequest, PanelWiring};
use crate::device::Device;
use crate::glass::drive::Drive;
use crate::glass::ideal;
use crate::glass::picture::Picture;
use crate::glass::stn::PoorContrast;

pub(super) struct StnRules;

impl GlassRules for StnRules {
    fn ram_fills(&self) -> &'static [[bool; 2]] {
        &[[true; 2]]
    }

    fn rules_for_lost_commands(&self) -> &'static [Rule] {
        &[]
    }

    /// A module can tie the address strap, and can bring its own supply.
    fn rules_that_a_module_changes(&self) -> &'static [Rule] {
        &[Rule::UnwrittenRam, Rule::WrongPanel, Rule::NoContrast, Rule::NoSupply, Rule::LcdVoltage, Rule::NoAck]
    }

    fn asks_for_picture(&self, device: &Device, opcode: u8) -> bool {
        switches_on(device, opcode)
    }

    fn note_opcode(&self, checker: &mut Checker, line: u64, opcode: u8, is_ignored: bool) {
        checker.note_display_opcode(line, opcode, is_ignored);
    }

    fn note_reset(&self, checker: &mut Checker, line: u64) {
        checker.note_display_request(line, DisplayRequest::Reset);
    }

    fn check_chip(&self, checker: &mut Checker, line: u64, waited: Option<Duration>) {
        checker.check_drawing();
        let Some(chip) = checker.device.model.stn_chip() else { return };
        let (shows, burns) = (chip.is_showing(), chip.is_burning());
        let (overvoltage, shortfall) = checker.voltage_faults().unwrap_or_default();
        checker.check_settings(waited, shows, shortfall);
        checker.check_voltage(overvoltage);
        checker.check_burn(waited, burns);
        checker.note_showing(line, shows);
    }

    fn check_last_drive(&self, checker: &mut Checker, drive: &Drive, others: &[Picture]) {
        let Some(line) = checker.showing.shown_at.filter(|_| drive.lines().any(|line| !line.blanked)) else { return };
        if let Some(finding) = checker.mirror_image(line) {
            checker.findings.add_finding("", finding);
        }
        // A mirror image brings the columns beside the glass onto it.
        let unwritten = checker.unwritten_pixels(&ideal(drive), others, 0);
        if let Some(message) = unwritten.filter(|_| !checker.findings.has(Rule::WrongPanel)) {
            let table = checker.device.controller().unwritten_table().map(|table| format!(", or {table}"));
            checker.findings.add(Rule::UnwrittenRam, "", line, || message + &table.unwrap_or_default());
        }
        if checker.setup.panel().is_none() {
            // Without a panel, nothing says which voltage the glass wants.
            if let Some(finding) =
                checker.no_supply(line).filter(|_| Supply::of(drive, checker.conditions).volts == 0.0)
            {
                checker.findings.add_finding("", finding);
            }
        } else if let Some(finding) = checker.lacking_contrast(drive, line) {
            checker.findings.add_finding("", finding);
        }
    }
}

impl Checker {
    fn check_drawing(&mut self) {
        let drawn = self.device.model.engine().and_then(|engine| engine.take_drawn());
        let Some(drawn) = drawn.filter(|_| !self.traffic.skips_data_checks) else { return };
        let line = self.traffic.command_line;
        if let Some(reach) = drawn.out_of_range {
            self.findings.add(Rule::OutOfRange, "", line, || format!("RAM is drawn on while {reach}"));
        }
        self.note_written(line);
    }

    /// How the LCD voltage is above its limit, or else how it is more than the booster can give.
    fn voltage_faults(&self) -> Option<(Option<String>, Option<String>)> {
        let limit = self.setup.chip().stn()?.voltage_limit?;
        let (codes, celsius) = (self.device.controller().codes(), self.conditions.celsius);
        // The registry has refused a chip whose formulas ask for a code that its model lacks.
        let overvoltage = limit.overvoltage(&codes, celsius).ok()?;
        let is_fed = self.conditions.external_volts.is_some()
            || self.setup.panel().is_some_and(PanelWiring::has_external_supply);
        let shortfall =
            if is_fed || overvoltage.is_some() { None } else { limit.booster_shortfall(&codes, celsius).ok()? };
        Some((overvoltage, shortfall))
    }

    /// The display came on at `shown_at`.
    fn lacking_contrast(&self, drive: &Drive, shown_at: u64) -> Option<Finding> {
        let panel = self.setup.panel()?;
        // A panel gives its voltage for room temperature.
        let conditions = Conditions { celsius: ROOM, ..self.conditions };
        if Supply::of(drive, conditions).volts == 0.0 {
            return self.unpowered(shown_at).filter(|_| !panel.has_external_supply());
        }
        let sets_voltage = |opcode| drive.chip.regulator.is_some_and(|regulator| (regulator.is_set_by)(opcode));
        if panel.crystal().is_none() || self.traffic.faulty.iter().copied().any(sets_voltage) {
            return None;
        }
        let poor = PoorContrast::of(drive, conditions, Some(panel))?;
        let finding = Finding::new(Rule::NoContrast, shown_at, poor.to_string());
        let Some(advice) = poor.advice else { return Some(finding) };
        let commands = String::from_iter(advice.commands.iter().map(|byte| format!(" {byte:02X}h")));
        let fix = format!("send{commands} for {:.2} V, and trim from there by eye", advice.volts);
        Some(self.at_its_cause(finding.with_fix(fix), sets_voltage))
    }

    /// The finding for a panel that gets no voltage.
    fn unpowered(&self, shown_at: u64) -> Option<Finding> {
        let (what, fix) = match (self.conditions.external_volts, self.device.model.display_status()?.how_to_power()) {
            (Some(_), _) => ("its external supply gives 0 V", "give --vlcd the LCD voltage"),
            (None, Some(how)) => ("its power circuits are off", how),
            (None, None) => (
                "some of its power circuits are off",
                "turn all of them on; if the board stands in for one, give --vlcd the LCD voltage that results",
            ),
        };
        Some(Finding::new(Rule::NoContrast, shown_at, format!("the display is on, but {what}")).with_fix(fix))
    }
}
