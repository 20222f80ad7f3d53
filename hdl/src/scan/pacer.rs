//! The timing of the panel port: when pixels are fetched, and when CP and LP pulse.

use rust_hdl::prelude::*;

/// The fastest shift clock that STN segment drivers commonly take.
const CP_LIMIT_HZ: u64 = 6_000_000;

/// What the pacer does in one cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Strobes {
    /// One pixel is read.
    pub fetch: Bit,
    /// Rises with the last fetch of a group.
    pub cp: Bit,
    /// Rises one period of CP after the last group's CP.
    pub lp: Bit,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Stage {
    Idle,
    Shifting,
    Shifted,
    Latching,
}

/// Fetches the pixels of a group in consecutive cycles, but holds the last until a period of CP has passed.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Pacer {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// High if a period of CP is only four cycles; static.
    pub fast: Signal<In, Bit>,
    /// High for a cycle to begin a slot; only while `busy` is low.
    pub start: Signal<In, Bit>,
    /// While high, nothing is fetched.
    pub stall: Signal<In, Bit>,
    /// What is done in this cycle; combinational from `stall`.
    pub strobes: Signal<Out, Strobes>,
    /// High from the cycle after `start` until LP has fallen.
    pub busy: Signal<Out, Bit>,
    stage: DFF<Stage>,
    fetched: DFF<Bits<9>>,
    /// Whether the next fetch is its group's last, and the slot's.
    ends_group: DFF<Bit>,
    ends_slot: DFF<Bit>,
    /// Cycles left of this period.
    pace: DFF<Bits<6>>,
    /// Whether any are left.
    paused: DFF<Bit>,
    high: DFF<Bit>,
    /// High if only `stall` can keep a fetch from this cycle. A RAM grants its other readers by it, so it is found ahead.
    is_due: DFF<Bit>,
    last_pixel: Constant<Bits<9>>,
    last_but_one: Constant<Bits<9>>,
    group_mask: Constant<Bits<9>>,
    slow_period: Constant<Bits<6>>,
    slow_half: Constant<Bits<6>>,
    pulse: Signal<Local, Bit>,
    /// The next cycle's `paused`, and `ends_group` after a fetch.
    will_pause: Signal<Local, Bit>,
    nears_group_end: Signal<Local, Bit>,
}

impl Pacer {
    /// A pacer for `segs` pixels in groups of `width`, a power of two.
    pub fn new(clock_hz: u64, segs: usize, width: usize) -> Self {
        let period = clock_hz.div_ceil(CP_LIMIT_HZ).max(4);
        let last_pixel = segs.next_multiple_of(width) - 1;
        with_defaults!(Pacer {
            last_pixel: Constant::new(last_pixel.to_bits()),
            last_but_one: Constant::new(last_pixel.saturating_sub(1).to_bits()),
            group_mask: Constant::new((width - 1).to_bits()),
            slow_period: Constant::new(bits(period - 1)),
            slow_half: Constant::new(bits(period / 2 + 1)),
        })
    }
}

impl Logic for Pacer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stage, fetched, ends_group, ends_slot, pace, paused, high);
        clock!(self, clock, is_due);
        self.strobes.next.fetch = self.is_due.q.val() && !self.stall.val();
        self.pulse.next = (self.strobes.val().fetch && self.ends_group.q.val())
            || ((self.stage.q.val() == Stage::Shifted) && !self.paused.q.val());

        self.will_pause.next = self.pulse.val() || (self.pace.q.val() > 1);
        self.paused.d.next = self.will_pause.val();
        // These two are written without a clock enable, for which `pulse` comes too late.
        self.high.d.next =
            self.pulse.val() || (self.high.q.val() && !self.fast.val() && (self.pace.q.val() != self.slow_half.val()));
        self.pace.d.next = self.pace.q.val() - bit_cast::<6, 1>(self.paused.q.val().into());
        if self.pulse.val() {
            if self.fast.val() {
                self.pace.d.next = 3.into();
            } else {
                self.pace.d.next = self.slow_period.val();
            }
        }

        self.nears_group_end.next = ((self.fetched.q.val() ^ 1) & self.group_mask.val()) == self.group_mask.val();
        self.is_due.d.next = false;
        match self.stage.q.val() {
            Stage::Idle => {
                self.fetched.d.next = 0.into();
                self.ends_group.d.next = self.group_mask.val() == 0;
                self.ends_slot.d.next = self.last_pixel.val() == 0;
                if self.start.val() {
                    self.stage.d.next = Stage::Shifting;
                    self.is_due.d.next = !((self.group_mask.val() == 0) && self.will_pause.val());
                }
            }
            Stage::Shifting => {
                self.is_due.d.next = !(self.ends_group.q.val() && self.will_pause.val());
                if self.strobes.val().fetch {
                    self.fetched.d.next = self.fetched.q.val() + 1;
                    self.ends_group.d.next = self.nears_group_end.val();
                    self.ends_slot.d.next = self.fetched.q.val() == self.last_but_one.val();
                    self.is_due.d.next =
                        !(self.ends_slot.q.val() || (self.nears_group_end.val() && self.will_pause.val()));
                    if self.ends_slot.q.val() {
                        self.stage.d.next = Stage::Shifted;
                    }
                }
            }
            Stage::Shifted => {
                if self.pulse.val() {
                    self.stage.d.next = Stage::Latching;
                }
            }
            _ => {
                if !self.high.q.val() {
                    self.stage.d.next = Stage::Idle;
                }
            }
        }

        self.strobes.next.cp = (self.strobes.val().fetch && self.ends_group.q.val())
            || (self.high.q.val() && (self.stage.q.val() != Stage::Latching));
        self.strobes.next.lp = self.high.q.val() && (self.stage.q.val() == Stage::Latching);
        self.busy.next = self.stage.q.val() != Stage::Idle;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    /// The cycles in which `level` rises.
    fn rises(recorded: &[Strobes], level: fn(Strobes) -> bool) -> Vec<usize> {
        (1..recorded.len()).filter(|&cycle| level(recorded[cycle]) && !level(recorded[cycle - 1])).collect()
    }

    #[test]
    fn a_slot_is_whole_groups_at_6_mhz_or_less_and_then_one_latch_pulse() {
        let mut pacer = harness!(Pacer::new(50_000_000, 10, 4));
        pacer.pulse(|pacer| &mut pacer.start);
        let recorded = pacer.record(50, |pacer| pacer.strobes.val());
        assert_eq!(recorded.iter().filter(|strobes| strobes.fetch).count(), 12);
        // Nine cycles are the fewest that last 1/6 us.
        assert_eq!(rises(&recorded, |strobes| strobes.cp), [3, 12, 21]);
        assert_eq!(rises(&recorded, |strobes| strobes.lp), [31]);
        assert!(!pacer.busy.val());
    }

    #[test]
    fn a_stall_delays_the_fetches_and_loses_none() {
        let mut pacer = harness!(Pacer::new(50_000_000, 8, 4));
        (pacer.fast.next, pacer.stall.next) = (true, true);
        pacer.pulse(|pacer| &mut pacer.start);
        assert_eq!(pacer.record(5, |pacer| pacer.strobes.val()), [Strobes::default(); 5]);
        pacer.stall.next = false;
        assert_eq!(
            pacer.record(9, |pacer| pacer.strobes.val().fetch),
            [true, true, true, true, true, true, true, true, false]
        );
    }
}
