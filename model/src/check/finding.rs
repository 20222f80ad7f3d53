//! The rules, and what is said about each.

use crate::chip::SetupError;

/// A kind of mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// RAM that was never written decides a pixel.
    UnwrittenRam,
    /// A partial update leaves a pixel wrong, because the old-image RAM differs from the glass.
    StaleOldImage,
    /// Too few or too many parameters, data that no command takes, or a pixel that is cut short.
    ByteCount,
    /// A voltage above the datasheet's limit, or above what the booster can give.
    LcdVoltage,
    /// Traffic for a chip in deep sleep.
    Asleep,
    /// A command that needs BUSY low comes while it is high.
    Busy,
    /// RAM is used while the address or the window reaches outside it.
    OutOfRange,
    /// A load from the OTP replaces an uploaded waveform that was never used.
    LutOverwritten,
    /// An I2C write or read that the chip does not acknowledge.
    NoAck,
    /// A code that is no command, or is reserved for the factory.
    UnknownCommand,
    /// RAM is written or the display is switched on, but nothing is shown.
    NeverOn,
    /// The voltage or the bias is too far from what the panel wants.
    NoContrast,
    /// A capture's bus is faster than the datasheet allows.
    BusTiming,
    /// A capture's SPI data changes on the edge that takes it.
    SpiMode,
    /// D/C never changes, so a picture arrives as commands, or the set-up as data.
    DcStuck,
    /// Traffic while the reset pin is held low.
    InReset,
    /// A wait for BUSY that does not end in 60 s.
    Timeout,
    /// An LCD or an OLED is on at the end, or e-paper is updated, while the circuits that make the voltages are off.
    NoSupply,
    /// An e-paper update has no waveform to play.
    NoWaveform,
    /// A value that the datasheet rules out, or an OTP burn that cannot work.
    InvalidValue,
    /// A read gives another value than the trace expects.
    WrongRead,
    /// A reset ends an e-paper update before its last frame.
    CutShort,
    /// One RAM write to an e-paper chip brings more bytes than its window holds.
    WindowOverrun,
    /// The scan or the waveform does not fit the panel.
    WrongPanel,
    /// RAM is written or read while the chip scrolls it.
    WriteWhileScrolling,
    /// Bytes come to a virtual display, but its chip select is high for all of them.
    NotSelected,
}

