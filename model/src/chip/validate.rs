//! Finds the mistakes in a chip's description that would otherwise end in a panic or a wrong picture.

use super::{Chip, GlassSpec, Setup};
use crate::analog::Codes;
use crate::bus::Bus;
use crate::command::CommandRow;
use crate::scan::Row;

impl Chip {
    pub(crate) fn validate(&'static self) -> Result<(), String> {
        let is_plain = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
        require(!self.name.is_empty() && self.name.bytes().all(is_plain), "a name is made of a to z, 0 to 9 and _")?;
        self.validate_pins()?;
        self.validate_glass()?;
        validate_commands(&self.commands())?;
        self.validate_codes()
    }

    fn validate_pins(&self) -> Result<(), String> {
        require(!self.ports.is_empty(), "it has no port")?;
        require(!has_pair(self.ports, |a, b| a.bus == b.bus), "two ports have the same bus")?;
        require(!has_pair(self.straps, |a, b| a.name.eq_ignore_ascii_case(b.name)), "two straps have the same name")?;
        let has_i2c = self.ports.iter().any(|port| port.bus == Bus::I2c);
        require(has_i2c == self.i2c_address.is_some(), "an I2C port and an I2C address go together")?;
        let Some(address) = self.i2c_address else { return Ok(()) };
        require(address.base < 0x80 - u8::from(address.strap.is_some()), "its I2C address has more than 7 bits")?;
        require(
            address.strap.is_none_or(|strap| self.straps.contains(&strap)),
            "its address strap is not among its straps",
        )
    }

    fn validate_glass(&self) -> Result<(), String> {
        require(self.panel.segs > 0 && self.panel.coms > 0, "its glass has no pixel")?;
        match &self.glass {
            GlassSpec::Stn(stn) => {
                require(matches!(stn.channels, 1 | 3) && stn.segs % stn.channels == 0, "a pixel has 1 or 3 segments")?;
                let crystal = stn.crystal;
                require(
                    crystal.volts > 0.0 && crystal.bias >= 3 && crystal.lines > 0,
                    "its crystal needs a voltage, a bias of 3 or more, and a line",
                )?;
                require(!stn.timers.frame.is_zero() && stn.timers.period_ms > 0, "its frame or its timers' period is 0")
            }
            GlassSpec::Paper(paper) => {
                let geometry = paper.geometry;
                require(
                    geometry.first_source + geometry.width <= geometry.sources,
                    "its glass is wider than its sources",
                )
            }
            GlassSpec::Oled(oled) => require(oled.segs <= Row::MAX_SEGS, "an OLED has at most 256 SEGs"),
        }
    }

    /// A formula may leave out codes while a circuit is off, as most are at power-on. So it is also tried with ones.
    fn validate_codes(&'static self) -> Result<(), String> {
        let setup = Setup::without_panel(self);
        let at_power_on = match &self.glass {
            GlassSpec::Stn(stn) => (stn.power_on)(&setup).codes(),
            GlassSpec::Paper(paper) => (paper.power_on)(&setup).codes(),
            GlassSpec::Oled(oled) => (oled.power_on)(&setup).codes(),
        };
        let switched_on: Codes = at_power_on.iter().map(|(name, code)| (name, code.max(1))).collect();
        [at_power_on, switched_on]
            .iter()
            .try_for_each(|codes| self.check_codes(codes))
            .map_err(|error| error.to_string())
    }
}

fn validate_commands(rows: &[&CommandRow]) -> Result<(), String> {
    for (index, row) in rows.iter().enumerate() {
        let is_byte =
            |byte: &str| byte.len() == 8 && byte.chars().all(|mark| "01*".contains(mark) || mark.is_ascii_alphabetic());
        require(row.pattern.split(' ').all(is_byte), &format!("the pattern of `{}` is not whole bytes", row.name))?;
        for other in rows[..index].iter().filter(|other| row.set.is_none_or(|set| other.is_in_set(set))) {
            if let Some(opcode) = (0..=255).find(|&opcode| row.matches(opcode) && other.matches(opcode)) {
                return Err(format!("`{}` and `{}` share the opcode {opcode:02X}h", other.name, row.name));
            }
        }
    }
    Ok(())
}

fn has_pair<T>(items: &[T], are_alike: impl Fn(&T, &T) -> bool) -> bool {
    items.iter().enumerate().any(|(index, item)| items[..index].iter().any(|other| are_alike(item, other)))
}

fn require(holds: bool, otherwise: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
