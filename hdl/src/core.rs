//! What a user of a core must know about it.

use std::ops::RangeInclusive;

use crate::error::BuildError;
use crate::options::Options;
use crate::ports::{Port, check_packing};
use crate::sim::design::{Design, Top};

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
    otp: OtpSize,
    ports: fn() -> Vec<Port>,
    design: fn(&Options) -> Design,
}

/// What a chip says about its core, for [`Core::new`]. A field means what the [`Core`]'s of that name does.
pub struct CoreSpec {
    /// The name of the chip's model.
    pub name: &'static str,
    /// What its panel port drives.
    pub panel: Panel,
    /// Its buses, the one that takes the most logic first.
    pub buses: &'static [BusWiring],
    /// Its strap pins, but for those that choose the bus.
    pub straps: &'static [Strap],
    /// The system clocks at which it keeps its frame rate, in Hz.
    pub clocks: RangeInclusive<u64>,
    /// The least cycles of a parallel strobe; 0 unless the core samples its strobes.
    pub strobe_cycles: u32,
    /// What [`Options::otp`] holds.
    pub otp: OtpSize,
}

/// The size of a chip's one-time programmable memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtpSize {
    /// The chip has none.
    None,
    /// So many bytes.
    Bytes(usize),
    /// An image with waveform sets, of which [`Options::waveform_sets`] keeps the first.
    Waveforms {
        /// The length of the whole image.
        bytes: usize,
        /// The sets in it.
        sets: usize,
    },
}

/// A kind of glass, which decides what a panel port speaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlassKind {
    /// A passive LCD, behind COM and SEG driver chips.
    Stn,
    /// E-paper, behind source and gate driver chips.
    Paper,
    /// A passive OLED. Its panel port is an LCD's, with one slot a row and no polarity.
    Oled,
}

/// The electrodes behind a panel port.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panel {
    /// SEG electrodes.
    pub segs: usize,
    /// COM electrodes, the icon row among them.
    pub coms: usize,
    /// SEG electrodes for a pixel: 1, or 3 for red, green and blue.
    pub channels: usize,
    /// The kind of glass.
    pub kind: GlassKind,
    /// Whether an OLED's SEGs are high impedance while the display is off, as its COMs are. Otherwise they are at ground.
    pub segs_float: bool,
}

impl Panel {
    /// A passive LCD.
    pub const fn stn(segs: usize, coms: usize, channels: usize) -> Self {
        Panel { segs, coms, channels, kind: GlassKind::Stn, segs_float: false }
    }

    /// E-paper, whose sources count as SEGs and whose gates as COMs.
    pub const fn paper(sources: usize, gates: usize) -> Self {
        Panel { segs: sources, coms: gates, channels: 1, kind: GlassKind::Paper, segs_float: false }
    }

    /// A passive OLED of one colour.
    pub const fn oled(segs: usize, coms: usize) -> Self {
        Panel { segs, coms, channels: 1, kind: GlassKind::Oled, segs_float: false }
    }

    /// The same, with that [`segs_float`](Self::segs_float).
    pub const fn with_floating_segs(self, segs_float: bool) -> Self {
        Panel { segs_float, ..self }
    }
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

impl Strap {
    /// A strap on `port`, which is its name in the model in lower case.
    pub const fn new(port: &'static str, default: bool) -> Self {
        Strap { port, default }
    }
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

impl BusWiring {
    /// The bus `name`, which `straps` choose and which comes in on `wires`.
    pub const fn new(name: &'static str, straps: &'static [Tie], wires: &'static [Wire]) -> Self {
        BusWiring { name, straps, wires }
    }

    /// Whether one of its wires is `signal`.
    #[doc(hidden)]
    pub fn has(&self, signal: &str) -> bool {
        self.wires.iter().any(|wire| wire.signal == signal)
    }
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
    /// The lowest bit of `port`, at `level`.
    pub const fn new(port: &'static str, level: bool) -> Self {
        Tie { port, bit: 0, level }
    }
}

/// One signal of a bus, and where it enters the core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wire {
    /// Its usual name: `RES`, `CS`, `CS2`, `DC`, `WR`, `RD`, `E`, `RW`, `D`, `SCK`, `SCL` or `SDA`. On I2C there may also
    /// be `SA0`, which chooses the address, and `SDAOUT`, a pad that pulls SDA low and is tied to it.
    pub signal: &'static str,
    /// The port.
    pub port: &'static str,
    /// The lowest of its bits and their number, if it is not the whole port.
    pub bits: Option<(usize, usize)>,
}

impl Wire {
    /// `signal` on the whole of `port`.
    pub const fn new(signal: &'static str, port: &'static str) -> Self {
        Wire { signal, port, bits: None }
    }

    /// The same on one bit of its port.
    pub const fn on_bit(self, bit: usize) -> Self {
        Wire { bits: Some((bit, 1)), ..self }
    }
}

impl Core {
    /// The core whose top block is `T`. This belongs to the [`kit`](crate::kit).
    pub const fn new<T: Top>(spec: CoreSpec) -> Self {
        let CoreSpec { name, panel, buses, straps, clocks, strobe_cycles, otp } = spec;
        let design = |options: &Options| Design::new(T::build(options));
        Core { name, panel, buses, straps, clocks, strobe_cycles, otp, ports: T::ports, design }
    }

    /// Its ports, the clock first.
    pub fn ports(&self) -> Vec<Port> {
        (self.ports)()
    }

    /// The further ports that [`Options::view`] gives it. They have no place in [`Design::eval`].
    pub fn view_ports(&self) -> Vec<Port> {
        crate::ports::view::ports().into()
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
        let (wanted, sets) = match self.otp {
            OtpSize::None => (0, None),
            OtpSize::Bytes(bytes) => (bytes, None),
            OtpSize::Waveforms { bytes, sets } => (bytes, Some(sets)),
        };
        if ![0, wanted].contains(&options.otp.len()) {
            let given = options.otp.len();
            return Err(BuildError(format!("the OTP of the {name} holds {wanted} byte(s), not {given}")));
        }
        if let Some(most) = sets.filter(|&most| !(1..=most).contains(&options.waveform_sets)) {
            let given = options.waveform_sets;
            return Err(BuildError(format!("an OTP holds 1 to {most} waveform sets, not {given}")));
        }
        self.check_ports()
    }

    /// Whether its ports fit the simulators' words, and its straps and buses name only inputs that it has.
    pub(crate) fn check_ports(&self) -> Result<(), BuildError> {
        let (name, ports) = (self.name, self.ports());
        check_packing(&ports).map_err(|cause| BuildError(format!("the {name} core has {cause}")))?;
        let straps = self.straps.iter().map(|strap| (strap.port, 1));
        let ties = self.buses.iter().flat_map(|bus| bus.straps).map(|tie| (tie.port, tie.bit + 1));
        let wires = self.buses.iter().flat_map(|bus| bus.wires);
        let wires = wires.map(|wire| (wire.port, wire.bits.map_or(1, |(lowest, count)| lowest + count)));
        for (wanted, bits) in straps.chain(ties).chain(wires) {
            match ports.iter().find(|port| port.is_input && port.name() == wanted) {
                None => return Err(BuildError(format!("the {name} core has no input `{wanted}`"))),
                Some(port) if port.width < bits => {
                    return Err(BuildError(format!("`{wanted}` of the {name} core has no bit {}", bits - 1)));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }
}

impl std::fmt::Debug for Core {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
