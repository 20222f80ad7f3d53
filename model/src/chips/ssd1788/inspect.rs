//! The checker's questions.

use super::command::{Command, TABLE};
use super::power;
use super::state::Ssd1788;
use crate::check::{Flaw, Incident, Inspect, Rule, Switch, outside};
use crate::color_ram::{COLUMNS, ROWS, Walk};
use crate::controller::Controller;
use crate::regulator;

/// Table 13.
const VOLTS_LIMIT: f64 = 13.5;
/// It is in the table of graphic commands, though it draws nothing.
const FILL_OPCODE: u8 = 0x92;

impl Inspect for Ssd1788 {
    fn scramble(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill([15 * u8::from(ones); 3]);
        // A channel's first entry is taken to be black, so that clearing the RAM needs no table.
        self.color_table = std::array::from_fn(|entry| 15 * u8::from(ones && entry % 8 > 0));
    }

    fn is_showing(&self) -> bool {
        self.settings.display_on && self.settings.oscillates()
    }

    fn how_to_show(&self) -> &'static str {
        "D1h starts the oscillator, 94h ends sleep, and AFh turns the display on"
    }

    fn switch(&self, opcode: u8) -> Option<Switch> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(Switch::On),
            Command::SetAsleep(false) | Command::SetOscillator(true) if self.settings.display_on => Some(Switch::On),
            Command::SetDisplayOn(false) | Command::SetAsleep(true) | Command::SetOscillator(false) => {
                Some(Switch::Off)
            }
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        let is_powered = self.settings.reference || self.settings.regulator;
        (!is_powered).then_some("20h with a parameter such as 0Bh turns the reference and the regulator on")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPower { .. }, _)))
    }

    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        self.flaw_in_command(bytes)
    }

    fn invalid_settings(&self) -> Vec<Flaw> {
        self.flaws_in_settings()
    }

    fn invalid_window(&self) -> Option<Flaw> {
        self.flaw_in_window()
    }

    fn is_burning(&self) -> bool {
        self.settings.programming_ms > 0 && self.settings.oscillates()
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let Walk { columns, rows, .. } = self.host.walk;
        let count = if self.host.in_pairs { COLUMNS / 2 } else { COLUMNS };
        let (column, page) = (columns.first.max(columns.last).into(), rows.first.max(rows.last).into());
        outside(&[("a column of the window", column, count), ("a page of the window", page, ROWS)])
    }

    fn unfinished(&self) -> Option<String> {
        self.host.is_within_pair().then(|| "a pair of pixels gets only a part of its three bytes".into())
    }

    fn overvoltage(&self, celsius: f64) -> Option<String> {
        regulator::above(VOLTS_LIMIT, power::supply(&self.codes(), celsius).volts, celsius)
    }

    fn booster_shortfall(&self, celsius: f64) -> Option<String> {
        let codes = self.codes();
        regulator::beyond_booster(&codes, power::supply(&codes, celsius).volts, celsius)
    }

    fn only_reads(&self) -> bool {
        self.host.is_reading()
    }

    fn needs_idle_engine(&self, opcode: u8) -> bool {
        opcode == FILL_OPCODE
    }

    fn unwritten_table(&self) -> Option<&'static str> {
        let is_blank = !self.host.in_pairs && self.color_table == [0; 20];
        is_blank.then_some("the table for 256 colours, which CEh has not set")
    }

    fn take_incidents(&mut self) -> Vec<Incident> {
        let Some((x, y)) = self.drawn_to.take() else { return Vec::new() };
        let reach = outside(&[("an x", x, COLUMNS), ("a y", y, ROWS)]);
        let mistake = reach.map(|reach| Incident::Mistake(Rule::OutOfRange, format!("RAM is drawn on while {reach}")));
        mistake.into_iter().chain([Incident::RamFilled]).collect()
    }
}
