//! The values that the datasheet rules out.

use super::command::{Command, DUTIES, Scroll, TABLE};
use super::state::Ssd1788;
use super::{COLUMNS, ROWS};
use crate::chip::{Limits, Violation, dividing_inversion, reversed};
use crate::ram::Walk;

/// Section 9.7.
const LAST_BLOCK: usize = 16;

impl Limits for Ssd1788 {
    /// Table 5 prohibits every pattern that it does not list. The fixed bits of parameters are left alone, since working
    /// drivers set them at will.
    fn invalid_command(&self, bytes: &[u8]) -> Option<String> {
        let (offset, fuses) = (self.settings.offset, self.fuses);
        Some(match TABLE.decode(bytes)?.0 {
            Command::SetDuty(lines) if !DUTIES.contains(&lines) => {
                format!("asks for {lines} lines, and the chip scans 8 to 68")
            }
            Command::SetBias(ratio @ 9..) => format!("has the reserved code {:03b}", ratio - 4),
            Command::SetGrayMethod(3) => "has the reserved code 11".into(),
            Command::SetComOrder(_) if bytes[1] & 0b100 != 0 => format!("has the undefined code {:03b}", bytes[1] & 7),
            Command::SetDataOrder { gray_scale: code @ (0 | 3..), .. } => {
                format!("has the undefined colour code {code:03b}; 001 is 256 colours, and 010 is 4096")
            }
            // An area that reaches outside the RAM is reported as that.
            Command::Draw(drawing) if drawing.is_reversed() && drawing == drawing.within_ram() => {
                format!("has an area that starts after its end: {drawing}")
            }
            Command::ProgramOtp if !self.settings.oscillates() => {
                "needs the oscillator: D1h starts it, and 94h ends sleep".into()
            }
            Command::ProgramOtp if fuses & !offset != 0 => {
                format!("cannot make {offset:04b} of the OTP's {fuses:04b}, since a 1 is permanent")
            }
            _ => return None,
        })
    }

    fn invalid_settings(&self) -> Vec<Violation> {
        let settings = &self.settings;
        let partial = settings.partial.and_then(|span| {
            let (name, last) = ("the partial display", usize::from(span.last));
            let beyond = (last >= ROWS).then(|| (name, format!("{name} ends at COM {last}, and the last is 67")));
            reversed(name, span.first, last).or(beyond)
        });
        let Walk { columns, rows, .. } = self.host.walk;
        let columns_in_ram = if self.host.in_pairs { COLUMNS / 2 } else { COLUMNS };
        let starts_in_ram = usize::from(columns.first) < columns_in_ram && usize::from(rows.first) < ROWS;
        let window = self.invalid_window().filter(|_| starts_in_ram);
        [dividing_inversion(settings.inversion, settings.lines), partial, self.invalid_scroll(), window]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Sections 9.1 and 9.2. Drivers write single columns and pages, so a start may equal its end.
    fn invalid_window(&self) -> Option<Violation> {
        let Walk { columns, rows, .. } = self.host.walk;
        reversed("the window of columns", columns.first, columns.last)
            .or_else(|| reversed("the window of pages", rows.first, rows.last))
    }
}

impl Ssd1788 {
    /// Sections 9.7 and 9.8.
    fn invalid_scroll(&self) -> Option<Violation> {
        let (Scroll { top, bottom, specified, .. }, start) = (self.settings.scroll, self.settings.scroll_start);
        let (name, last) = ("the scroll area", bottom.max(specified));
        if last > LAST_BLOCK {
            return Some((name, format!("{name} ends at block {last}, and the last is {LAST_BLOCK}")));
        }
        reversed(name, top, bottom).or_else(|| {
            let message = || format!("the scroll start is block {start}, outside the area of {top} to {bottom}");
            (!(top..=bottom).contains(&start)).then(|| (name, message()))
        })
    }
}
