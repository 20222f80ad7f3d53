//! Gives a core its ticks as fast as it can take them, and plays the master for one that is strapped as a slave.

use comseg_hdl::Port;

use crate::Pin;

/// A level on a pin from outside takes this long to get through the core's synchroniser.
const CROSSING_CYCLES: u8 = 2;

/// The cycles for which an impatient tick is high.
const LONG_TICK: u8 = 20;
/// A core that was idle has taken a tick after this many cycles.
const TAKING_CYCLES: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Nothing,
    /// One tick, and then nothing.
    Tick,
    /// The ticks of one frame, and then nothing. Every second one comes while the core is busy, and must be held.
    Frame,
    /// The same, once it has begun.
    RestOfFrame,
    Always,
    /// The same, in long ticks that do not wait for the core: it must hold one back, and drop the others.
    Impatient,
}

pub(crate) struct Metronome {
    pub demand: Demand,
    /// How many ticks it has given.
    pub ticks: usize,
    /// Set when a tick that was asked for has not made the core busy.
    pub is_unheard: bool,
    tick: Pin,
    busy: Pin,
    scanning: Pin,
    in_frame: Pin,
    cl_in: Pin,
    cl_oe: Pin,
    m_in: Pin,
    m_oe: Pin,
    high: bool,
    /// Whether the last tick was one that must be heard, and whether it found the core idle.
    counts: bool,
    found_idle: bool,
    /// The frame signal for a slave.
    m: bool,
    announced: bool,
    cycles_to_wait: u8,
}

impl Metronome {
    pub fn new(ports: &[Port]) -> Self {
        let pin = |name| Pin::named(ports, name);
        Metronome {
            demand: Demand::Nothing,
            ticks: 0,
            is_unheard: false,
            tick: pin("bench_tick"),
            busy: pin("bench_busy"),
            scanning: pin("bench_scanning"),
            in_frame: pin("bench_in_frame"),
            cl_in: pin("cl_in"),
            cl_oe: pin("cl_oe"),
            m_in: pin("m_in"),
            m_oe: pin("m_oe"),
            high: false,
            counts: false,
            found_idle: false,
            m: false,
            announced: false,
            cycles_to_wait: 0,
        }
    }

    /// Whether the last tick is over, as far as the metronome goes.
    pub fn is_idle(&self) -> bool {
        self.demand == Demand::Nothing && !self.high && self.cycles_to_wait == 0
    }

    /// A master is reset together with its slave. Returns the pin that must now be low.
    pub fn reset(&mut self) -> Pin {
        (self.m, self.announced) = (false, false);
        self.m_in
    }

    /// One clock cycle. Returns whether a tick begins.
    pub fn step(&mut self, outputs: u128, inputs: &mut u64) -> bool {
        if self.cycles_to_wait > 0 {
            self.cycles_to_wait -= 1;
        } else if self.high {
            self.is_unheard |= self.counts && !self.busy.is_high(outputs);
            self.set_clock(false, outputs, inputs);
            self.cycles_to_wait += TAKING_CYCLES * u8::from(self.demand == Demand::RestOfFrame);
        } else if self.demand != Demand::Nothing && self.scanning.is_high(outputs) {
            return self.offer_tick(outputs, inputs);
        }
        false
    }

    fn offer_tick(&mut self, outputs: u128, inputs: &mut u64) -> bool {
        let [is_busy, in_frame] = [self.busy, self.in_frame].map(|pin| pin.is_high(outputs));
        let is_slave = self.m_in.exists() && !self.m_oe.is_high(outputs);
        let is_impatient = self.demand == Demand::Impatient && !is_slave;
        if is_busy && !is_impatient && !(self.demand == Demand::RestOfFrame && self.found_idle && in_frame) {
            return false;
        }
        if self.demand == Demand::RestOfFrame && !in_frame {
            self.demand = Demand::Nothing;
            return false;
        }
        self.announced = is_slave && !in_frame && !self.announced;
        if self.announced {
            self.m ^= true;
            self.m_in.write(inputs, self.m);
            self.cycles_to_wait = CROSSING_CYCLES;
            return false;
        }
        self.set_clock(true, outputs, inputs);
        self.cycles_to_wait += LONG_TICK * u8::from(is_impatient);
        (self.ticks, self.found_idle) = (self.ticks + 1, !is_busy);
        (self.demand, self.counts) = match self.demand {
            Demand::Tick => (Demand::Nothing, true),
            Demand::Frame | Demand::RestOfFrame => (Demand::RestOfFrame, true),
            other => (other, false),
        };
        true
    }

    fn set_clock(&mut self, high: bool, outputs: u128, inputs: &mut u64) {
        self.high = high;
        let from_outside = self.m_in.exists() && !self.cl_oe.is_high(outputs);
        if from_outside {
            self.cl_in.write(inputs, high);
            self.cycles_to_wait = CROSSING_CYCLES;
        } else {
            self.tick.write(inputs, high);
        }
    }
}
