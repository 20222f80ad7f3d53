//! Gives a core its ticks as fast as it can take them, and plays the master for one that is strapped as a slave.

use comseg_hdl::Port;

use crate::Pin;

/// A level on a pin from outside takes this long to get through the core's synchroniser.
const CROSSING_CYCLES: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Nothing,
    /// One tick, and then nothing.
    Tick,
    /// The ticks of one frame, and then nothing.
    Frame,
    /// The same, once it has begun.
    RestOfFrame,
    Always,
}

pub(crate) struct Metronome {
    pub demand: Demand,
    tick: Pin,
    busy: Pin,
    scanning: Pin,
    in_frame: Pin,
    cl_in: Pin,
    cl_oe: Pin,
    m_in: Pin,
    m_oe: Pin,
    high: bool,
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
            tick: pin("bench_tick"),
            busy: pin("bench_busy"),
            scanning: pin("bench_scanning"),
            in_frame: pin("bench_in_frame"),
            cl_in: pin("cl_in"),
            cl_oe: pin("cl_oe"),
            m_in: pin("m_in"),
            m_oe: pin("m_oe"),
            high: false,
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
            self.set_clock(false, outputs, inputs);
        } else if self.demand != Demand::Nothing && !self.busy.is_high(outputs) && self.scanning.is_high(outputs) {
            if self.demand == Demand::RestOfFrame && !self.in_frame.is_high(outputs) {
                self.demand = Demand::Nothing;
                return false;
            }
            let is_slave = self.m_in.exists() && !self.m_oe.is_high(outputs);
            self.announced = is_slave && !self.in_frame.is_high(outputs) && !self.announced;
            if self.announced {
                self.m ^= true;
                self.m_in.write(inputs, self.m);
                self.cycles_to_wait = CROSSING_CYCLES;
            } else {
                self.set_clock(true, outputs, inputs);
                self.demand = match self.demand {
                    Demand::Tick => Demand::Nothing,
                    Demand::Frame => Demand::RestOfFrame,
                    other => other,
                };
                return true;
            }
        }
        false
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
