//! Groups of pins that are looked up once, when a core is put on the bench.

use super::{Pin, Pinout};
use crate::error::UnknownPin;
use crate::plan::{Cascade, ScanPins};

/// The ports through which the bench supplies a core's time. The cores' `BenchPins` says what each means.
#[derive(Clone, Copy)]
pub(crate) struct BenchPorts {
    pub enable: Pin,
    pub fast: Pin,
    pub tick: Pin,
    pub ms: Pin,
    pub busy: Pin,
    pub scanning: Pin,
    pub last_phase: Pin,
    pub in_frame: Pin,
    pub cycle_start: Pin,
    pub settled: Pin,
}

impl BenchPorts {
    pub fn new(pinout: &Pinout) -> Result<Self, UnknownPin> {
        let pin = |name| pinout.pin(&format!("bench_{name}"));
        Ok(BenchPorts {
            enable: pin("enable")?,
            fast: pin("fast")?,
            tick: pin("tick")?,
            ms: pin("ms")?,
            busy: pin("busy")?,
            scanning: pin("scanning")?,
            last_phase: pin("last_phase")?,
            in_frame: pin("in_frame")?,
            cycle_start: pin("cycle_start")?,
            settled: pin("settled")?,
        })
    }
}

/// An output with its enable.
#[derive(Clone, Copy)]
pub(crate) struct Driver {
    pub output: Pin,
    pub enable: Pin,
}

impl Driver {
    fn new(pinout: &Pinout, stem: &str) -> Result<Self, UnknownPin> {
        Ok(Driver { output: pinout.pin(&format!("{stem}_out"))?, enable: pinout.pin(&format!("{stem}_oe"))? })
    }

    /// Its level among `outputs`, while it is enabled.
    pub fn level(self, outputs: u128) -> Option<bool> {
        self.enable.is_high(outputs).then(|| self.output.is_high(outputs))
    }
}

/// A pin that the core reads or drives.
#[derive(Clone, Copy)]
pub(crate) struct Bidirectional {
    pub input: Pin,
    pub driver: Driver,
}

impl Bidirectional {
    fn new(pinout: &Pinout, stem: &str) -> Result<Self, UnknownPin> {
        Ok(Bidirectional { input: pinout.pin(&format!("{stem}_in"))?, driver: Driver::new(pinout, stem)? })
    }
}

/// The ports of a plan's [`ScanPins`].
#[derive(Clone, Copy, Default)]
pub(crate) struct ScanPorts {
    pub clock_input: Option<Pin>,
    pub clock_driver: Option<Driver>,
    /// The clock pin, if a strap can make it the scan's only clock. The bench then gives its ticks there.
    pub strapped_clock: Option<Bidirectional>,
    pub polarity: Option<Pin>,
    pub first_line: Option<Pin>,
    pub display_off: Option<Pin>,
    pub cascade: Option<CascadePorts>,
}

/// The ports of a plan's [`Cascade`].
#[derive(Clone, Copy)]
pub(crate) struct CascadePorts {
    pub polarity: Bidirectional,
    pub display_off: Bidirectional,
    pub indicator: Driver,
}

impl ScanPorts {
    pub fn new(pinout: &Pinout, names: ScanPins) -> Result<Self, UnknownPin> {
        let own_clock = names.clock.filter(|clock| clock.is_bidirectional).map(|clock| clock.name);
        let clock = own_clock.or(names.timing.map(|timing| timing.clock));
        let clock = clock.map(|name| Bidirectional::new(pinout, name)).transpose()?;
        let input =
            names.clock.filter(|clock| !clock.is_bidirectional).map(|clock| pinout.pin(clock.name)).transpose()?;
        let cascade = |cascade: Cascade| {
            Ok::<_, UnknownPin>(CascadePorts {
                polarity: Bidirectional::new(pinout, cascade.polarity)?,
                display_off: Bidirectional::new(pinout, cascade.display_off)?,
                indicator: Driver::new(pinout, cascade.indicator)?,
            })
        };
        Ok(ScanPorts {
            clock_input: clock.map(|clock| clock.input).or(input),
            clock_driver: clock.map(|clock| clock.driver),
            strapped_clock: clock.filter(|_| names.oscillator_strap().is_some()),
            polarity: names.polarity.map(|name| pinout.pin(name)).transpose()?,
            first_line: names.first_line.map(|name| pinout.pin(name)).transpose()?,
            display_off: names.timing.map(|timing| pinout.pin(timing.display_off)).transpose()?,
            cascade: names.cascade.map(cascade).transpose()?,
        })
    }
}
