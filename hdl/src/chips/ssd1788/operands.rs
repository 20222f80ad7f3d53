//! The parameters of the graphic commands (sections 9.22 to 9.27).

use rust_hdl::prelude::*;

use super::settings::Actions;
use crate::ram::Color;

/// A graphic command; a clear is none of the four kinds.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Job {
    pub is_line: Bit,
    pub is_rectangle: Bit,
    pub is_copy: Bit,
    pub is_dim: Bit,
    pub x0: Bits<7>,
    pub y0: Bits<7>,
    pub x1: Bits<7>,
    pub y1: Bits<7>,
    /// Where a copy goes; otherwise the same as the end.
    pub to_x: Bits<7>,
    pub to_y: Bits<7>,
}

/// What follows from the coordinates, and the colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct Reach {
    /// From the start to `to_x` and `to_y`, signed; a cycle behind them.
    pub dx: Bits<8>,
    pub dy: Bits<8>,
    /// Their sizes; two cycles behind.
    pub width: Bits<7>,
    pub height: Bits<7>,
    pub pen_color: Color,
    pub fill: Color,
}

#[derive(LogicBlock, Fields, Default)]
pub struct Operands {
    pub clock: Signal<In, Clock>,
    pub actions: Signal<In, Actions>,
    /// Changes in the cycle after each operand.
    pub job: Signal<Out, Job>,
    pub reach: Signal<Out, Reach>,
    held: DFF<Job>,
    derived: DFF<Reach>,
    value: Signal<Local, Bits<8>>,
    x: Signal<Local, Bits<7>>,
    y: Signal<Local, Bits<7>>,
    pen_color: Signal<Local, Color>,
    fill: Signal<Local, Color>,
}

impl Logic for Operands {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held, derived);
        // A coordinate beyond the RAM counts as its edge.
        self.value.next = self.actions.val().value;
        self.x.next = bit_cast::<7, 8>(self.value.val());
        self.y.next = bit_cast::<7, 8>(self.value.val());
        if self.value.val() > 97 {
            self.x.next = 97.into();
        }
        if self.value.val() > 67 {
            self.y.next = 67.into();
        }

        self.pen_color.next = self.derived.q.val().pen_color;
        self.fill.next = self.derived.q.val().fill;
        if self.actions.val().operand {
            self.held.d.next.is_line = self.actions.val().figure == 0;
            self.held.d.next.is_rectangle = self.actions.val().figure == 1;
            self.held.d.next.is_copy = self.actions.val().figure == 2;
            self.held.d.next.is_dim = self.actions.val().figure == 3;
            match bit_cast::<3, 5>(self.actions.val().index).index() {
                0 => {
                    self.held.d.next.x0 = self.x.val();
                    // The colour of a clear, which has no parameter for it.
                    self.pen_color.next.red = 0.into();
                    self.pen_color.next.green = 0.into();
                    self.pen_color.next.blue = 0.into();
                }
                1 => self.held.d.next.y0 = self.y.val(),
                2 => {
                    self.held.d.next.x1 = self.x.val();
                    self.held.d.next.to_x = self.x.val();
                }
                3 => {
                    self.held.d.next.y1 = self.y.val();
                    self.held.d.next.to_y = self.y.val();
                }
                4 => {
                    self.pen_color.next.red = self.value.val().get_bits::<4>(4);
                    self.pen_color.next.green = self.value.val().get_bits::<4>(0);
                    if self.held.q.val().is_copy {
                        self.held.d.next.to_x = self.x.val();
                    }
                }
                5 => {
                    self.pen_color.next.blue = self.value.val().get_bits::<4>(0);
                    if self.held.q.val().is_copy {
                        self.held.d.next.to_y = self.y.val();
                    }
                }
                6 => {
                    self.fill.next.red = self.value.val().get_bits::<4>(4);
                    self.fill.next.green = self.value.val().get_bits::<4>(0);
                }
                _ => self.fill.next.blue = self.value.val().get_bits::<4>(0),
            }
        }
        self.derived.d.next.pen_color = self.pen_color.val();
        self.derived.d.next.fill = self.fill.val();

        self.derived.d.next.dx = bit_cast::<8, 7>(self.held.q.val().to_x) - bit_cast::<8, 7>(self.held.q.val().x0);
        self.derived.d.next.dy = bit_cast::<8, 7>(self.held.q.val().to_y) - bit_cast::<8, 7>(self.held.q.val().y0);
        self.derived.d.next.width = bit_cast::<7, 8>(self.derived.q.val().dx);
        self.derived.d.next.height = bit_cast::<7, 8>(self.derived.q.val().dy);
        if self.derived.q.val().dx >= 0x80 {
            self.derived.d.next.width = bits::<7>(0) - bit_cast::<7, 8>(self.derived.q.val().dx);
        }
        if self.derived.q.val().dy >= 0x80 {
            self.derived.d.next.height = bits::<7>(0) - bit_cast::<7, 8>(self.derived.q.val().dy);
        }
        self.job.next = self.held.q.val();
        self.reach.next = self.derived.q.val();
    }
}
