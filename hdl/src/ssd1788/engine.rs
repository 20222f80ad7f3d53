//! The 2-D graphics engine (sections 9.22 to 9.27, and the choices on the chip's page of the manual).

use rust_hdl::prelude::*;

use super::operands::{Job, Reach};
use crate::ram::{Color, PixelRequest};

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Step {
    Idle,
    Begin,
    Read,
    Take,
    Write,
}

/// Draws in the cycles that the scanner leaves. That never takes two in a row, so a pixel costs at most two cycles,
/// or five where it is read first.
#[derive(LogicBlock, Default)]
pub struct Engine {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High with a job's last parameter.
    pub start: Signal<In, Bit>,
    /// Hold from the cycle after `start` while `busy` is high.
    pub job: Signal<In, Job>,
    pub reach: Signal<In, Reach>,
    pub fills: Signal<In, Bit>,
    /// Holds until `granted`.
    pub request: Signal<Out, PixelRequest>,
    pub granted: Signal<In, Bit>,
    /// The RAM's answer to a read.
    pub color: Signal<In, Color>,
    /// From the cycle after `start`; registered.
    pub busy: Signal<Out, Bit>,
    step: DFF<Step>,
    working: DFF<Bit>,
    x: DFF<Bits<7>>,
    y: DFF<Bits<7>>,
    /// A copy to a later place starts from the end, so that it reads each pixel before it overwrites it.
    backwards: DFF<Bit>,
    /// A line's longer and shorter side, and how far it is from its pixel, in halves of a step.
    is_steep: DFF<Bit>,
    major: DFF<Bits<7>>,
    minor: DFF<Bits<7>>,
    error: DFF<Bits<9>>,
    taken: DFF<Color>,
    reads: Signal<Local, Bit>,
    goes_back: Signal<Local, Bit>,
    on_side: Signal<Local, Bit>,
    on_end: Signal<Local, Bit>,
    row_ends: Signal<Local, Bit>,
    finished: Signal<Local, Bit>,
    summed: Signal<Local, Bits<9>>,
    whole_step: Signal<Local, Bits<9>>,
    is_diagonal: Signal<Local, Bit>,
    leftwards: Signal<Local, Bit>,
    upwards: Signal<Local, Bit>,
    moves_x: Signal<Local, Bit>,
    moves_y: Signal<Local, Bit>,
}

