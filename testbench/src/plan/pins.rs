//! The pins and the timing of a chip's scan. A pin that is named here and that the core lacks is an error.

/// The pins through which an LCD controller shares its scan with other chips.
#[derive(Clone, Copy)]
pub struct ScanPins {
    /// The pin that can replace the oscillator.
    pub clock: Option<ClockPin>,
    /// An output that must equal the panel port's M.
    pub polarity: Option<&'static str>,
    /// An output that must equal the panel port's FLM.
    pub first_line: Option<&'static str>,
    /// The pins of a chip that can be strapped as a master or as a slave.
    pub cascade: Option<Cascade>,
    /// The pins of a chip that shows its timing, and cannot be a slave. It has no `clock` then.
    pub timing: Option<TimingPins>,
}

impl ScanPins {
    /// For a core that has none of them.
    pub const NONE: Self = ScanPins { clock: None, polarity: None, first_line: None, cascade: None, timing: None };

    /// The strap that chooses between the oscillator and the clock pin, if the bench is to follow one.
    pub(crate) fn oscillator_strap(&self) -> Option<&'static str> {
        self.cascade.map(|cascade| cascade.oscillator_strap).or(self.timing.map(|timing| timing.oscillator_strap))
    }
}

/// The pin that can replace the oscillator.
#[derive(Clone, Copy)]
pub struct ClockPin {
    /// Its port, or the stem of its `_in`, `_out` and `_oe` ports.
    pub name: &'static str,
    /// Whether the core drives it while the oscillator runs.
    pub is_bidirectional: bool,
    /// The datasheet's oscillator frequency.
    pub hz: f64,
}

/// The straps and pins of a master or a slave. It needs a bidirectional [`ClockPin`].
#[derive(Clone, Copy)]
pub struct Cascade {
    /// The model's strap that is high on a master.
    pub master_strap: &'static str,
    /// The model's strap that is high if a master uses its oscillator.
    pub oscillator_strap: &'static str,
    /// The stem of the `_in`, `_out` and `_oe` ports of the frame polarity.
    pub polarity: &'static str,
    /// The same for the line that blanks a slave while it is low.
    pub display_off: &'static str,
    /// The stem of the `_out` and `_oe` ports of the static indicator, whose other electrode is the polarity.
    pub indicator: &'static str,
}

/// The strap and the pins of a timing generator that is always a master.
#[derive(Clone, Copy)]
pub struct TimingPins {
    /// The stem of the `_in`, `_out` and `_oe` ports of a clock. It goes out with one period a line, and comes in with one
    /// a tick.
    pub clock: &'static str,
    /// The model's strap that is high if the chip uses its oscillator, and so drives that clock.
    pub oscillator_strap: &'static str,
    /// An output that is low while the display is off.
    pub display_off: &'static str,
}

/// How far the lines of a core that keeps its own time may be from the model's, at the default system clock.
#[derive(Clone, Copy)]
pub struct LineTolerance {
    /// The error of the line rate, as a part of that rate.
    pub rate: f64,
    /// How late a line may begin, beyond one cycle of the system clock.
    pub jitter_ns: f64,
}

impl LineTolerance {
    /// For a rate that one phase accumulator makes straight from the system clock.
    pub const ONE_ACCUMULATOR: Self = LineTolerance { rate: 0.0006, jitter_ns: 0.0 };

    /// For an accumulator that counts another's periods, which last up to 140 ns.
    pub const fn two_accumulators(rate: f64) -> Self {
        LineTolerance { rate, jitter_ns: 140.0 }
    }
}
