//! From the levels of pins to words on a bus.

mod i2c;
mod parallel;
mod spi;

use std::io::Write;

use comseg_model::Bus;

use crate::channels::{self, Channel, Wires};
use crate::pins::{BUSY, CS, Levels, RES, is_selected};
use crate::script::{Clock, Script};
use crate::{Flaw, Imported, Options, Time};

pub(crate) use spi::Words;

/// A moment at which some pin changes.
#[derive(Clone, Copy)]
struct Change {
    time: Time,
    before: Levels,
    after: Levels,
}

impl Change {
    fn moves(self, pins: Levels) -> bool {
        (self.before ^ self.after) & pins != 0
    }

    fn rises(self, pin: Levels) -> bool {
        !self.before & self.after & pin != 0
    }

    fn falls(self, pin: Levels) -> bool {
        self.before & !self.after & pin != 0
    }
}

trait Decoder {
    fn change(&mut self, change: Change, script: &mut Script);
    /// Writes what is held back and forgets an unfinished word: the chip is reset, or the capture ends.
    fn end(&mut self, script: &mut Script);
    /// Whether the traffic looks like that of another bus.
    fn doubt(&self) -> Option<&'static str> {
        None
    }
}

/// Takes the samples of a capture, and writes its trace.
pub(crate) struct Probe<'w> {
    pub wires: Wires,
    pub script: Script<'w>,
    decoder: Option<Box<dyn Decoder>>,
    options: Options,
    /// The latest change.
    last: Option<(Time, Levels)>,
    was_running: bool,
    was_selected: bool,
}

impl<'w> Probe<'w> {
    pub fn attach(
        channels: &[Channel],
        clock: Clock,
        options: &Options,
        sink: &'w mut dyn Write,
    ) -> Result<Self, Flaw> {
        let wires = channels::connect(channels, options)?;
        let script = Script::new(sink, options.chip, wires.bus, clock);
        let options = options.clone();
        Ok(Probe { wires, script, decoder: None, options, last: None, was_running: false, was_selected: false })
    }

    fn decoder(&self, levels: Levels) -> Box<dyn Decoder> {
        match self.wires.bus {
            Bus::I2c => Box::<i2c::I2c>::default(),
            bus @ (Bus::Spi4 | Bus::Spi3 | Bus::S8uc) => {
                Box::new(spi::Spi::new(bus, self.options.chip, is_selected(levels)))
            }
            bus => Box::new(parallel::Parallel::new(bus)),
        }
    }

    /// The tapped pins have these levels from `time` on, which is no earlier than the last.
    pub fn sample(&mut self, time: Time, tapped: Levels) -> Result<(), Flaw> {
        let after = tapped | self.wires.tied;
        if self.last.is_some_and(|(_, before)| before == after) {
            return Ok(());
        }
        self.was_running |= after & RES != 0;
        self.was_selected |= is_selected(after);
        let (Some((then, before)), Some(decoder)) = (self.last.replace((time, after)), &mut self.decoder) else {
            self.script.begin(time);
            self.decoder = Some(self.decoder(after));
            return Ok(());
        };
        let (change, script) = (Change { time, before, after }, &mut self.script);
        if time > then {
            script.judge.resolution = script.judge.resolution.min(time - then);
        }
        if change.falls(RES) {
            decoder.end(script);
        } else if change.rises(RES) {
            script.event(time, "reset");
            script.has_started = true;
        }
        if after & RES != 0 {
            decoder.change(change, script);
            // A real chip may be done sooner than the model.
            if change.falls(BUSY) && self.wires.bus != Bus::I2c {
                script.event(time, "wait-busy");
            }
        }
        script.drain()
    }

    pub fn finish(mut self) -> Result<Imported, Flaw> {
        let Some(mut decoder) = self.decoder else { return Err(Flaw::overall("the file holds no samples")) };
        decoder.end(&mut self.script);
        match decoder.doubt() {
            Some(doubt) if self.options.bus.is_none() => return Err(Flaw::overall(doubt)),
            Some(doubt) => self.script.remarks.push(doubt.into()),
            None => {}
        }
        self.script.finish(match (self.was_running, self.was_selected || !self.wires.has(CS)) {
            (false, _) => "the reset channel is low throughout",
            (_, false) => "the chip select is never active",
            _ => "check --bus, and which channel is which pin (--pin)",
        })
    }
}
