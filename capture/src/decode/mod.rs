//! From the levels of pins to words on a bus.

mod i2c;
mod parallel;
mod spi;

use comseg_model::Bus;

use crate::channels::{Wires, shown};
use crate::pins::{BUSY, CS, Levels, RES, is_selected};
use crate::recording::{Channel, Recording};
use crate::script::{Clock, Ignored, Script};
use crate::sink::TextSink;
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
    fn wrong_bus_hint(&self) -> Option<&'static str> {
        None
    }
}

/// A time in which the reset pin is low.
struct Reset {
    /// Its start, if the capture shows that.
    fell: Option<Time>,
    /// Finds the bytes that the chip ignores.
    decoder: Box<dyn Decoder>,
}

/// Takes the samples of a capture, and writes its trace.
pub(crate) struct Probe<'w> {
    wires: Wires,
    pub script: Script<'w>,
    decoder: Option<Box<dyn Decoder>>,
    options: Options,
    /// The latest change.
    last: Option<(Time, Levels)>,
    reset: Option<Reset>,
    /// Whether a reset has ended.
    was_reset: bool,
    was_running: bool,
    was_selected: bool,
}

impl<'w> Probe<'w> {
    pub fn new(
        channels: &[Channel],
        mut wires: Wires,
        clock: Clock,
        options: &Options,
        sink: &'w mut dyn TextSink,
    ) -> Result<Self, Flaw> {
        let mut script = Script::new(sink, options, wires.bus, clock)?;
        script.remarks.append(&mut wires.remarks);
        if let Some(place) = wires.place(RES) {
            script.checker.reset_channel = shown(&channels[place.channel].path_of(place.bit));
        }
        Ok(Probe {
            wires,
            script,
            decoder: None,
            options: options.clone(),
            last: None,
            reset: None,
            was_reset: false,
            was_running: false,
            was_selected: false,
        })
    }

    /// Decodes the whole of `recording`.
    pub fn run(mut self, recording: &mut dyn Recording) -> Result<Imported, Flaw> {
        let (taps, idle) = (self.wires.taps.clone(), self.wires.idle);
        recording.play(&taps, idle, &mut |time, levels| self.sample(time, levels))?;
        self.finish()
    }

    fn decoder(&self, starts_selected: bool) -> Box<dyn Decoder> {
        match self.wires.bus {
            Bus::I2c => Box::<i2c::I2c>::default(),
            bus @ (Bus::Spi4 | Bus::Spi3 | Bus::S8uc) => {
                Box::new(spi::Spi::new(bus, self.options.chip, starts_selected))
            }
            bus => Box::new(parallel::Parallel::new(bus)),
        }
    }

    /// The tapped pins have these levels from `time` on, which is no earlier than the last.
    fn sample(&mut self, time: Time, tapped: Levels) -> Result<(), Flaw> {
        let after = tapped | self.wires.tied;
        if self.last.is_some_and(|(_, before)| before == after) {
            return Ok(());
        }
        self.was_running |= after & RES != 0;
        self.was_selected |= is_selected(after);
        let (Some((then, before)), Some(decoder)) = (self.last.replace((time, after)), &mut self.decoder) else {
            self.script.begin(time);
            self.decoder = Some(self.decoder(is_selected(after)));
            if after & RES == 0 {
                self.begin_reset(None);
            }
            return Ok(());
        };
        let change = Change { time, before, after };
        if time > then {
            self.script.checker.resolution = self.script.checker.resolution.min(time - then);
        }
        if change.falls(RES) {
            decoder.end(&mut self.script);
            self.begin_reset(Some(time));
        } else if change.rises(RES) {
            let fell = self.end_reset(true);
            self.script.reset(fell, time);
        }
        if let Some(reset) = &mut self.reset {
            reset.decoder.change(change, &mut self.script);
        } else if let Some(decoder) = &mut self.decoder {
            decoder.change(change, &mut self.script);
            // A real chip may be done sooner than the model.
            if change.falls(BUSY) {
                self.script.event(time, "wait-busy");
            }
        }
        self.script.drain()
    }

    fn begin_reset(&mut self, fell: Option<Time>) {
        self.reset = Some(Reset { fell, decoder: self.decoder(false) });
        (self.script.ignored, self.script.checker.is_in_reset) = (Some(Ignored::default()), true);
    }

    /// Notes what the chip has missed, when the pin rises or the capture ends. Gives the start of the pulse.
    fn end_reset(&mut self, has_risen: bool) -> Option<Time> {
        let mut reset = self.reset.take()?;
        reset.decoder.end(&mut self.script);
        self.script.checker.is_in_reset = false;
        let ignored = self.script.ignored.take()?;
        // At power-up the pins wander, which can look like a byte.
        let is_power_up = has_risen && !(self.was_reset && self.script.has_traffic());
        if ignored.bytes > u64::from(is_power_up) {
            self.script.lose(ignored);
        }
        self.was_reset = true;
        reset.fell
    }

    fn finish(mut self) -> Result<Imported, Flaw> {
        self.end_reset(false);
        let Some(mut decoder) = self.decoder else { return Err(Flaw::overall("the file holds no samples")) };
        decoder.end(&mut self.script);
        // How the channels were chosen may be the cause of a refusal.
        let remarks: String = self.script.remarks.iter().map(|remark| format!("\nnote: {remark}")).collect();
        match decoder.wrong_bus_hint() {
            Some(wrong_bus_hint) if self.options.bus.is_none() => {
                return Err(Flaw::overall(format!("{wrong_bus_hint}{remarks}")));
            }
            Some(wrong_bus_hint) => self.script.remarks.push(wrong_bus_hint.into()),
            None => {}
        }
        let silence = match (self.was_running, self.was_selected || self.wires.place(CS).is_none()) {
            (false, _) => "the reset channel is low throughout",
            (_, false) => "the chip select is never active",
            _ => "check --bus, and which channel is which pin (--pin)",
        };
        self.script.finish(&format!("{silence}{remarks}"))
    }
}
