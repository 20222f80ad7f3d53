//! How fast a bus may be on a given system clock. A file's heading says it, and the testbench's masters keep to it.

use std::fmt;

use comseg_hdl::{BusWiring, Core, Options};

/// The rate that synthesis holds SCK to. No datasheet has more than 20 MHz, and bytes must end four cycles apart.
pub(crate) fn sck_hz(clock_hz: u64) -> u64 {
    clock_hz.clamp(25_000_000, 50_000_000).min(2 * clock_hz)
}

/// What the core needs of one bus. Times are the least ones, in nanoseconds, and 0 where it asks for nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "only the testbench uses it")]
pub enum BusLimits {
    /// A parallel bus whose strobes clock the port.
    Latched {
        /// From the end of one strobe to that of the next.
        cycle: u32,
        /// How long the datasheet's times must be, in percent.
        stretch: u32,
    },
    /// One whose strobes are sampled.
    Sampled {
        /// A strobe, and the rest between two.
        level: u32,
        /// The data before the strobe's end.
        data_setup: u32,
        /// From the end of a strobe until the data of a read after it is there.
        read_after: u32,
    },
    Spi {
        /// A period of SCK.
        cycle: u32,
        /// In a read: each level of SCK, and the time from its fall until the bit is there.
        read_level: u32,
        read_access: u32,
    },
    I2c {
        /// Whether SCL may have 1 MHz, and not only 400 kHz.
        has_fast_mode_plus: bool,
    },
}

impl BusLimits {
    /// From this clock on, I2C's filters let fast mode plus through.
    pub const FAST_MODE_PLUS_HZ: u64 = 24_000_000;

    /// `samples_data` is whether the core samples its parallel data, and does not latch it.
    pub fn new(core: &Core, bus: &BusWiring, samples_data: bool, clock_hz: u64) -> Self {
        let ns = |cycles: u32| (u64::from(cycles) * 1_000_000_000).div_ceil(clock_hz) as u32;
        if bus.has("SCL") {
            BusLimits::I2c { has_fast_mode_plus: clock_hz >= Self::FAST_MODE_PLUS_HZ }
        } else if bus.has("SCK") {
            let reads = u32::from(core.ports().iter().any(|port| port.name() == "sda_out"));
            let cycle = 1_000_000_000u64.div_ceil(sck_hz(clock_hz)) as u32;
            BusLimits::Spi { cycle, read_level: ns(7 * reads), read_access: ns(5 * reads) }
        } else if core.strobe_cycles == 0 {
            BusLimits::Latched {
                cycle: ns(4),
                stretch: (100 * Options::default().clock_hz).div_ceil(clock_hz).max(100) as u32,
            }
        } else {
            let data_setup = if samples_data { ns(2) } else { 0 };
            BusLimits::Sampled { level: ns(core.strobe_cycles), data_setup, read_after: ns(6) }
        }
    }
}

impl fmt::Display for BusLimits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let megahertz = |cycle: u32| (10_000 / cycle) as f64 / 10.0;
        match *self {
            BusLimits::Latched { cycle, stretch } => {
                write!(f, "up to {} MHz. Strobes must end {cycle} ns apart. ", megahertz(cycle))?;
                match stretch {
                    100 => f.write_str("Reads keep the datasheet's times."),
                    _ => write!(f, "Reads, and pulses of D/C alone, take {stretch}% of the datasheet's times."),
                }
            }
            BusLimits::Sampled { level, data_setup, read_after } => {
                write!(
                    f,
                    "up to {} MHz. A strobe, and the rest between two, must last {level} ns. ",
                    megahertz(2 * level)
                )?;
                if data_setup > 0 {
                    write!(f, "Data must be there {data_setup} ns before a strobe ends. ")?;
                }
                write!(f, "Read data is there {read_after} ns after the strobe before has ended.")
            }
            BusLimits::Spi { cycle, read_level: 0, .. } => write!(f, "up to {} MHz.", megahertz(cycle)),
            BusLimits::Spi { cycle, read_level, read_access } => write!(
                f,
                "up to {} MHz. In a read, each level of the clock must last {read_level} ns, and a bit is there \
                 {read_access} ns after it falls.",
                megahertz(cycle)
            ),
            BusLimits::I2c { has_fast_mode_plus: true } => f.write_str("up to 1 MHz."),
            BusLimits::I2c { has_fast_mode_plus: false } => f.write_str("up to 400 kHz."),
        }
    }
}
