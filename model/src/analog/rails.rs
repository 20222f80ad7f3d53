//! The voltages of e-paper.

/// A supply that an electrode can be switched to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Ground.
    Vss,
    /// The high positive voltage, which darkens.
    Vsh1,
    /// The negative voltage, which whitens.
    Vsl,
    /// The low positive voltage.
    Vsh2,
}

impl Level {
    /// The levels in the order of their two-bit codes.
    pub const BY_CODE: [Level; 4] = [Level::Vss, Level::Vsh1, Level::Vsl, Level::Vsh2];
}

/// The supplies, in millivolts. All are 0 while the analog circuits are off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rails {
    /// The voltage that turns a gate on.
    pub vgh: i32,
    /// VSH1.
    pub vsh1: i32,
    /// VSH2.
    pub vsh2: i32,
    /// VSL.
    pub vsl: i32,
    /// DCVCOM. It cancels the offset of the pixels' transistors, and moves no ink.
    pub dc_vcom: i32,
}

impl Rails {
    /// The volts of `level`.
    pub fn volts(&self, level: Level) -> f32 {
        [0, self.vsh1, self.vsl, self.vsh2][level as usize] as f32 / 1000.0
    }
}
