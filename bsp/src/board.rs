//! One build of the board: its choices, its constraints and its wiring table.

use comseg_hdl::{BusWiring, Core};

use crate::clock::OSCILLATOR_HZ;
use crate::glass::Glass;
use crate::pads::{Pad, pads};
use crate::pinout::Placed;
use crate::{GlassWiring, Pinout, Revision, limits};

/// Where the picture goes, besides the serial link.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// The core's panel port, for driver chips.
    #[default]
    Panel,
    /// A monitor; for an LCD or an OLED chip.
    Vga,
    /// Nowhere: the headers have only the chip's pins.
    None,
}

/// What is on the headers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// The picture's way out.
    pub output: Output,
    /// Whether every pin of the chip is only an input, so that the board can sit beside the original.
    pub listen: bool,
    /// The signals that are not in their usual places.
    pub pinout: Pinout,
    /// The module whose picture VGA shows, on an OLED chip. Without it, and on an LCD chip, VGA is in pin order.
    pub glass: Option<GlassWiring>,
}

/// A board that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BoardError {
    /// E-paper has no picture of its own to show.
    #[error("the {0} has no VGA output, since its picture is in the ink; `comseg board view` shows it")]
    NoVga(&'static str),
    /// The core has more than the link or the headers can serve.
    #[error("the {chip} core does not fit the board: {cause}")]
    Unfit {
        /// The core's name.
        chip: &'static str,
        /// What it has too much of.
        cause: String,
    },
    /// A line of a constraints file is wrong.
    #[error("line {line}: {cause}")]
    Pins {
        /// The line, from 1.
        line: usize,
        /// What is wrong.
        cause: String,
    },
}

/// A core on the headers of one revision of the Cu.
#[derive(Clone, Debug)]
pub struct Board {
    pub(crate) core: &'static Core,
    pub(crate) glass: Glass,
    pub(crate) bus: Option<&'static BusWiring>,
    pub(crate) revision: Revision,
    pub(crate) layout: Layout,
    pub(crate) pads: Vec<Pad>,
    placed: Vec<Placed>,
}

impl Board {
    /// The name of the top module.
    pub const TOP: &'static str = "comseg_board";

    /// A board with `core`, which has only `bus` if that is given.
    pub fn new(
        core: &'static Core,
        bus: Option<&'static BusWiring>,
        revision: Revision,
        layout: &Layout,
    ) -> Result<Self, BoardError> {
        let glass = Glass::of(core)?;
        limits::check(core, glass.has_rows)?;
        if layout.output == Output::Vga && !glass.has_rows {
            return Err(BoardError::NoVga(core.name));
        }
        layout.glass.iter().try_for_each(|wiring| wiring.check(core))?;
        let own = pads(core, glass, bus, layout);
        let any =
            [Output::Panel, Output::Vga].map(|output| pads(core, glass, None, &Layout { output, ..Layout::default() }));
        let absent: Vec<_> = any
            .concat()
            .into_iter()
            .map(|pad| pad.name)
            .filter(|name| own.iter().all(|pad| pad.name != *name))
            .collect();
        let placed = layout.pinout.place(revision, &own, &absent)?;
        Ok(Board { core, glass, bus, revision, layout: layout.clone(), pads: own, placed })
    }

    /// The pads on the headers. The top module also has `oscillator`, `button_n`, `serial_in`, `serial_out` and `led0`
    /// to `led7`.
    pub fn pads(&self) -> &[Pad] {
        &self.pads
    }

    /// The constraints for nextpnr.
    pub fn pcf(&self) -> String {
        let place = |Placed { signal, ball, pull_up, .. }: &Placed| {
            format!("set_io {}{signal} {ball}\n", if *pull_up { "-pullup yes " } else { "" })
        };
        let places: String = self.placed.iter().map(place).collect();
        format!("{places}set_frequency oscillator {}\n", OSCILLATOR_HZ / 1_000_000)
    }

    /// Which signal is on which header pin, as Markdown.
    pub fn wiring(&self) -> String {
        let row = |(pad, Placed { signal, ball, header, .. }): (&Pad, &Placed)| {
            let direction = match (pad.direction(), &pad.feeds, &pad.shows) {
                ("input", ..) => "in",
                ("output", ..) => "out",
                (_, _, None) => "open drain",
                (_, Some(_), _) => "in and out",
                (_, None, _) => "out or released",
            };
            let pull_down =
                pad.harm_when_floating().map(|harm| format!("**needs a pull-down**, or at power-on {harm}"));
            let uses = Vec::from_iter([pad.role.clone()].into_iter().filter(|role| !role.is_empty()).chain(pull_down));
            format!("| `{signal}` | {direction} | {header} | {ball} | {} |\n", uses.join("; "))
        };
        let on_headers = self.placed.iter().filter(|placed| !placed.header.is_empty());
        format!(
            "# Wiring of the {} on the board `{}`\n\n\
             All pins are 3.3 V and not 5 V tolerant. Join the grounds first. An input that is left open is high.\n\
             Until the FPGA is configured every pin floats high, so fit 4.7 kΩ to ground where a pull-down is needed.\n\
             {}\n\n\
             | signal | direction | header pin | ball | use |\n|---|---|---|---|---|\n{}",
            self.core.name.to_uppercase(),
            self.revision.name(),
            if self.layout.listen {
                "This build only listens: it drives none of the chip's pins."
            } else {
                "This build drives the bus in a read, so take the original chip off it."
            },
            self.pads.iter().zip(on_headers).map(row).collect::<String>()
        )
    }
}
