//! One build of the board: its choices, its constraints and its wiring table.

use comseg_hdl::{BusWiring, Core, Options};

use crate::glass::Glass;
use crate::pads::{Pad, pads};
use crate::pinout::Placed;
use crate::{BoardSpec, GlassWiring, Label, Pinout, Revision, limits};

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
    /// Whether the serial link is left out, on a board that has a port for it.
    pub without_link: bool,
    /// The level of each strap that gets no pad, by its port, unless that is its usual one.
    pub straps: Vec<(String, bool)>,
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
    /// A board file is wrong.
    #[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    #[non_exhaustive]
    File {
        /// The line, from 1, if the fault is in one.
        line: Option<usize>,
        /// What is wrong.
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

/// A core on the headers of a board.
#[derive(Clone, Debug)]
pub struct Board {
    pub(crate) core: &'static Core,
    pub(crate) glass: Glass,
    pub(crate) bus: Option<&'static BusWiring>,
    pub(crate) spec: BoardSpec,
    pub(crate) layout: Layout,
    pub(crate) pads: Vec<Pad>,
    pub(crate) placed: Vec<Placed>,
}

impl Board {
    /// The name of the top module.
    pub const TOP: &'static str = "comseg_board";

    /// An Alchitry Cu with `core`, which has only `bus` if that is given.
    pub fn new(
        core: &'static Core,
        bus: Option<&'static BusWiring>,
        revision: Revision,
        layout: &Layout,
    ) -> Result<Self, BoardError> {
        Self::on(revision.spec(), core, bus, layout)
    }

    /// The same on any board.
    pub fn on(
        spec: &BoardSpec,
        core: &'static Core,
        bus: Option<&'static BusWiring>,
        layout: &Layout,
    ) -> Result<Self, BoardError> {
        let (glass, spec, layout) = (Glass::of(core)?, spec.clone(), layout.clone());
        let mut board = Board { core, glass, bus, spec, layout, pads: Vec::new(), placed: Vec::new() };
        limits::check(&board)?;
        board.pads = pads(&board);
        limits::check_headers(&board)?;
        let any = [Output::Panel, Output::Vga]
            .map(|output| pads(&Board { bus: None, layout: Layout { output, ..Layout::default() }, ..board.clone() }));
        let names = any.concat().into_iter().map(|pad| pad.name);
        let absent = Vec::from_iter(names.filter(|name| board.pads.iter().all(|pad| pad.name != *name)));
        board.placed = board.layout.pinout.place(&board.spec, board.has_link(), &board.pads, &absent)?;
        Ok(board)
    }

    /// The pads on the headers. The top module also has `oscillator`, and as far as the build has them `button_n`,
    /// `serial_in`, `serial_out` and the LEDs from `led0` on.
    pub fn pads(&self) -> &[Pad] {
        &self.pads
    }

    /// The board that it is.
    pub fn spec(&self) -> &BoardSpec {
        &self.spec
    }

    /// Whether it has the serial link.
    pub fn has_link(&self) -> bool {
        self.spec.has_serial_port() && !self.layout.without_link
    }

    /// The parameters of its core, which are otherwise `options`.
    #[doc(hidden)]
    pub fn core_options(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.view = self.has_link() || self.layout.output == Output::Vga;
        options.panel_port = self.layout.output == Output::Panel;
        options
    }

    /// What its bitstream says about it.
    #[doc(hidden)]
    pub fn label(&self) -> Label {
        self.spec.label(self.has_link())
    }

    /// The LEDs' ports.
    #[doc(hidden)]
    pub fn leds(&self) -> impl DoubleEndedIterator<Item = String> + use<> {
        (0..self.spec.leds.len()).map(|led| format!("led{led}"))
    }

    /// How the name of the system clock's net begins after synthesis.
    #[doc(hidden)]
    pub fn clock_net(&self) -> &'static str {
        self.spec.clock.net()
    }

    /// The constraints for nextpnr.
    pub fn pcf(&self) -> String {
        let place = |Placed { signal, ball, pull_up, .. }: &Placed| {
            format!("set_io {}{signal} {ball}\n", if *pull_up { "-pullup yes " } else { "" })
        };
        let places: String = self.placed.iter().map(place).collect();
        format!("{places}set_frequency oscillator {}\n", self.spec.clock.oscillator_hz as f64 / 1e6)
    }

    /// The level of an input of the chip that has no pad: a strap's, or else high, as an open pad is.
    pub(crate) fn level_without_pad(&self, port: &str) -> bool {
        let given = self.layout.straps.iter().find(|(name, _)| name == port).map(|&(_, level)| level);
        let usual = self.core.straps.iter().find(|strap| strap.port == port).map(|strap| strap.default);
        usual.is_none_or(|usual| given.unwrap_or(usual))
    }

    /// What a user must know about this build on this board, as sentences.
    pub fn notes(&self) -> Vec<String> {
        let straps = self.core.straps.iter().filter(|strap| self.pads.iter().all(|pad| pad.name != strap.port));
        let tied = Vec::from_iter(
            straps.map(|strap| format!("`{}` to {}", strap.port, u8::from(self.level_without_pad(strap.port)))),
        );
        let notes = [
            (!tied.is_empty()).then(|| format!("These straps are tied inside: {}.", tied.join(", "))),
            self.spec.has_pll().then(|| "The clock comes from a PLL, so this bitstream cannot be simulated.".into()),
            (!self.spec.note.is_empty()).then(|| self.spec.note.clone()),
        ];
        notes.into_iter().flatten().collect()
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
             {}\n{}\n\
             | signal | direction | header pin | ball | use |\n|---|---|---|---|---|\n{}",
            self.core.name.to_uppercase(),
            self.spec.name(),
            if self.layout.listen {
                "This build only listens: it drives none of the chip's pins."
            } else {
                "This build drives the bus in a read, so take the original chip off it."
            },
            String::from_iter(self.notes().iter().map(|note| note.replace('<', "&lt;") + "\n")),
            self.pads.iter().zip(on_headers).map(row).collect::<String>()
        )
    }
}
