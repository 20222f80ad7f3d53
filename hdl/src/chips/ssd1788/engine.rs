//! The 2-D graphics engine (sections 9.22 to 9.27, and the choices on the chip's page of the manual).

use rust_hdl::prelude::*;

use super::operands::{Job, Reach};
use super::walker::Walker;
use crate::ram::{Color, PixelRequest};

/// A pixel that waits for the RAM's answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct PendingPixel {
    valid: Bit,
    x: Bits<8>,
    y: Bits<8>,
    is_filling: Bit,
}

/// Draws a pixel in each cycle. A copy or a dim reads it first, in a cycle that the scanner leaves.
#[derive(LogicBlock, Fields, Default)]
pub struct Engine {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High with a job's last parameter.
    pub start: Signal<In, Bit>,
    /// Hold from the cycle after `start` until three cycles after `busy`.
    pub job: Signal<In, Job>,
    pub reach: Signal<In, Reach>,
    pub fills: Signal<In, Bit>,
    /// Holds until `granted`.
    pub read: Signal<Out, PixelRequest>,
    pub granted: Signal<In, Bit>,
    /// The RAM's answer to `read`.
    pub color: Signal<In, Color>,
    pub write: Signal<Out, PixelRequest>,
    /// From the cycle after `start` until the last pixel is three cycles from `write`, where no host can overtake it;
    /// registered.
    pub busy: Signal<Out, Bit>,
    walker: Walker,
    asked: DFF<PendingPixel>,
    moved: DFF<PendingPixel>,
    answered: DFF<PendingPixel>,
    answer: DFF<Color>,
    reads: DFF<Bit>,
    waits: Signal<Local, Bit>,
    pen_color: Signal<Local, Color>,
}

impl Logic for Engine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, walker, asked, moved, answered, answer, reads);
        self.reads.d.next = self.job.val().is_copy || self.job.val().is_dim;
        self.read.next.read = self.walker.walking.val() && self.reads.q.val();
        self.waits.next = self.read.val().read && !self.granted.val();
        self.walker.reset.next = self.reset.val();
        self.walker.start.next = self.start.val();
        self.walker.job.next = self.job.val();
        self.walker.reach.next = self.reach.val();
        self.walker.fills.next = self.fills.val();
        self.walker.hold.next = self.waits.val();
        self.busy.next = self.walker.busy.val();

        self.read.next.write = false;
        self.read.next.x = bit_cast::<8, 7>(self.walker.x.val());
        self.read.next.y = bit_cast::<8, 7>(self.walker.y.val());
        self.read.next.color = self.answer.q.val();
        self.asked.d.next.valid = self.walker.walking.val() && !self.waits.val();
        self.asked.d.next.x = self.read.val().x;
        self.asked.d.next.y = self.read.val().y;
        self.asked.d.next.is_filling = self.walker.within_border.val();

        self.moved.d.next = self.asked.q.val();
        if self.job.val().is_copy {
            self.moved.d.next.x = self.asked.q.val().x + self.reach.val().dx;
            self.moved.d.next.y = self.asked.q.val().y + self.reach.val().dy;
        }
        self.answered.d.next = self.moved.q.val();
        self.answer.d.next = self.color.val();

        if self.reads.q.val() {
            self.pen_color.next = self.answer.q.val();
        } else if self.answered.q.val().is_filling {
            self.pen_color.next = self.reach.val().fill;
        } else {
            self.pen_color.next = self.reach.val().pen_color;
        }
        if self.job.val().is_dim && (self.answer.q.val().red >= 4) {
            self.pen_color.next.red = self.answer.q.val().red >> 2;
        }
        if self.job.val().is_dim && (self.answer.q.val().green >= 4) {
            self.pen_color.next.green = self.answer.q.val().green >> 2;
        }
        if self.job.val().is_dim && (self.answer.q.val().blue >= 4) {
            self.pen_color.next.blue = self.answer.q.val().blue >> 2;
        }
        self.write.next.read = false;
        self.write.next.write = self.answered.q.val().valid;
        self.write.next.x = self.answered.q.val().x;
        self.write.next.y = self.answered.q.val().y;
        self.write.next.color = self.pen_color.val();
    }
}
