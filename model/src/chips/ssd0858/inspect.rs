//! The checker's questions.

use super::analog::{self, TEMPERATURE_COEFFICIENTS};
use super::command::{Command, MULTIPLEX_RATIOS, TABLE};
use super::state::Ssd0858;
use crate::check::{Flaw, Inspect, Switch, dividing_inversion, outside};
use crate::controller::Controller;
use crate::regulator;

/// Table 8.
const VOLTS_LIMIT: f64 = 12.0;

impl Inspect for Ssd0858 {
    fn scramble(&mut self, ones: [bool; 2]) {
        self.planes.iter_mut().zip(ones).for_each(|(plane, ones)| plane.fill(ones));
    }

    fn is_showing(&self) -> bool {
        self.lasting.display_on && self.oscillates()
    }

    fn how_to_show(&self) -> &'static str {
        "ABh starts the oscillator, AFh turns the display on, and the chip must be neither asleep nor locked"
    }

    fn switch(&self, opcode: u8) -> Option<Switch> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(Switch::On),
            Command::SetAsleep(false) | Command::StartOscillator if self.lasting.display_on => Some(Switch::On),
            Command::SetDisplayOn(false) | Command::SetAsleep(true) => Some(Switch::Off),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        let is_powered = self.lasting.booster || self.lasting.divider;
        (!is_powered).then_some("2Fh turns the booster, the regulator and the divider on")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPower { .. }, _)))
    }

    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let ((command, has_fixed_bits), &last) = (TABLE.decode(bytes)?, bytes.last()?);
        Some(match command {
            // Table 6 reserves every pattern that it does not list.
            _ if !has_fixed_bits => format!("has the reserved parameter {last:02X}h"),
            Command::SetMultiplex(lines) if !MULTIPLEX_RATIOS.contains(&lines) => {
                format!("asks for {lines} lines, and the chip scans 16 to 64")
            }
            Command::SetTemperatureCoefficient(code) if usize::from(code) >= TEMPERATURE_COEFFICIENTS.len() => {
                format!("has the reserved code {code:03b}")
            }
            Command::SetBoosterFactor(None) => "has the invalid code 11".into(),
            Command::SetStartLine(_) if last & 0x40 != 0 => {
                format!("asks for line {}, and the last is 63", last & 0x7F)
            }
            Command::ProgramOtp if self.trim.is_programmed() => {
                "has no effect, since the OTP is programmed already".into()
            }
            Command::ProgramOtp if !self.oscillates() => {
                "needs the oscillator: ABh starts it, and E1h ends sleep".into()
            }
            _ => return None,
        })
    }

    fn invalid_settings(&self) -> Vec<Flaw> {
        let (basic, lasting) = (&self.basic, &self.lasting);
        let inversion = dividing_inversion(lasting.inversion, lasting.lines + usize::from(lasting.icons));
        let widest = basic.palette.iter().flat_map(|widths| &widths[..basic.frames]).max();
        let too_wide = widest.filter(|&&width| usize::from(width) > basic.steps).map(|width| {
            ("palette", format!("the gray palette has a pulse of {width} steps, and a line has {}", basic.steps))
        });
        inversion.into_iter().chain(too_wide).collect()
    }

    fn is_burning(&self) -> bool {
        self.trim.is_burning() && self.oscillates()
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let (page, column) = self.address();
        outside(&[("the page", page, 9), ("the column", column, self.columns)]).filter(|_| !self.lasting.locked)
    }

    fn unfinished(&self) -> Option<String> {
        (self.basic.plane == 1).then(|| "a column gets only the first of its two bytes".into())
    }

    fn overvoltage(&self, celsius: f64) -> Option<String> {
        let codes = Some(self.codes()).filter(|codes| codes.get("booster") == 1)?;
        regulator::above(VOLTS_LIMIT, analog::regulated_volts(&codes, celsius), celsius)
    }

    fn booster_shortfall(&self, celsius: f64) -> Option<String> {
        let codes = Some(self.codes()).filter(|codes| codes.get("booster") == 1)?;
        regulator::beyond_booster(&codes, analog::regulated_volts(&codes, celsius), celsius)
    }
}
