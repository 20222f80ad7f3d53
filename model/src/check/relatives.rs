//! Tells a driver for a relative of the chip: by the relative's commands, and by trying the traffic on it.

use super::{Checker, Finding, Rule};
use crate::chip::{Chip, PanelWiring, Setup};
use crate::command::{CommandRow, Role};

/// A command that only a relative has. This chip runs its parameters as commands.
#[derive(Clone)]
pub(super) struct ForeignCommand {
    relative: &'static Chip,
    row: &'static CommandRow,
    line: u64,
    bytes: Vec<u8>,
    is_reported: bool,
}

impl Checker {
    fn relatives(&self) -> impl Iterator<Item = &'static Chip> + use<> {
        let (chip, has_relatives) = (self.setup.chip(), !self.glass.rules_that_a_relative_changes().is_empty());
        let chips = if has_relatives { Chip::all() } else { &[] };
        chips.iter().copied().filter(move |&other| other != chip && other.panel.kind == chip.panel.kind)
    }

    /// Takes a byte that this chip has taken for an opcode. Returns whether it is a part of a relative's command, which
    /// is then judged here.
    pub(super) fn follow_foreign_command(&mut self, line: u64, byte: u8, is_unknown: bool) -> bool {
        let begin = |relative: &'static Chip| {
            let row = relative.commands.row(0, byte)?;
            Some(ForeignCommand { relative, row, line, bytes: Vec::new(), is_reported: false })
        };
        let open = self.traffic.foreign.take();
        let Some(mut command) = open.or_else(|| is_unknown.then(|| self.relatives().find_map(begin))?) else {
            return false;
        };
        command.bytes.push(byte);
        if !command.is_reported && !self.device.controller().is_exception(&command.bytes) {
            command.is_reported = true;
            let ForeignCommand { relative, row, line, .. } = command;
            self.traffic.lacks_addressing |= row.role == Role::Address && !self.findings.allows(Rule::UnknownCommand);
            let name = self.name(command.bytes[0]);
            let message =
                format!("{name} is not a command of this chip, but of the {} ({})", written_name(relative), row.name);
            let mut finding = Finding::new(Rule::UnknownCommand, line, message).with_fix("leave it out");
            if row.fixed_bits().count() > 1 {
                finding = finding.with_effect("the chip does not obey it, and runs its parameters as commands");
            }
            self.findings.add_finding(&name, finding);
        }
        self.traffic.foreign = (command.bytes.len() < command.row.fixed_bits().count()).then_some(command);
        true
    }

    /// Each relative on this bus, with these straps, and on a module of this size if it has one.
    pub(super) fn setups_of_relatives(&self) -> Vec<Setup> {
        let setup_of = |relative: &'static Chip| {
            let (mut setup, size) = (Setup::new(relative), self.setup.panel().map(PanelWiring::size));
            if let Some(module) = relative.modules().iter().find(|module| Some(module.size()) == size) {
                setup.set_panel(module).ok()?;
            }
            setup.set_bus(self.setup.port().bus.name()).ok()?;
            for (name, level) in self.setup.straps_unlike(&Setup::new(self.setup.chip())) {
                setup.set_strap(name, level).ok()?;
            }
            Some(setup)
        };
        self.relatives().filter_map(setup_of).collect()
    }

    /// Whether the data fits `relative`, a checker that has had the traffic too, better than this chip. Its findings do
    /// not tell: a column that wraps takes the data for a wider RAM too, and a sound driver may have a slip of its own.
    pub(super) fn has_data_for(&self, relative: &Checker) -> bool {
        relative.oled.columns.misses(&relative.setup) < self.oled.columns.misses(&self.setup)
    }

    /// Adds to `finding` that it is gone on `relative`.
    pub(super) fn name_relative(&self, finding: &mut Finding, relative: &Chip) {
        let (own, other) = (written_name(self.setup.chip()), written_name(relative));
        finding.message += &format!("; the traffic suits the {other}");
        finding.fix = format!(
            "use a driver for the {own}, or give --chip {} if that is the module's chip; otherwise {}",
            relative.name, finding.fix
        );
    }
}

/// A chip's name as its datasheet writes it.
fn written_name(chip: &Chip) -> String {
    chip.name.to_uppercase()
}
