//! The enable that reset, OTP and blink timers count. It also runs while the chip sleeps.

use rust_hdl::prelude::*;

/// Divides the system clock down to 1 kHz.
#[derive(LogicBlock, Fields)]
pub struct Millisecond {
    pub clock: Signal<In, Clock>,
    /// High: `external` replaces the divider.
    pub use_external: Signal<In, Bit>,
    pub external: Signal<In, Bit>,
    /// High for one cycle in each millisecond.
    pub pulse: Signal<Out, Bit>,
    count: DFF<Bits<18>>,
    ended: DFF<Bit>,
    last_but_one: Constant<Bits<18>>,
}

impl Millisecond {
    pub fn new(clock_hz: u64) -> Self {
        Millisecond {
            clock: Default::default(),
            use_external: Default::default(),
            external: Default::default(),
            pulse: Default::default(),
            count: Default::default(),
            ended: Default::default(),
            last_but_one: Constant::new(bits((clock_hz + 500) / 1000 - 2)),
        }
    }
}

impl Logic for Millisecond {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, ended);
        self.count.d.next = self.count.q.val() + 1;
        // No smaller count has all of a number's ones, so its zeros need no comparing.
        self.ended.d.next = (self.count.q.val() & self.last_but_one.val()) == self.last_but_one.val();
        if self.ended.q.val() {
            self.count.d.next = 0.into();
            self.ended.d.next = false;
        }
        if self.use_external.val() {
            self.pulse.next = self.external.val();
        } else {
            self.pulse.next = self.ended.q.val();
        }
    }
}
