//! What the parameters of a command mean, for listings.

use std::fmt;

use super::command::Command::{self, *};
use super::{ComLayout, FadeMode, ScrollSetup};
use crate::command::on_off;

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            SetLowerColumn(nibble) => write!(f, "column ?{nibble:X}h"),
            SetHigherColumn(nibble) => write!(f, "column {nibble:X}?h"),
            SetPage(page) => write!(f, "page {page}"),
            SetAddressing(mode) => {
                f.write_str(["horizontal", "vertical", "page", "an invalid mode (ignored)"][usize::from(mode)])
            }
            SetColumns(first, last) => write!(f, "columns {} to {}", given(first), given(last)),
            SetPages(first, last) => write!(f, "pages {} to {}", given(first), given(last)),
            SetStartLine(line) => write!(f, "line {line}"),
            SetContrast(contrast) => write!(f, "{contrast} of 255"),
            SetSegmentRemap(remapped) => write!(f, "column 0 on {}", if remapped { "the last SEG" } else { "SEG0" }),
            SetEntireOn(on) | SetInverse(on) | SetDisplayOn(on) | SetZoom(on) | SetPump(Some(on)) => {
                f.write_str(on_off(on))
            }
            SetPump(None) => f.write_str("neither 8Ah nor 8Bh (ignored)"),
            SetMultiplex(0) => f.write_str("1 row, on which the scan parks"),
            SetMultiplex(last) => write!(f, "{} rows", last + 1),
            SetComReversed(reversed) => f.write_str(if reversed { "towards COM0" } else { "from COM0" }),
            SetOffset(rows) => write!(f, "{rows} row(s)"),
            SetComLayout(ComLayout { is_alternative, swaps_sides }) => {
                f.write_str(if is_alternative { "alternative" } else { "sequential" })?;
                f.write_str(if swaps_sides { ", left and right swapped" } else { "" })
            }
            SetClock { oscillator, divider } => write!(f, "oscillator {oscillator} of 15, divided by {}", divider + 1),
            SetPhases { discharge, precharge } => write!(f, "discharge {discharge} clock(s), precharge {precharge}"),
            SetVcomh(code) => write!(f, "code {code}"),
            SetPumpVoltage(code) => write!(f, "{:.1} V", [6.4, 7.4, 8.0, 9.0][usize::from(code)]),
            SetUpScroll(ScrollSetup { is_left, first_page, interval, last_page, rise }) => {
                let (first, last, side) = (given(first_page), given(last_page), if is_left { "left" } else { "right" });
                write!(f, "pages {first} to {last} to the {side}")?;
                if rise != Some(0) {
                    write!(f, " and {} row(s) up", given(rise))?;
                }
                write!(f, ", every {} frames", given(interval))
            }
            SetScrollArea { fixed_rows, rows } => {
                write!(f, "{} row(s), below {} fixed", given(rows), given(fixed_rows))
            }
            SetFade { mode: FadeMode::Off, .. } => f.write_str("off"),
            SetFade { mode: FadeMode::Out, frames } => write!(f, "fade out, a step every {frames} frames"),
            SetFade { mode: FadeMode::Blink, frames } => write!(f, "blink, a step every {frames} frames"),
            Foreign => f.write_str("no effect on this chip"),
            BeginReadModifyWrite | EndReadModifyWrite | SetScrolling(_) | Nop => Ok(()),
        }
    }
}

/// A parameter, or a question mark if the command ends before it.
fn given(parameter: Option<impl ToString>) -> String {
    parameter.map_or("?".into(), |value| value.to_string())
}
