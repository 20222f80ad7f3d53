//! The scan's place in its line and its frame.

use rust_hdl::prelude::*;

/// Counts ticks into lines, and lines into frames.
///
/// Nothing of a line is decided before its first tick, so a setting that changes between frames holds for all of the
/// next one.
#[derive(LogicBlock, Fields, Default)]
pub struct LineTimer {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// While low, ticks are dropped, and the next one that is taken begins a frame.
    pub run: Signal<In, Bit>,
    /// High for one cycle in each slot.
    pub tick: Signal<In, Bit>,
    /// While high, one tick is kept waiting.
    pub hold: Signal<In, Bit>,
    /// The ticks in a line, less one: 0 for a chip without PWM. It is read while `stepped` is high.
    pub last_phase: Signal<In, Bits<5>>,
    /// Whether `line` is the frame's last. It is read while `stepped` is high, and may be combinational from `line`.
    pub last_line: Signal<In, Bit>,
    /// High in the cycle before `line` changes.
    pub line_start: Signal<Out, Bit>,
    /// High with the `line_start` of line 0.
    pub frame_start: Signal<Out, Bit>,
    /// High in the first cycle of each `phase`.
    pub stepped: Signal<Out, Bit>,
    /// The tick within the line, from 0.
    pub phase: Signal<Out, Bits<5>>,
    /// The line within the frame, from 0.
    pub line: Signal<Out, Bits<7>>,
    /// High from a frame's first tick until its last.
    pub in_frame: Signal<Out, Bit>,
    /// High from the cycle after a tick through `stepped`.
    pub busy: Signal<Out, Bit>,
    waiting: DFF<Bit>,
    taking: DFF<Bit>,
    step: DFF<Bit>,
    phase_count: DFF<Bits<5>>,
    line_count: DFF<Bits<7>>,
    within_line: DFF<Bit>,
    within_frame: DFF<Bit>,
}

impl Logic for LineTimer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, waiting, taking, step, phase_count, line_count, within_line, within_frame);
        self.taking.d.next =
            self.run.val() && self.waiting.q.val() && !self.hold.val() && !self.taking.q.val() && !self.step.q.val();
        self.waiting.d.next = self.tick.val() || (self.waiting.q.val() && !self.taking.q.val());
        self.step.d.next = self.taking.q.val();
        self.line_start.next = self.taking.q.val() && !self.within_line.q.val();
        self.frame_start.next = self.taking.q.val() && !self.within_frame.q.val();

        if self.taking.q.val() {
            self.phase_count.d.next = self.phase_count.q.val() + 1;
            self.within_line.d.next = true;
            self.within_frame.d.next = true;
        }
        if self.line_start.val() {
            self.phase_count.d.next = 0.into();
            self.line_count.d.next = self.line_count.q.val() + 1;
        }
        if self.frame_start.val() {
            self.line_count.d.next = 0.into();
        }
        if self.step.q.val() && (self.phase_count.q.val() >= self.last_phase.val()) {
            self.within_line.d.next = false;
            self.within_frame.d.next = !self.last_line.val();
        }
        if !self.run.val() {
            self.waiting.d.next = false;
            self.within_line.d.next = false;
            self.within_frame.d.next = false;
        }

        self.stepped.next = self.step.q.val();
        self.phase.next = self.phase_count.q.val();
        self.line.next = self.line_count.q.val();
        self.in_frame.next = self.within_frame.q.val();
        self.busy.next = self.waiting.q.val() || self.taking.q.val() || self.step.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    fn timer(slots: u64) -> Harness<LineTimer> {
        let mut timer = harness!(LineTimer::default());
        (timer.run.next, timer.last_phase.next) = (true, (slots - 1).into());
        timer
    }

    /// Gives a tick in a frame of `lines`. Returns its line and its phase, and whether it began the frame.
    fn tick(timer: &mut Harness<LineTimer>, lines: usize) -> (usize, usize, bool) {
        timer.pulse(|timer| &mut timer.tick);
        let began = timer.record(2, |timer| timer.frame_start.val()).contains(&true);
        assert!(timer.stepped.val());
        timer.last_line.next = timer.line.val().index() == lines - 1;
        timer.cycle();
        (timer.line.val().index(), timer.phase.val().index(), began)
    }

    #[test]
    fn with_one_slot_each_tick_is_one_of_48_lines() {
        let mut timer = timer(1);
        for line in (0..48).chain(0..48) {
            assert_eq!(tick(&mut timer, 48), (line, 0, line == 0));
            assert_eq!(timer.in_frame.val(), line < 47);
        }
    }

    #[test]
    fn slots_count_into_lines_and_a_stop_ends_the_frame() {
        let mut timer = timer(3);
        assert_eq!(
            [2; 4].map(|lines| tick(&mut timer, lines)),
            [(0, 0, true), (0, 1, false), (0, 2, false), (1, 0, false)]
        );
        timer.run.next = false;
        timer.cycle();
        timer.run.next = true;
        assert_eq!(tick(&mut timer, 2), (0, 0, true));
    }

    #[test]
    fn a_held_tick_is_taken_once_the_hold_ends() {
        let mut timer = timer(1);
        timer.hold.next = true;
        timer.pulse(|timer| &mut timer.tick);
        assert_eq!(timer.record(5, |timer| (timer.stepped.val(), timer.busy.val())), [(false, true); 5]);
        timer.hold.next = false;
        assert_eq!(timer.record(6, |timer| timer.stepped.val()), [false, false, true, false, false, false]);
    }
}
