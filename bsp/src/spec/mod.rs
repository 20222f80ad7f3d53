//! A board as data: its FPGA, its clock, and what its pins are wired to.

mod file;
mod label;

use std::sync::LazyLock;

pub use label::Label;

use crate::clock::SystemClock;

const BUNDLED: [&str; 4] = [
    include_str!("../../boards/cu.toml"),
    include_str!("../../boards/cu-v2.toml"),
    include_str!("../../boards/icebreaker.toml"),
    include_str!("../../boards/icestick.toml"),
];

/// A board with an iCE40, from a board file. The manual's "Board files" has the format.
///
/// ```
/// use comseg_bsp::BoardSpec;
///
/// let spec: BoardSpec = r#"
///     version = 1
///     name = "mine"
///     device = "hx1k"
///     package = "vq100"
///     clock = { pin = "15", oscillator_mhz = 25 }
///     headers.pins = [["P1", "65"], ["P2", "64"]]
/// "#
/// .parse()?;
/// assert_eq!((spec.name(), spec.clock_hz()), ("mine", 25_000_000));
/// # Ok::<(), comseg_bsp::BoardError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BoardSpec {
    name: String,
    description: String,
    /// For the wiring table.
    pub(crate) note: String,
    device: &'static str,
    package: String,
    pub(crate) clock: SystemClock,
    oscillator: String,
    /// Into the FPGA, and out of it.
    serial: Option<[String; 2]>,
    button_n: Option<String>,
    pub(crate) leds: Vec<String>,
    pub(crate) leds_active_low: bool,
    /// Each header pin with its ball, in the order in which they are given out.
    pub(crate) headers: Vec<(String, String)>,
    /// On a board with room for all pins of any chip: the place of an output's first pad among the headers.
    pub(crate) output_place: Option<usize>,
    /// The bits of a colour, and the places of VGA's pads where the board has its own for them.
    pub(crate) vga_bits: usize,
    pub(crate) vga_places: Option<Vec<usize>>,
}

impl BoardSpec {
    /// The boards that comseg comes with.
    pub fn bundled() -> &'static [BoardSpec] {
        static SPECS: LazyLock<[BoardSpec; BUNDLED.len()]> =
            LazyLock::new(|| BUNDLED.map(|text| text.parse().expect("a bundled board file is right")));
        &*SPECS
    }

    /// The one of those with this name, in either letter case.
    pub fn named(name: &str) -> Option<&'static BoardSpec> {
        Self::bundled().iter().find(|spec| spec.name.eq_ignore_ascii_case(name))
    }

    /// The name that `--board` takes, if it is bundled.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A few words about it.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The FPGA, as nextpnr names it.
    pub fn device(&self) -> &'static str {
        self.device
    }

    /// Its package, likewise.
    pub fn package(&self) -> &str {
        &self.package
    }

    /// The rate at which it runs a core.
    pub fn clock_hz(&self) -> u64 {
        self.clock.system_hz
    }

    /// Whether that clock comes from a PLL. A bitstream with one cannot be simulated.
    pub fn has_pll(&self) -> bool {
        self.clock.has_pll()
    }

    /// Whether it has a serial port for the link.
    pub fn has_serial_port(&self) -> bool {
        self.serial.is_some()
    }

    /// Whether it has room for all pins of any chip. Otherwise a build has only those of its buses.
    pub fn has_all_pins(&self) -> bool {
        self.output_place.is_some()
    }

    /// The signals besides the LEDs that are wired on the board itself, each with its ball.
    pub(crate) fn own_signals(&self, has_link: bool) -> Vec<(String, String)> {
        let serial = self
            .serial
            .iter()
            .filter(|_| has_link)
            .flat_map(|balls| ["serial_in", "serial_out"].into_iter().zip(balls));
        let button = self.button_n.iter().map(|ball| ("button_n", ball));
        let signals = [("oscillator", &self.oscillator)].into_iter().chain(button).chain(serial);
        signals.map(|(signal, ball)| (signal.into(), ball.clone())).collect()
    }

    /// Those, and the LEDs.
    pub(crate) fn fixed(&self, has_link: bool) -> Vec<(String, String)> {
        let leds = self.leds.iter().enumerate().map(|(number, ball)| (format!("led{number}"), ball.clone()));
        self.own_signals(has_link).into_iter().chain(leds).collect()
    }

    /// What a bitstream for it says about itself.
    pub(crate) fn label(&self, has_link: bool) -> Label {
        let (package, signals) = (self.package.clone(), self.own_signals(has_link));
        Label {
            package,
            system_hz: self.clock_hz(),
            halves_clock: self.clock.is_halved(),
            has_pll: self.has_pll(),
            signals,
        }
    }
}
