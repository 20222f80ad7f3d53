//! The times that properties speak of, in cycles of the system clock.

/// Those of one clock.
#[derive(Clone, Copy)]
pub(super) struct Times {
    /// The most samples that a spike of 50 ns can cover.
    i2c_spike: u32,
    /// The 140 ns for which SCL must stay high after a start or a stop.
    i2c_bridge: u32,
    /// A quarter of the period of the temperature sensor's clock, at 100 kHz or just below.
    tscl_quarter: u32,
    /// The period of a shift clock, at 6 MHz or just below.
    shift_period: u32,
}

impl Times {
    pub fn at(clock_hz: u64) -> Self {
        Times {
            i2c_spike: (50 * clock_hz / 1_000_000_000 + 1) as u32,
            i2c_bridge: (140 * clock_hz).div_ceil(1_000_000_000) as u32,
            tscl_quarter: clock_hz.div_ceil(400_000) as u32,
            shift_period: clock_hz.div_ceil(6_000_000) as u32,
        }
    }

    /// Each as the name and the value of a macro.
    pub fn macros(self) -> [String; 5] {
        [
            ("I2C_SPIKE", self.i2c_spike),
            ("I2C_BRIDGE", self.i2c_bridge),
            ("I2C_BIT", self.i2c_bit()),
            ("TSCL_QUARTER", self.tscl_quarter),
            ("SHIFT_PERIOD", self.shift_period),
        ]
        .map(|(name, cycles)| format!("{name} {cycles}"))
    }

    /// The steps of an induction over the I2C port, and those of a start and a transfer that last so many `bits`.
    pub fn i2c_steps(self, bits: u32) -> (u32, u32) {
        (self.i2c_spike + self.i2c_bridge + 6, bits * self.i2c_bit() + self.i2c_spike + 8)
    }

    /// The shortest period of SCL that the host of the proofs may have, and that has room for a start.
    fn i2c_bit(self) -> u32 {
        (2 * self.i2c_spike + 6).max(self.i2c_bridge + 3)
    }
}