impl Rule {
    /// Every rule.
    pub fn all() -> &'static [Rule] {
        use Rule::*;
        &[
            UnwrittenRam,
            StaleOldImage,
            ByteCount,
            LcdVoltage,
            Asleep,
            Busy,
            OutOfRange,
            LutOverwritten,
            NoAck,
            UnknownCommand,
            NeverOn,
            NoContrast,
            BusTiming,
            SpiMode,
            DcStuck,
            InReset,
            Timeout,
            NoSupply,
            NoWaveform,
            InvalidValue,
            WrongRead,
            CutShort,
            WindowOverrun,
            WrongPanel,
            WriteWhileScrolling,
            NotSelected,
        ]
    }

    /// The rule of that name. The error lists them all.
    pub fn named(name: &str) -> Result<Rule, SetupError> {
        let lacking = || SetupError::lacking("comseg", "rule", name, Rule::all().iter().map(|rule| rule.name()));
        Rule::all().iter().copied().find(|rule| rule.name().eq_ignore_ascii_case(name)).ok_or_else(lacking)
    }

    /// The name that `--allow` takes.
    pub fn name(self) -> &'static str {
        self.texts()[0]
    }

    /// The name, what the chip does as a result, and the fix.
    #[rustfmt::skip]
    fn texts(self) -> [&'static str; 3] {
        match self {
            Rule::UnwrittenRam => ["unwritten-ram", "RAM is undefined at power-on, so those pixels show noise",
                "write all RAM that the glass shows; if the glass is smaller than the chip, say so with --panel"],
            Rule::StaleOldImage => ["stale-old-image", "pixels that RAM 26h takes for unchanged are not driven, and stay wrong",
                "write the picture that is on the glass to RAM 26h before a partial update; if an earlier run drew it, use --state"],
            Rule::ByteCount => ["byte-count", "the chip keeps a part of it, drops it, or takes the next bytes for something else",
                "send the number of bytes that the datasheet gives, with D/C as it says"],
            Rule::LcdVoltage => ["lcd-voltage", "the chip works outside its ratings, which can harm it and the glass",
                "lower the voltage settings, and do so before the supply is turned on"],
            Rule::Asleep => ["asleep", "the chip ignores everything, and holds BUSY high",
                "pulse the reset pin and initialise the chip again after deep sleep"],
            Rule::Busy => ["busy", "the chip ignores the command and its data", "wait until BUSY is low before this command"],
            Rule::OutOfRange => ["out-of-range", "what falls outside is lost, and the rest may land in the wrong place",
                "keep addresses within the RAM; an end address is the last one, not the size"],
            Rule::LutOverwritten => ["lut-overwritten", "the update runs with the OTP's waveform and not with yours",
                "after 32h use an option of 22h without the load bit 10h, such as C7h"],
            Rule::NoAck => ["no-ack", "the chip does not acknowledge, and ignores the write",
                "use the chip's 7-bit address, without the read/write bit, and check the SA0 strap"],
            Rule::UnknownCommand => ["unknown-command", "what real silicon does is not specified, and a parameter may run as a command",
                "leave it out; it may belong to a related chip"],
            Rule::NeverOn => ["never-on", "the screen stays blank", "end the initialisation as the message says"],
            Rule::NoContrast => ["no-contrast", "the screen is faint, or dark all over",
                "turn the supplies on, and set gain, contrast and bias to what the panel wants"],
            Rule::BusTiming => ["bus-timing", "the chip may take wrong bits", "slow the bus down"],
            Rule::SpiMode => ["spi-mode", "the chip takes wrong bits", "use SPI mode 0 or 3"],
            Rule::DcStuck => ["dc-stuck", "the chip cannot tell commands from data, so the picture never appears",
                "drive D/C low for commands and high for data; check its wire, and that its pin is an output"],
            Rule::InReset => ["in-reset", "the chip ignores everything while its reset pin is low",
                "raise the reset pin before the first command, and keep it high"],
            Rule::Timeout => ["timeout", "the driver hangs, or gives up",
                "check the phase lengths and repeat counts of the waveform, and that the chip is awake"],
            Rule::NoSupply => ["no-supply", "the glass gets no voltage, so the picture does not appear",
                "turn the circuits on as the message says; if the board supplies an LCD's voltage, say so with --vlcd"],
            Rule::NoWaveform => ["no-waveform", "the update moves no ink, so the paper stays as it was",
                "upload a waveform, or load one from the OTP that fits the display mode and the temperature"],
            Rule::InvalidValue => ["invalid-value", "the chip ignores it, or does what its datasheet does not specify",
                "keep to the datasheet's values and steps; the value may belong to a related chip"],
            Rule::WrongRead => ["wrong-read", "the driver goes on with a value that it does not expect",
                "check the address, the dummy read, and the time that the chip needs before the read"],
            Rule::CutShort => ["cut-short", "the ink stays where it has got to, so the picture is unfinished",
                "wait until BUSY is low before the reset; without a BUSY line, wait for longer than the update takes"],
            Rule::WindowOverrun => ["window-overrun", "the address wraps, so the last bytes overwrite the first; in too narrow a window the rows slide too",
                "give the window the size of the data: a row's bytes are its pixels / 8, rounded up, and an end is the last address"],
            Rule::WrongPanel => ["wrong-panel", "a part of the glass does not show the picture",
                "set the chip up for this glass, or name the module that the driver is written for with --panel"],
            Rule::WriteWhileScrolling => ["write-while-scrolling", "the chip moves the RAM under the access, so the picture tears",
                "stop the scroll, write the picture again, and then start the scroll"],
            Rule::NotSelected => ["not-selected", "the chip ignores the bus while its chip select is high",
                "drive chip select low for each transfer; check which pin it is"],
        }
    }
}

impl std::fmt::Display for Rule {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

/// One mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub rule: Rule,
    /// The trace's line at which it is first made.
    pub line: u64,
    /// The lines at which it is made.
    pub count: u64,
    /// What is wrong.
    pub message: String,
    /// What the chip does as a result.
    pub effect: String,
    /// What to do about it.
    pub fix: String,
    /// The bundled modules on which it does not happen, which the message names too.
    /// [`Checker::check`](super::Checker::check) leaves this empty.
    pub modules: Vec<String>,
}

impl Finding {
    /// A mistake that is made once, with its rule's usual effect and fix.
    pub fn new(rule: Rule, line: u64, message: String) -> Self {
        let [_, effect, fix] = rule.texts();
        Finding { rule, line, count: 1, message, effect: effect.into(), fix: fix.into(), modules: Vec::new() }
    }

    pub(super) fn with_effect(self, effect: impl Into<String>) -> Self {
        Finding { effect: effect.into(), ..self }
    }

    pub(super) fn with_fix(self, fix: impl Into<String>) -> Self {
        Finding { fix: fix.into(), ..self }
    }
}

/// One line; `{:#}` adds a line each for the effect and the fix.
impl std::fmt::Display for Finding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "line {}: {}: {}", self.line, self.rule, self.message)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        if f.alternate() { write!(f, "\n  effect: {}\n  fix: {}", self.effect, self.fix) } else { Ok(()) }
    }
}
