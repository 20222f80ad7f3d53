//! What the SSD1812, the ST7565R and the ST7567 share: a RAM of 132 x 64 pixels and an icon line, and the basic commands.
//!
//! Comments cite the SSD1812's datasheet.

mod command;
mod inspect;
mod scan;
mod state;

use crate::analog::Codes;
use crate::chip::{self, Limits};
use crate::command::Table;

pub(super) use command::{Command, OwnCommand};
pub(super) use state::{Lcd, Registers};

pub(super) const SEGS: usize = 132;
/// Pages of the RAM, without that of the icons.
const PAGES: usize = 8;
/// The bytes that bring a chip from reset to showing its RAM.
pub(super) const WAKE: &[u8] = &[0x2F, 0xA4, 0xAF];
pub(super) const HOW_TO_SHOW: &str = "AFh turns the display on";

/// How one chip of the family differs from the others in what they share.
pub(super) struct Differences<Own: 'static> {
    pub commands: &'static Table<Command<Own>>,
    /// The status while the display is on and the segments are not remapped.
    pub status: u8,
    /// The picture's row for the icons.
    pub icon_row: usize,
    /// Whether the reverse display applies to the icons.
    pub reverses_icons: bool,
    /// Whether the segment re-map acts on the host's accesses. Otherwise it acts on the scan.
    pub remaps_accesses: bool,
    /// Whether E2h also resets the display, the segment re-map, the bias and the power circuits.
    pub software_reset_darkens: bool,
    /// Whether the checker holds the scan directions against a panel.
    pub reports_mirror_image: bool,
    pub how_to_power: &'static str,
}

/// The straps, registers and commands that only one chip of the family has.
pub(super) trait Member: Limits + Clone + Send + 'static {
    type Command: Copy;

    fn differences(&self) -> &'static Differences<Self::Command>;
    /// Takes a pulse on the reset pin.
    fn reset(&mut self);
    fn execute(&mut self, command: Self::Command);
    fn codes(&self, registers: &Registers) -> Codes;
    /// Its own registers, and the bias.
    fn registers(&self, shared: &Registers) -> chip::Registers;
    /// The rows that the lines of a frame select after C0h, without the icon line.
    fn rows(&self) -> Vec<Option<usize>>;
    fn clocks_per_line(&self) -> usize;

    /// Takes E2h.
    fn software_reset(&mut self) {}
    /// Whether every pixel of that page is off for now.
    fn hides(&self, _page: usize) -> bool {
        false
    }
    /// Whether the static indicator is lit, if it is in use. The oscillator then runs on in power save.
    fn indicator(&self) -> Option<bool> {
        None
    }
    /// Whether another chip makes the glass's voltages.
    fn is_slave(&self) -> bool {
        false
    }
    /// See [`StnController::elapse`](crate::chip::StnController::elapse).
    fn elapse(&mut self, _ms: u64) {}
    /// See [`StnController::is_settled`](crate::chip::StnController::is_settled).
    fn is_settled(&self) -> bool {
        true
    }
}
