//! The order in which the 2-D engine visits a figure's pixels (the choices on the chip's page of the manual).

use rust_hdl::prelude::*;

use super::operands::{Job, Reach};

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Step {
    Idle,
    /// The direction follows from the last parameter, and the corners follow from the direction.
    Orient,
    Order,
    Begin,
    Walk,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Point {
    x: Bits<7>,
    y: Bits<7>,
}

/// Visits a pixel in each cycle in which it is not held.
#[derive(LogicBlock, Fields, Default)]
pub struct Walker {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// High with a job's last parameter.
    pub start: Signal<In, Bit>,
    /// Hold from the cycle after `start` while `busy` is high.
    pub job: Signal<In, Job>,
    pub reach: Signal<In, Reach>,
    pub fills: Signal<In, Bit>,
    /// High: it stays at this pixel. Only while `walking`, and never for a line.
    pub hold: Signal<In, Bit>,
    /// High while it is at a pixel.
    pub walking: Signal<Out, Bit>,
    pub x: Signal<Out, Bits<7>>,
    pub y: Signal<Out, Bits<7>>,
    /// Whether the pixel is within a rectangle's border; combinational.
    pub within_border: Signal<Out, Bit>,
    /// From the cycle after `start` through the last pixel; registered.
    pub busy: Signal<Out, Bit>,
    step: DFF<Step>,
    working: DFF<Bit>,
    is_empty: DFF<Bit>,
    /// A copy to a later place starts from the end, so that it reads each pixel before it overwrites it.
    backwards: DFF<Bit>,
    first: DFF<Point>,
    last: DFF<Point>,
    leftwards: DFF<Bit>,
    upwards: DFF<Bit>,
    /// High for a rectangle of which only the border is drawn.
    is_hollow: DFF<Bit>,
    at: DFF<Point>,
    in_first_column: DFF<Bit>,
    in_first_row: DFF<Bit>,
    /// A line's longer and shorter side, and the shorter less the longer.
    is_steep: DFF<Bit>,
    major: DFF<Bits<7>>,
    minor: DFF<Bits<7>>,
    shortfall: DFF<Bits<8>>,
    /// Bresenham's error: the next step is diagonal unless it is negative.
    error: DFF<Bits<8>>,
    in_last_column: Signal<Local, Bit>,
    in_last_row: Signal<Local, Bit>,
    has_arrived: Signal<Local, Bit>,
    is_diagonal: Signal<Local, Bit>,
    error_step: Signal<Local, Bits<8>>,
    x_step: Signal<Local, Bits<7>>,
    y_step: Signal<Local, Bits<7>>,
    /// The next pixel, and whether each of its coordinates is taken.
    ahead: Signal<Local, Point>,
    moves_x: Signal<Local, Bit>,
    moves_y: Signal<Local, Bit>,
}

impl Logic for Walker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_empty, backwards, first, last, leftwards, upwards, is_hollow);
        clock!(self, clock, is_steep, major, minor, shortfall);
        dff_setup!(self, clock, step, working, at, in_first_column, in_first_row, error);

        // All of this follows the operands as they come, and a line's ends come two bytes before its last.
        self.is_empty.d.next = !self.job.val().is_line
            && ((self.job.val().x0 > self.job.val().x1) || (self.job.val().y0 > self.job.val().y1));
        self.backwards.d.next = self.job.val().is_copy
            && ((self.job.val().to_y > self.job.val().y0)
                || ((self.job.val().to_y == self.job.val().y0) && (self.reach.val().dx < 0x80)));
        if self.backwards.q.val() {
            self.first.d.next.x = self.job.val().x1;
            self.first.d.next.y = self.job.val().y1;
            self.last.d.next.x = self.job.val().x0;
            self.last.d.next.y = self.job.val().y0;
        } else {
            self.first.d.next.x = self.job.val().x0;
            self.first.d.next.y = self.job.val().y0;
            self.last.d.next.x = self.job.val().x1;
            self.last.d.next.y = self.job.val().y1;
        }
        self.leftwards.d.next = self.backwards.q.val() || (self.job.val().is_line && (self.reach.val().dx >= 0x80));
        self.upwards.d.next = self.backwards.q.val() || (self.job.val().is_line && (self.reach.val().dy >= 0x80));
        self.is_hollow.d.next = self.job.val().is_rectangle && !self.fills.val();
        self.is_steep.d.next = self.reach.val().height > self.reach.val().width;
        if self.is_steep.q.val() {
            self.major.d.next = self.reach.val().height;
            self.minor.d.next = self.reach.val().width;
        } else {
            self.major.d.next = self.reach.val().width;
            self.minor.d.next = self.reach.val().height;
        }
        self.shortfall.d.next = bit_cast::<8, 7>(self.minor.q.val()) - bit_cast::<8, 7>(self.major.q.val());

        self.in_last_column.next = self.at.q.val().x == self.last.q.val().x;
        self.in_last_row.next = self.at.q.val().y == self.last.q.val().y;
        // A line ends with its longer side, so that it ends whatever the error has come to.
        self.has_arrived.next = (self.in_last_column.val() || (self.job.val().is_line && self.is_steep.q.val()))
            && (self.in_last_row.val() || (self.job.val().is_line && !self.is_steep.q.val()));
        self.is_diagonal.next = self.error.q.val() < 0x80;
        self.error_step.next = bit_cast::<8, 7>(self.minor.q.val());
        if self.is_diagonal.val() {
            self.error_step.next = self.shortfall.q.val();
        }
        self.x_step.next = 1.into();
        if self.leftwards.q.val() {
            self.x_step.next = 0x7F.into();
        }
        self.y_step.next = 1.into();
        if self.upwards.q.val() {
            self.y_step.next = 0x7F.into();
        }

        self.ahead.next.x = self.at.q.val().x + self.x_step.val();
        self.ahead.next.y = self.at.q.val().y + self.y_step.val();
        self.moves_x.next = true;
        self.moves_y.next = true;
        if self.step.q.val() != Step::Walk {
            self.ahead.next = self.first.q.val();
            self.in_first_column.d.next = true;
            self.in_first_row.d.next = true;
            self.error.d.next = self.shortfall.q.val() + (bit_cast::<8, 7>(self.major.q.val()) >> 1);
        } else if self.job.val().is_line {
            self.error.d.next = self.error.q.val() + self.error_step.val();
            self.moves_x.next = self.is_diagonal.val() || !self.is_steep.q.val();
            self.moves_y.next = self.is_diagonal.val() || self.is_steep.q.val();
        } else {
            self.moves_y.next = self.in_last_column.val();
            if self.in_last_column.val() {
                self.ahead.next.x = self.first.q.val().x;
            } else if self.is_hollow.q.val() && !self.in_first_row.q.val() && !self.in_last_row.val() {
                self.ahead.next.x = self.last.q.val().x;
            }
            if !self.hold.val() {
                self.in_first_column.d.next = self.in_last_column.val();
                self.in_first_row.d.next = self.in_first_row.q.val() && !self.in_last_column.val();
            }
        }
        // `hold` comes late in its cycle, so it has the last word.
        if self.moves_x.val() && !self.hold.val() {
            self.at.d.next.x = self.ahead.val().x;
        }
        if self.moves_y.val() && !self.hold.val() {
            self.at.d.next.y = self.ahead.val().y;
        }

        match self.step.q.val() {
            Step::Idle => {
                self.working.d.next = self.start.val();
                if self.start.val() {
                    self.step.d.next = Step::Orient;
                }
            }
            Step::Orient => self.step.d.next = Step::Order,
            Step::Order => self.step.d.next = Step::Begin,
            Step::Begin => {
                self.working.d.next = !self.is_empty.q.val();
                self.step.d.next = Step::Walk;
                if self.is_empty.q.val() {
                    self.step.d.next = Step::Idle;
                }
            }
            _ => {
                if self.has_arrived.val() && !self.hold.val() {
                    self.step.d.next = Step::Idle;
                    self.working.d.next = false;
                }
            }
        }
        if self.reset.val() {
            self.step.d.next = Step::Idle;
            self.working.d.next = false;
        }

        self.walking.next = self.step.q.val() == Step::Walk;
        self.x.next = self.at.q.val().x;
        self.y.next = self.at.q.val().y;
        self.within_border.next = self.job.val().is_rectangle
            && !(self.in_first_column.q.val() || self.in_last_column.val())
            && !(self.in_first_row.q.val() || self.in_last_row.val());
        self.busy.next = self.working.q.val();
    }
}