impl Logic for Engine {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, step, working, x, y, backwards, is_steep, major, minor, error, taken);
        self.reads.next = self.job.val().is_copy || self.job.val().is_dim;
        self.goes_back.next = self.job.val().is_copy
            && ((self.job.val().to_y > self.job.val().y0)
                || ((self.job.val().to_y == self.job.val().y0) && (self.reach.val().dx < 0x80)));
        self.on_side.next = (self.x.q.val() == self.job.val().x0) || (self.x.q.val() == self.job.val().x1);
        self.on_end.next = (self.y.q.val() == self.job.val().y0) || (self.y.q.val() == self.job.val().y1);
        if self.backwards.q.val() {
            self.row_ends.next = self.x.q.val() == self.job.val().x0;
            self.finished.next = self.row_ends.val() && (self.y.q.val() == self.job.val().y0);
        } else {
            self.row_ends.next = self.x.q.val() == self.job.val().x1;
            self.finished.next = self.row_ends.val() && (self.y.q.val() == self.job.val().y1);
        }

        self.is_steep.d.next = self.reach.val().height > self.reach.val().width;
        if self.is_steep.q.val() {
            self.major.d.next = self.reach.val().height;
            self.minor.d.next = self.reach.val().width;
        } else {
            self.major.d.next = self.reach.val().width;
            self.minor.d.next = self.reach.val().height;
        }
        self.summed.next = self.error.q.val() + (bit_cast::<9, 7>(self.minor.q.val()) << 1);
        self.whole_step.next = bit_cast::<9, 7>(self.major.q.val()) << 1;
        self.is_diagonal.next = self.summed.val() >= self.whole_step.val();
        if self.job.val().is_line {
            self.leftwards.next = self.reach.val().dx >= 0x80;
            self.upwards.next = self.reach.val().dy >= 0x80;
            self.moves_x.next = self.is_diagonal.val() || !self.is_steep.q.val();
            self.moves_y.next = self.is_diagonal.val() || self.is_steep.q.val();
        } else {
            self.leftwards.next = self.backwards.q.val();
            self.upwards.next = self.backwards.q.val();
            self.moves_x.next = true;
            self.moves_y.next = self.row_ends.val();
        }

        match self.step.q.val() {
            Step::Idle => {
                if self.start.val() {
                    self.step.d.next = Step::Begin;
                    self.working.d.next = true;
                }
            }
            Step::Begin => {
                self.backwards.d.next = self.goes_back.val();
                self.error.d.next = bit_cast::<9, 7>(self.major.q.val());
                if self.goes_back.val() {
                    self.x.d.next = self.job.val().x1;
                    self.y.d.next = self.job.val().y1;
                } else {
                    self.x.d.next = self.job.val().x0;
                    self.y.d.next = self.job.val().y0;
                }
                if !self.job.val().is_line
                    && ((self.job.val().x0 > self.job.val().x1) || (self.job.val().y0 > self.job.val().y1))
                {
                    self.step.d.next = Step::Idle;
                    self.working.d.next = false;
                } else if self.reads.val() {
                    self.step.d.next = Step::Read;
                } else {
                    self.step.d.next = Step::Write;
                }
            }
            Step::Read => {
                if self.granted.val() {
                    self.step.d.next = Step::Take;
                }
            }
            Step::Take => {
                self.step.d.next = Step::Write;
                self.taken.d.next = self.color.val();
                if self.job.val().is_dim && (self.color.val().red >= 4) {
                    self.taken.d.next.red = self.color.val().red >> 2;
                }
                if self.job.val().is_dim && (self.color.val().green >= 4) {
                    self.taken.d.next.green = self.color.val().green >> 2;
                }
                if self.job.val().is_dim && (self.color.val().blue >= 4) {
                    self.taken.d.next.blue = self.color.val().blue >> 2;
                }
            }
            _ => {
                if self.granted.val() {
                    self.error.d.next = self.summed.val();
                    if self.is_diagonal.val() {
                        self.error.d.next = self.summed.val() - self.whole_step.val();
                    }
                    if self.moves_y.val() && self.upwards.val() {
                        self.y.d.next = self.y.q.val() - 1;
                    } else if self.moves_y.val() {
                        self.y.d.next = self.y.q.val() + 1;
                    }
                    if !self.job.val().is_line && self.row_ends.val() && !self.backwards.q.val() {
                        self.x.d.next = self.job.val().x0;
                    } else if (self.backwards.q.val() && self.row_ends.val())
                        || (self.job.val().is_rectangle && !self.fills.val() && !self.on_end.val())
                    {
                        self.x.d.next = self.job.val().x1;
                    } else if self.moves_x.val() && self.leftwards.val() {
                        self.x.d.next = self.x.q.val() - 1;
                    } else if self.moves_x.val() {
                        self.x.d.next = self.x.q.val() + 1;
                    }
                    if self.finished.val() {
                        self.step.d.next = Step::Idle;
                        self.working.d.next = false;
                    } else if self.reads.val() {
                        self.step.d.next = Step::Read;
                    }
                }
            }
        }
        if self.reset.val() {
            self.step.d.next = Step::Idle;
            self.working.d.next = false;
        }

        self.request.next.read = self.step.q.val() == Step::Read;
        self.request.next.write = self.step.q.val() == Step::Write;
        self.request.next.x = bit_cast::<8, 7>(self.x.q.val());
        self.request.next.y = bit_cast::<8, 7>(self.y.q.val());
        if self.job.val().is_copy && self.request.val().write {
            self.request.next.x = bit_cast::<8, 7>(self.x.q.val()) + self.reach.val().dx;
            self.request.next.y = bit_cast::<8, 7>(self.y.q.val()) + self.reach.val().dy;
        }
        if self.reads.val() {
            self.request.next.color = self.taken.q.val();
        } else if self.job.val().is_rectangle && !self.on_side.val() && !self.on_end.val() {
            self.request.next.color = self.reach.val().fill;
        } else {
            self.request.next.color = self.reach.val().ink;
        }
        self.busy.next = self.working.q.val();
    }
}
