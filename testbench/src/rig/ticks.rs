//! Gives a core its ticks as fast as it can take them, and plays the master for one that is strapped as a slave.

use crate::pins::{BenchPorts, Pin, ScanPorts};

/// A level on a pin from outside takes this long to get through the core's synchroniser.
const CROSSING_CYCLES: u8 = 2;

/// The cycles for which a tick of [`TickRequest::Regardless`] is high.
const LONG_TICK: u8 = 20;
/// A core that was idle has taken a tick after this many cycles.
const TAKING_CYCLES: u8 = 4;

/// Which ticks are asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TickRequest {
    Nothing,
    /// One tick, and then nothing.
    Tick,
    /// The ticks of one frame, and then nothing. Every second one comes while the core is busy, and must be held.
    Frame,
    /// The same, once it has begun.
    RestOfFrame,
    /// A tick whenever the core is idle.
    Always,
    /// Long ticks that do not wait for the core: it must hold one back, and drop the others.
    Regardless,
}

pub(crate) struct TickSource {
    pub request: TickRequest,
    /// How many ticks it has given.
    pub count: usize,
    /// Set when a tick that was asked for has not made the core busy.
    pub tick_was_missed: bool,
    bench: BenchPorts,
    scan: ScanPorts,
    high: bool,
    /// Whether the core must take the last tick, and whether that found the core idle.
    must_be_taken: bool,
    found_idle: bool,
    /// The frame signal for a slave.
    m: bool,
    /// Whether `m` has just been toggled for the frame that the next tick begins.
    m_toggled: bool,
    cycles_to_wait: u8,
}

impl TickSource {
    pub fn new(bench: BenchPorts, scan: ScanPorts) -> Self {
        TickSource {
            request: TickRequest::Nothing,
            count: 0,
            tick_was_missed: false,
            bench,
            scan,
            high: false,
            must_be_taken: false,
            found_idle: false,
            m: false,
            m_toggled: false,
            cycles_to_wait: 0,
        }
    }

    /// Whether the last tick is over; the core may still be busy with it.
    pub fn is_idle(&self) -> bool {
        self.request == TickRequest::Nothing && !self.high && self.cycles_to_wait == 0
    }

    /// A master is reset together with its slave. Returns the pin that must now be low.
    pub fn reset(&mut self) -> Option<Pin> {
        (self.m, self.m_toggled) = (false, false);
        self.scan.cascade.map(|cascade| cascade.polarity.input)
    }

    /// One clock cycle. Returns whether a tick begins.
    pub fn step(&mut self, outputs: u128, inputs: &mut u64) -> bool {
        if self.cycles_to_wait > 0 {
            self.cycles_to_wait -= 1;
        } else if self.high {
            self.tick_was_missed |= self.must_be_taken && !self.bench.busy.is_high(outputs);
            self.set_clock(false, outputs, inputs);
            self.cycles_to_wait += TAKING_CYCLES * u8::from(self.request == TickRequest::RestOfFrame);
        } else if self.request != TickRequest::Nothing && self.bench.scanning.is_high(outputs) {
            return self.offer_tick(outputs, inputs);
        }
        false
    }

    fn offer_tick(&mut self, outputs: u128, inputs: &mut u64) -> bool {
        let [is_busy, in_frame] = [self.bench.busy, self.bench.in_frame].map(|pin| pin.is_high(outputs));
        let slave_m = self.scan.cascade.map(|cascade| cascade.polarity).filter(|m| !m.driver.enable.is_high(outputs));
        let ignores_busy = self.request == TickRequest::Regardless && slave_m.is_none();
        if is_busy && !ignores_busy && !(self.request == TickRequest::RestOfFrame && self.found_idle && in_frame) {
            return false;
        }
        if self.request == TickRequest::RestOfFrame && !in_frame {
            self.request = TickRequest::Nothing;
            return false;
        }
        self.m_toggled = slave_m.is_some() && !in_frame && !self.m_toggled;
        if let Some(m) = slave_m.filter(|_| self.m_toggled) {
            self.m ^= true;
            m.input.write(inputs, self.m);
            self.cycles_to_wait = CROSSING_CYCLES;
            return false;
        }
        self.set_clock(true, outputs, inputs);
        self.cycles_to_wait += LONG_TICK * u8::from(ignores_busy);
        (self.count, self.found_idle) = (self.count + 1, !is_busy);
        (self.request, self.must_be_taken) = match self.request {
            TickRequest::Tick => (TickRequest::Nothing, true),
            TickRequest::Frame | TickRequest::RestOfFrame => (TickRequest::RestOfFrame, true),
            other => (other, false),
        };
        true
    }

    fn set_clock(&mut self, high: bool, outputs: u128, inputs: &mut u64) {
        self.high = high;
        let outside_clock = self.scan.strapped_clock.filter(|cl| !cl.driver.enable.is_high(outputs));
        if let Some(clock) = outside_clock {
            clock.input.write(inputs, high);
            self.cycles_to_wait = CROSSING_CYCLES;
        } else {
            self.bench.tick.write(inputs, high);
        }
    }
}
