//! What the checker, the listing and the inspector ask of the chip.

use super::PAGES;
use super::analog::TEMPERATURE_COEFFICIENTS;
use super::command::{Command, MULTIPLEX_RATIOS, TABLE};
use super::state::Ssd0858;
use crate::chip::{
    DisplayRequest, DisplayStatus, Limits, RamAccess, Registers, Violation, dividing_inversion, outside, registers,
};
use crate::ram::Cells;

impl Ssd0858 {
    pub(super) fn named_registers(&self) -> Registers {
        let (basic, persistent) = (&self.basic, &self.persistent);
        let [white, light_gray, dark_gray, black] = &basic.palette;
        registers! {
            display_on: persistent.display_on,
            oscillator: persistent.oscillator,
            asleep: persistent.asleep,
            locked: persistent.locked,
            page: basic.page,
            column: basic.column,
            next_bit: ["high", "low"][basic.plane],
            start_line: basic.start_line,
            display_offset: persistent.offset,
            multiplex: persistent.lines,
            icons: persistent.icons,
            segment_remap: persistent.segment_remap,
            com_reversed: persistent.com_reversed,
            inverse: persistent.inverse,
            entire_on: persistent.entire_on,
            frc_frames: basic.frames,
            pwm_steps: basic.steps,
            white_widths: &white[..],
            light_gray_widths: &light_gray[..],
            dark_gray_widths: &dark_gray[..],
            black_widths: &black[..],
            inversion_lines: persistent.inversion.unwrap_or(0),
            frame_rate: persistent.frame_rate,
            external_clock: persistent.external_clock,
            booster: persistent.booster,
            divider: persistent.divider,
            booster_factor: persistent.booster_factor,
            gain: basic.gain,
            contrast: basic.contrast,
            trim: self.trim.offset(),
            bias: persistent.bias,
            temperature_coefficient: persistent.coefficient,
        }
    }
}

impl RamAccess for Ssd0858 {
    fn address(&self) -> (usize, usize) {
        (self.basic.page, self.basic.column)
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        let (page, column) = self.address();
        outside(&[("the page", page, PAGES + 1), ("the column", column, self.columns)])
            .filter(|_| !self.persistent.locked)
    }

    fn fill_ram(&mut self, ones: [bool; 2]) {
        self.planes.iter_mut().zip(ones).for_each(|(plane, ones)| plane.fill(ones));
    }

    fn each_ram(&mut self, visit: &mut dyn FnMut(&'static str, &mut dyn Cells)) {
        ["high bits", "low bits"].into_iter().zip(&mut self.planes).for_each(|(name, plane)| visit(name, plane));
    }

    fn unfinished(&self) -> Option<String> {
        (self.basic.plane == 1).then(|| "a column gets only the first of its two bytes".into())
    }
}

impl Limits for Ssd0858 {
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

    fn invalid_settings(&self) -> Vec<Violation> {
        let (basic, persistent) = (&self.basic, &self.persistent);
        let inversion = dividing_inversion(persistent.inversion, persistent.lines + usize::from(persistent.icons));
        let widest = basic.palette.iter().flat_map(|widths| &widths[..basic.frames]).max();
        let too_wide = widest.filter(|&&width| usize::from(width) > basic.steps).map(|width| {
            ("palette", format!("the gray palette has a pulse of {width} steps, and a line has {}", basic.steps))
        });
        inversion.into_iter().chain(too_wide).collect()
    }
}

impl DisplayStatus for Ssd0858 {
    fn is_showing(&self) -> bool {
        self.persistent.display_on && self.oscillates()
    }

    fn display_request(&self, opcode: u8) -> Option<DisplayRequest> {
        match TABLE.decode(&[opcode])?.0 {
            Command::SetDisplayOn(true) => Some(DisplayRequest::On),
            Command::SetAsleep(false) | Command::StartOscillator if self.persistent.display_on => {
                Some(DisplayRequest::On)
            }
            Command::SetDisplayOn(false) | Command::SetAsleep(true) => Some(DisplayRequest::Off),
            _ => None,
        }
    }

    fn how_to_power(&self) -> Option<&'static str> {
        let is_powered = self.persistent.booster || self.persistent.divider;
        (!is_powered).then_some("2Fh turns the booster, the regulator and the divider on")
    }

    fn sets_power(&self, opcode: u8) -> bool {
        matches!(TABLE.decode(&[opcode]), Some((Command::SetPower { .. }, _)))
    }

    fn is_burning(&self) -> bool {
        self.trim.is_burning() && self.oscillates()
    }
}
