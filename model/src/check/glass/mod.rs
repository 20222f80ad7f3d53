//! The rules that depend on the kind of glass.

mod mirror;
mod oled;
mod paper;
mod scanned;
mod stn;

use std::time::Duration;

pub(super) use oled::OledTraffic;
pub(super) use paper::Updates;

use super::{Checker, Rule};
use crate::chip::GlassKind;
use crate::device::Device;
use crate::glass::drive::Drive;
use crate::glass::picture::Picture;

/// What the checker does in its own way for each kind of glass.
pub(super) trait GlassRules: Sync {
    /// The RAM content at power-on of each chip that runs beside the checker's own.
    fn ram_fills(&self) -> &'static [[bool; 2]];
    /// Those chips.
    fn variants_of(&self, device: &Device) -> Vec<Device> {
        self.ram_fills().iter().map(|&ones| device.with_ram_filled(ones)).collect()
    }
    /// The rules whose findings mean that the chip has dropped commands.
    fn rules_for_lost_commands(&self) -> &'static [Rule];
    /// The rules whose findings can be gone on another module.
    fn rules_that_a_module_changes(&self) -> &'static [Rule];
    /// Those whose findings can be gone on a relative, which is another chip for this kind of glass. If there are none,
    /// its chips are not taken for relatives.
    fn rules_that_a_relative_changes(&self) -> &'static [Rule] {
        &[]
    }
    /// Whether findings give a pixel's place as a viewer sees it, and not in pin order.
    fn has_viewer_places(&self) -> bool {
        false
    }
    /// Whether the rest of an I2C write is judged after an invalid control byte.
    fn judges_garbled_transfers(&self) -> bool {
        true
    }
    /// Whether this opcode would bring the RAM to the glass.
    fn asks_for_picture(&self, device: &Device, opcode: u8) -> bool;
    /// Called after each opcode.
    fn note_opcode(&self, _checker: &mut Checker, _line: u64, _opcode: u8, _is_ignored: bool) {}
    /// Called before each byte that is written to RAM on a bus with a D/C bit.
    fn note_ram_byte(&self, _checker: &mut Checker, _byte: u8) {}
    /// Called after each byte that is written to RAM or read from it, with the column that it had. Returns whether that
    /// draws a finding.
    fn check_ram_access(&self, _checker: &mut Checker, _line: u64, _verb: &str, _column: usize) -> bool {
        false
    }
    /// Called after a pulse on the reset pin.
    fn note_reset(&self, checker: &mut Checker, line: u64);
    /// Called once the chips have been given the state that an earlier trace has left.
    fn note_restored(&self, _checker: &mut Checker) {}
    /// Called after anything that may have changed a setting, or after `waited` has passed.
    fn check_chip(&self, checker: &mut Checker, line: u64, waited: Option<Duration>);
    /// Called with the drive at the end, and the pictures of the chips whose RAM started otherwise.
    fn check_last_drive(&self, _checker: &mut Checker, _drive: &Drive, _others: &[Picture]) {}
}

pub(super) fn rules_for(kind: GlassKind) -> &'static dyn GlassRules {
    match kind {
        GlassKind::Stn => &stn::StnRules,
        GlassKind::Oled => &oled::OledRules,
        GlassKind::Paper => &paper::PaperRules,
    }
}
