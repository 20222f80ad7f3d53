//! The rule about a D/C that never changes.

use std::time::Duration;

use super::{Checker, Rule};
use crate::bus::{Action, Bus, Dc};
use crate::command::{CommandRow, Decoded};
use crate::device::Effect;

/// This many bytes outside commands with parameters are more than a set-up has, and no more than a row of a picture.
const PICTURE_BYTES: u64 = 96;
/// An animation, such as a scroll, is a few commands between pauses of at least this length.
const PAUSE: Duration = Duration::from_millis(5);
const COMMANDS_PER_PAUSE: u64 = 4;
/// A set-up has several commands among its first bytes.
const OPENING_BYTES: usize = 8;

#[derive(Clone, Default)]
pub(super) struct DcLevels {
    /// The level and line of the first byte.
    first: Option<(Dc, u64)>,
    has_changed: bool,
    bytes: u64,
    /// Bytes with D/C low that are no part of a command with parameters: since the last pause, and in all.
    single_since_pause: u64,
    single: u64,
    is_within_command: bool,
    /// The first bytes with D/C high.
    opening: Vec<u8>,
    /// One of the bytes with D/C high would have switched the display on.
    has_display_on: bool,
}

impl Checker {
    pub(super) fn note_dc(&mut self, line: u64, action: Action, effect: Effect) {
        let levels = &mut self.dc_levels;
        if levels.has_changed {
            return;
        }
        let dc = match (action, effect) {
            (_, Effect::Command(_, decoded)) => {
                let takes_parameters = decoded == Decoded::Pending && self.setup.chip().parameter_dc() == Dc::Command;
                if !std::mem::replace(&mut levels.is_within_command, takes_parameters) && !takes_parameters {
                    levels.single_since_pause += 1;
                    levels.single += u64::from(levels.single_since_pause > COMMANDS_PER_PAUSE);
                }
                Dc::Command
            }
            (Action::Write(_, byte) | Action::I2cWrite(byte), Effect::Data(_)) => {
                levels.opening.extend((levels.opening.len() < OPENING_BYTES).then_some(byte));
                levels.has_display_on |= self.glass.asks_for_picture(&self.device, byte);
                Dc::Data
            }
            (Action::Read(dc, _), _) => dc,
            (Action::Wait(time), _) if time >= PAUSE => return levels.single_since_pause = 0,
            _ => return,
        };
        levels.bytes += 1;
        levels.has_changed = levels.first.get_or_insert((dc, line)).0 != dc;
    }

    pub(super) fn check_dc(&mut self) {
        let levels = &self.dc_levels;
        let Some((dc, line)) = levels.first.filter(|_| !levels.has_changed && !self.transfers.was_garbled) else {
            return;
        };
        let set = self.device.controller().instruction_set();
        let mut commands: Vec<&CommandRow> =
            levels.opening.iter().filter_map(|&byte| self.setup.chip().commands.row(set, byte)).collect();
        commands.dedup();
        let (level, result) = match dc {
            Dc::Command if levels.single >= PICTURE_BYTES => ("low", "what should be a picture arrives as commands"),
            Dc::Data if levels.has_display_on && commands.len() > 1 => ("high", "the set-up arrives as data"),
            _ => return,
        };
        let pin = if self.setup.port().bus == Bus::I2c { "the control byte's D/C bit" } else { "D/C" };
        self.findings
            .add(Rule::DcStuck, "", line, || format!("{pin} is {level} for all {} bytes, so {result}", levels.bytes));
    }
}
