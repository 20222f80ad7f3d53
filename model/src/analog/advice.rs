//! The way back from an LCD voltage to the settings that give it.

use super::codes::Codes;

/// What a finding about contrast must know of a chip's regulator, to name settings that suit the glass.
#[derive(Clone, Copy)]
pub struct Regulator {
    /// Whether these codes decide the voltage. They do not where the board has resistors of its own.
    pub is_known: fn(&Codes) -> bool,
    /// Whether this opcode sets the voltage, or resets it.
    pub is_set_by: fn(u8) -> bool,
    /// The settings for about so many volts at 25 °C, if the chip can make them.
    pub advice: fn(f64) -> Option<Advice>,
}

/// Settings of a regulator.
#[derive(Clone, Debug, PartialEq)]
pub struct Advice {
    /// In words, such as "ratio 5.5 with volume 42".
    pub settings: String,
    /// The bytes that set them.
    pub commands: Vec<u8>,
    /// What they give at 25 °C.
    pub volts: f64,
}
