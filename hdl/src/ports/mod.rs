//! A core's ports, declared once: for RustHDL, for the documented Verilog top, and for the testbench.

pub mod bench;
pub mod bytes;
mod macros;
pub mod packed;
pub mod view;

pub use macros::{pins, top};
pub(crate) use packed::check_packing;

/// What a port is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// The system clock.
    Clock,
    /// A pin of the original chip. One that goes both ways is `X_in`, `X_out` and `X_oe`.
    Pin,
    /// The port to the panel's driver chips.
    Panel,
    /// A setting of the analog circuits, or a reading from them. A reading may be tied low.
    Analog,
    /// A testbench's hold on the core's time; the Verilog top ties these off.
    Bench,
    /// The picture row by row, for the board.
    View,
    /// The host's bytes on the system clock, between a core and its stream or Wishbone port.
    Bytes,
    /// The byte stream that takes the place of the bus pins.
    Stream,
    /// The Wishbone slave that takes their place.
    Wishbone,
    /// The picture pixel by pixel, in place of the panel port.
    Pixel,
    /// The picture as a video signal, in place of the panel port.
    Video,
}

/// One port of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its group.
    pub group: Group,
    /// Its name within the group.
    pub field: &'static str,
    /// Whether the core reads it.
    pub is_input: bool,
    /// Its bits.
    pub width: usize,
    /// Its lowest bit among the inputs or among the outputs of [`Design::eval`](crate::Design::eval).
    pub offset: usize,
    /// What it means, and when it holds.
    pub doc: &'static str,
}

impl Port {
    /// Its name on the Verilog top.
    pub fn name(&self) -> String {
        match self.group {
            Group::Clock | Group::Pin | Group::Bytes => self.field.into(),
            Group::View => format!("view_{}", self.field),
            _ => self.inner_name().replace('$', "_"),
        }
    }

    /// Its name on the module inside the top.
    pub fn inner_name(&self) -> String {
        let group = match self.group {
            Group::Clock => "",
            Group::Pin => "pin$",
            Group::Panel => "panel$",
            Group::Analog => "analog$",
            Group::Bench => "bench$",
            Group::Stream => "stream$",
            Group::Wishbone => "wb$",
            Group::Pixel => "pixel$",
            Group::Video => "video$",
            Group::View | Group::Bytes => return format!("{}$0", self.field),
        };
        format!("{group}{}", self.field)
    }
}
