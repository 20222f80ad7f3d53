//! The kinds of bus, and their timing.

use super::{Action, Dc};

/// A kind of host interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bus {
    /// Eight bits, with a write strobe and a read strobe.
    Parallel8080,
    /// Eight bits, with an enable strobe and a direction pin.
    Parallel6800,
    /// Clock, data, chip select and D/C.
    Spi4,
    /// I2C.
    I2c,
    /// SPI with D/C as a ninth bit, before each byte.
    Spi3,
    /// The 8080 bus with four data lines, the high half of a byte first.
    Narrow8080,
    /// The 6800 bus with four data lines, the high half of a byte first.
    Narrow6800,
    /// SPI that needs no chip select: a change of D/C begins a byte.
    S8uc,
}

impl Bus {
    /// The name that `--bus` takes.
    pub fn name(self) -> &'static str {
        match self {
            Bus::Parallel8080 => "8080",
            Bus::Parallel6800 => "6800",
            Bus::Spi4 => "spi4",
            Bus::I2c => "i2c",
            Bus::Spi3 => "spi3",
            Bus::Narrow8080 => "8080-4bit",
            Bus::Narrow6800 => "6800-4bit",
            Bus::S8uc => "s8uc",
        }
    }
}

impl std::fmt::Display for Bus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

/// The shortest times that a datasheet allows, in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BusTiming {
    /// From one strobe, or one clock edge, to the next.
    pub cycle: u32,
    /// The width of a write strobe, or the high time of a serial clock.
    pub pulse: u32,
    /// The time between two strobes, or the low time of a serial clock.
    pub rest: u32,
    /// Data is valid this long before the edge that takes it.
    pub data_setup: u32,
    /// Data stays valid this long after that edge. On I2C: after SCL falls.
    pub data_hold: u32,
    /// Set-up and hold of D/C and chip select. On I2C: of a start and a stop.
    pub control: u32,
    /// From the start of a read strobe, or on I2C from the fall of SCL, to valid data; 0 where the bus cannot read.
    pub access: u32,
    /// The width of a read strobe, and the time between two, where they are longer than a write's.
    pub read_pulse: u32,
    /// The width of a read strobe, where only that is longer than a write's. Otherwise 0.
    pub read_strobe: u32,
    /// The cycle of a read's strobe or clock, where it is longer than a write's. Otherwise 0.
    pub read_cycle: u32,
    /// Where D/C is taken as the serial clock falls before the last bit: its hold time from there. Otherwise 0.
    pub early_dc_hold: u32,
}

impl BusTiming {
    /// The shortest pulse that the times of a read allow.
    #[doc(hidden)]
    pub fn least_read_pulse(&self) -> u32 {
        self.read_pulse.max(self.read_strobe).max(self.access)
    }
}

/// The shortest times of a write, in nanoseconds. [`BusTiming`] describes them in full.
#[derive(Clone, Copy, Debug)]
pub struct WriteTiming {
    /// From one strobe, or one clock edge, to the next.
    pub cycle: u32,
    /// The width of a strobe, or the high time of a serial clock.
    pub pulse: u32,
    /// The time between two strobes, or the low time of a serial clock.
    pub rest: u32,
    /// The set-up time of data.
    pub data_setup: u32,
    /// The hold time of data.
    pub data_hold: u32,
    /// Set-up and hold of D/C and chip select.
    pub control: u32,
}

/// The times of a read, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub struct ReadTiming {
    /// From the start of the strobe to valid data.
    pub access: u32,
    /// The width of a strobe, and the time between two, where they are longer than a write's. Otherwise 0.
    pub pulse: u32,
    /// The cycle, where it is longer than a write's. Otherwise 0.
    pub cycle: u32,
}

/// One bus of one chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its kind.
    pub bus: Bus,
    /// Its fastest timing.
    pub timing: BusTiming,
}

impl Port {
    /// A port that can only be written.
    pub const fn new(bus: Bus, writes: WriteTiming) -> Self {
        let WriteTiming { cycle, pulse, rest, data_setup, data_hold, control } = writes;
        let (access, read_pulse, read_cycle, early_dc_hold) = (0, 0, 0, 0);
        let timing = BusTiming {
            cycle,
            pulse,
            rest,
            data_setup,
            data_hold,
            control,
            access,
            read_pulse,
            read_strobe: 0,
            read_cycle,
            early_dc_hold,
        };
        Port { bus, timing }
    }

    /// The same port, which can also be read.
    pub const fn with_reads(mut self, reads: ReadTiming) -> Self {
        (self.timing.access, self.timing.read_pulse, self.timing.read_cycle) = (reads.access, reads.pulse, reads.cycle);
        self
    }

    /// The same port, with a [`BusTiming::read_strobe`].
    pub const fn with_read_strobe(mut self, nanoseconds: u32) -> Self {
        self.timing.read_strobe = nanoseconds;
        self
    }

    /// The same port, with a [`BusTiming::early_dc_hold`].
    pub const fn with_early_dc_hold(mut self, nanoseconds: u32) -> Self {
        self.timing.early_dc_hold = nanoseconds;
        self
    }

    /// Whether data and status can be read.
    pub fn reads(&self) -> bool {
        self.timing.access > 0
    }

    /// Whether `action` can be done on this port.
    pub fn carries(&self, action: Action) -> bool {
        match action {
            Action::Write(..) => self.bus != Bus::I2c,
            // On SPI, a byte with D/C low is always an opcode.
            Action::Read(Dc::Command, _) => self.reads() && !matches!(self.bus, Bus::Spi4 | Bus::Spi3 | Bus::I2c),
            Action::Read(Dc::Data, _) => self.reads() && self.bus != Bus::I2c,
            // A port that cannot be read does not acknowledge a read.
            Action::I2cStart(_) | Action::I2cWrite(_) | Action::I2cRead(_) | Action::I2cStop => self.bus == Bus::I2c,
            Action::Reset | Action::Wait(_) | Action::WaitBusy => true,
        }
    }
}
