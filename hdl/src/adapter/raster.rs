//! Goes along one side of the screen: through the front porch, the sync pulse, the back porch and the visible part, which
//! has the picture in its middle.

use rust_hdl::prelude::*;

use super::video_mode::VideoTiming;

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Axis {
    pub clock: Signal<In, Clock>,
    /// Moves on by one of the screen's pixels or lines.
    pub step: Signal<In, Bit>,
    /// High in the last of them before the sync pulse, and before the visible part; combinational.
    pub before_sync: Signal<Out, Bit>,
    pub before_visible: Signal<Out, Bit>,
    /// The rest is registered.
    pub in_sync: Signal<Out, Bit>,
    pub is_visible: Signal<Out, Bit>,
    pub in_picture: Signal<Out, Bit>,
    /// The picture's column or row; 0 outside it.
    pub place: Signal<Out, Bits<8>>,
    position: DFF<Bits<12>>,
    sync: DFF<Bit>,
    visible: DFF<Bit>,
    counting: DFF<Bit>,
    repeats: DFF<Bits<8>>,
    count: DFF<Bits<8>>,
    last_of_front_porch: Constant<Bits<12>>,
    last_of_sync: Constant<Bits<12>>,
    last_of_back_porch: Constant<Bits<12>>,
    last_before_picture: Constant<Bits<12>>,
    last: Constant<Bits<12>>,
    last_repeat: Constant<Bits<8>>,
    last_place: Constant<Bits<8>>,
}

impl Axis {
    /// For a picture of `size` columns or rows, each of which is shown `scale` times.
    pub fn new(timing: VideoTiming, size: usize, scale: usize) -> Self {
        let last_of = |count: usize| Constant::new((count - 1).to_bits());
        let VideoTiming { visible, front_porch, sync, .. } = timing;
        with_defaults!(Axis {
            last_of_front_porch: last_of(front_porch),
            last_of_sync: last_of(front_porch + sync),
            last_of_back_porch: last_of(timing.total() - visible),
            last_before_picture: last_of(timing.total() - visible + (visible - size * scale) / 2),
            last: last_of(timing.total()),
            last_repeat: Constant::new((scale - 1).to_bits()),
            last_place: Constant::new((size - 1).to_bits()),
        })
    }
}

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position, sync, visible, counting, repeats, count);
        self.before_sync.next = self.position.q.val() == self.last_of_front_porch.val();
        self.before_visible.next = self.position.q.val() == self.last_of_back_porch.val();
        if self.step.val() {
            self.position.d.next = self.position.q.val() + 1;
            self.sync.d.next =
                self.before_sync.val() || (self.sync.q.val() && (self.position.q.val() != self.last_of_sync.val()));
            if self.before_visible.val() {
                self.visible.d.next = true;
            }
            if self.position.q.val() == self.last.val() {
                self.position.d.next = 0.into();
                self.visible.d.next = false;
            }
            self.repeats.d.next = 0.into();
            if !self.counting.q.val() {
                self.counting.d.next = self.position.q.val() == self.last_before_picture.val();
            } else if self.repeats.q.val() != self.last_repeat.val() {
                self.repeats.d.next = self.repeats.q.val() + 1;
            } else if self.count.q.val() != self.last_place.val() {
                self.count.d.next = self.count.q.val() + 1;
            } else {
                self.count.d.next = 0.into();
                self.counting.d.next = false;
            }
        }
        self.in_sync.next = self.sync.q.val();
        self.is_visible.next = self.visible.q.val();
        self.in_picture.next = self.counting.q.val();
        self.place.next = self.count.q.val();
    }
}
