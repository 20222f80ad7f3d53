//! The picture at any x and y that a design asks for.

use rust_hdl::prelude::*;

use super::GlassWiring;
use super::row_buffer::RowBuffer;
use crate::core::Panel;
use crate::ports::pins;
use crate::ports::view::{RowPixels, RowRequest};

pins! {
    /// A pixel can be asked for in every cycle. Each output comes straight from a flip-flop.
    pub struct PixelPins {
        /// The column, from 0 at the left.
        pub x: Signal<In, Bits<8>>,
        /// The row, from 0 at the top. While it stays, the row below it is fetched ahead.
        pub y: Signal<In, Bits<8>>,
        /// Three cycles after `pixel_x` and `pixel_y`: high with that pixel's shade, and low while its row is being fetched.
        pub valid: Signal<Out, Bit>,
        /// With `pixel_valid`: the shade, from 0 for black to 255; 0 outside the picture.
        pub red: Signal<Out, Bits<8>>,
        /// The same. On a glass without colours, all three are equal.
        pub green: Signal<Out, Bits<8>>,
        /// The same.
        pub blue: Signal<Out, Bits<8>>,
    }
}

#[derive(LogicBlock, Fields, WithDefaults)]
pub struct PixelPort {
    pub clock: Signal<In, Clock>,
    pub pixel: PixelPins,
    /// To and from the core's view.
    pub request: Signal<Out, RowRequest>,
    pub pixels: Signal<In, RowPixels>,
    rows: RowBuffer,
}

impl PixelPort {
    pub fn new(panel: Panel, glass: &GlassWiring) -> Self {
        with_defaults!(PixelPort { rows: RowBuffer::new(panel, glass) })
    }
}

impl Logic for PixelPort {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rows);
        self.rows.x.next = self.pixel.x.val();
        self.rows.y.next = self.pixel.y.val();
        self.rows.refresh.next = true;
        self.rows.view_is_free.next = true;
        self.rows.pixels.next = self.pixels.val();
        self.request.next = self.rows.request.val();
        self.pixel.valid.next = self.rows.valid.val();
        self.pixel.red.next = self.rows.color.val().get_bits::<8>(16);
        self.pixel.green.next = self.rows.color.val().get_bits::<8>(8);
        self.pixel.blue.next = self.rows.color.val().get_bits::<8>(0);
    }
}
