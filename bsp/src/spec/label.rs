//! What a bitstream says about its board, in the comment that its format has room for.

use std::fmt;

/// Begins that line of the comment.
const MARK: &str = "comseg-board-1";

/// All that is needed to simulate a bitstream.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The FPGA's package.
    pub package: String,
    /// The system clock.
    pub system_hz: u64,
    /// Whether the system clock is half of the oscillator's.
    pub halves_clock: bool,
    /// Whether it comes from a PLL.
    pub has_pll: bool,
    /// The oscillator, the button and the serial port as far as the build has them, each with its ball.
    pub signals: Vec<(String, String)>,
}

impl Label {
    /// That of `bitstream`. One without a label is for a Cu.
    pub fn of(bitstream: &[u8]) -> Self {
        let comment = String::from_utf8_lossy(&bitstream[..bitstream.len().min(1024)]);
        let line = comment.split('\0').find_map(|line| line.strip_prefix(MARK));
        line.and_then(Self::read).unwrap_or_else(|| crate::Revision::default().spec().label(true))
    }

    /// Its words go into a tool's arguments and files, so only plain ones are taken.
    fn read(line: &str) -> Option<Self> {
        line.chars().all(|letter| letter.is_ascii_alphanumeric() || " =_".contains(letter)).then_some(())?;
        let mut words = line.split_whitespace();
        let (package, system_hz, clock) = (words.next()?.into(), words.next()?.parse().ok()?, words.next()?);
        let signal = |word: &str| word.split_once('=').map(|(signal, ball)| (signal.into(), ball.into()));
        let signals = words.map(signal).collect::<Option<_>>()?;
        (system_hz >= 1_000_000).then_some(Label {
            package,
            system_hz,
            halves_clock: clock == "half",
            has_pll: clock == "pll",
            signals,
        })
    }

    /// Whether `signal` is among its signals.
    pub fn has(&self, signal: &str) -> bool {
        self.signals.iter().any(|(name, _)| name == signal)
    }

    /// The constraints for its signals.
    pub fn pcf(&self) -> String {
        self.signals.iter().map(|(signal, ball)| format!("set_io {signal} {ball}\n")).collect()
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clock = if self.has_pll {
            "pll"
        } else if self.halves_clock {
            "half"
        } else {
            "direct"
        };
        write!(f, "{MARK} {} {} {clock}", self.package, self.system_hz)?;
        self.signals.iter().try_for_each(|(signal, ball)| write!(f, " {signal}={ball}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BoardSpec;

    #[test]
    fn a_label_is_read_back_from_a_bitstreams_comment_and_a_strange_one_is_not_taken() {
        for spec in BoardSpec::bundled() {
            let label = spec.label(true);
            assert_eq!(Label::of(&[b"\xFF\0", label.to_string().as_bytes(), b"\0\0\xFF\x7E"].concat()), label);
        }
        for strange in ["\0comseg-board-1 --help 12000000 direct\0", "\0comseg-board-1 sg48 0 direct\0", ""] {
            assert_eq!(Label::of(strange.as_bytes()).package, "cb132");
        }
    }
}
