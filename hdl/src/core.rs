//! The list of cores, and what a user of each must know.

use std::ops::RangeInclusive;

use crate::{Design, Port};

static CORES: [&Core; 5] =
    [&crate::ssd1812::CORE, &crate::ssd0858::CORE, &crate::ssd1788::CORE, &crate::uc1681::CORE, &crate::ssd1680::CORE];

/// The clone of one chip.
#[non_exhaustive]
pub struct Core {
    /// The chip's name, in lower case.
    pub name: &'static str,
    /// What its panel port drives.
    pub panel: Panel,
    /// Its buses, the one that takes the most logic first.
    pub buses: &'static [BusWiring],
    /// Its strap pins, but for those that choose the bus.
    pub straps: &'static [Strap],
    /// The system clocks at which it keeps its frame rate, in Hz.
    pub clocks: RangeInclusive<u64>,
    /// The cycles of the system clock for which a parallel strobe, and the rest between two, must last. 0 for a core
    /// that is clocked by its strobes.
    pub strobe_cycles: u32,
    pub(crate) otp_bytes: usize,
    pub(crate) ports: fn() -> Vec<Port>,
    pub(crate) design: fn(&Options) -> Design,
}

/// The electrodes behind a panel port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panel {
    /// SEG electrodes.
    pub segs: usize,
    /// COM electrodes, the icon row among them.
    pub coms: usize,
}

/// A pin that the board ties high or low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strap {
    /// Its port.
    pub port: &'static str,
    /// Its usual level.
    pub default: bool,
}

/// How a host is connected for one kind of bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusWiring {
    /// The name that `--bus` takes.
    pub name: &'static str,
    /// The pins that choose this bus.
    pub straps: &'static [Tie],
    /// The host's signals.
    pub wires: &'static [Wire],
}

/// A pin at a fixed level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tie {
    /// The port.
    pub port: &'static str,
    /// Its bit.
    pub bit: usize,
    /// The level.
    pub level: bool,
}

impl Tie {
    pub(crate) const fn new(port: &'static str, level: bool) -> Self {
        Tie { port, bit: 0, level }
    }
}

/// One signal of a bus, and where it enters the core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wire {
    /// Its usual name: `RES`, `CS`, `CS2`, `DC`, `WR`, `RD`, `E`, `RW`, `D`, `SCK`, `SCL` or `SDA`.
    pub signal: &'static str,
    /// The port.
    pub port: &'static str,
    /// The lowest of its bits and their number, if it is not the whole port.
    pub bits: Option<(usize, usize)>,
}

impl Wire {
    pub(crate) const fn new(signal: &'static str, port: &'static str) -> Self {
        Wire { signal, port, bits: None }
    }

    pub(crate) const fn on_bit(self, bit: usize) -> Self {
        Wire { bits: Some((bit, 1)), ..self }
    }
}

/// The parameters of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The rate of the system clock; 50 MHz by default.
    pub clock_hz: u64,
    /// The content of the OTP at power-on; empty for a blank one.
    pub otp: Vec<u8>,
    /// How many of its 36 waveform sets an e-paper core's OTP keeps; by default the 10 that four block RAMs hold.
    pub waveform_sets: usize,
    /// Whether the core also gives its picture row by row, as the board's VGA output and serial link need it. Its Verilog
    /// top then has the bench's ports too.
    pub view: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { clock_hz: 50_000_000, otp: Vec::new(), waveform_sets: 10, view: false }
    }
}

/// Options that a core cannot be built with.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct BuildError(String);

impl Core {
    /// Every core.
    pub fn all() -> &'static [&'static Core] {
        &CORES
    }

    /// The core for the chip of that name, in either letter case.
    pub fn named(name: &str) -> Option<&'static Core> {
        CORES.iter().copied().find(|core| core.name.eq_ignore_ascii_case(name))
    }

    /// Its ports, the clock first.
    pub fn ports(&self) -> Vec<Port> {
        (self.ports)()
    }

    /// The further ports that [`Options::view`] gives it. They have no place in [`Design::eval`].
    pub fn view_ports(&self) -> Vec<Port> {
        crate::view::ports().into()
    }

    /// The wiring for the bus of that name, in either letter case.
    pub fn bus(&self, name: &str) -> Result<&'static BusWiring, BuildError> {
        self.buses.iter().find(|bus| bus.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known: Vec<_> = self.buses.iter().map(|bus| bus.name).collect();
            BuildError(format!("the {} has no bus `{}`; it has {}", self.name, name.escape_debug(), known.join(", ")))
        })
    }

    /// The core with these parameters.
    pub fn build(&self, options: &Options) -> Result<Design, BuildError> {
        self.check(options).map(|()| (self.design)(options))
    }

    /// Whether it can be built with these parameters.
    pub fn check(&self, options: &Options) -> Result<(), BuildError> {
        let name = self.name;
        if !self.clocks.contains(&options.clock_hz) {
            let [least, most, given] =
                [*self.clocks.start(), *self.clocks.end(), options.clock_hz].map(|hz| hz as f64 / 1e6);
            return Err(BuildError(format!("the {name} core takes a clock of {least} to {most} MHz, not {given} MHz")));
        }
        if ![0, self.otp_bytes].contains(&options.otp.len()) {
            let (wanted, given) = (self.otp_bytes, options.otp.len());
            return Err(BuildError(format!("the OTP of the {name} holds {wanted} byte(s), not {given}")));
        }
        if !(1..=crate::ssd1680::ALL_SETS).contains(&options.waveform_sets) {
            let (most, given) = (crate::ssd1680::ALL_SETS, options.waveform_sets);
            return Err(BuildError(format!("an OTP holds 1 to {most} waveform sets, not {given}")));
        }
        Ok(())
    }
}

impl std::fmt::Debug for Core {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
