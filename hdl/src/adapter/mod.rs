//! Blocks between a core and someone else's design: a stream or Wishbone port in place of the bus pins, and a pixel or
//! video port in place of the panel port.

mod glass_wiring;
mod pixels;
mod raster;
mod row_buffer;
mod stream;
mod video;
mod video_mode;
mod wishbone;

use rust_hdl::prelude::*;

pub use glass_wiring::GlassWiring;
pub use row_buffer::{PIXEL_LATENCY, row_cycles};
pub use video::Video;
pub use video_mode::{VideoMode, VideoTiming};

use crate::bus::Access;
use crate::core::Core;
use crate::error::BuildError;
use crate::ports::bytes::Reply;
use crate::ports::packed::Listed;
use crate::ports::{Group, Port};
use crate::verilog::{Described, Unit};

/// One such block, as a Verilog top needs it.
pub struct Adapter {
    /// What the top calls its instance.
    pub name: &'static str,
    /// Its module.
    pub unit: Unit,
    /// The ports that the top gains.
    pub ports: Vec<Port>,
    /// Its other ports but for the clock, each with the port of the core that it meets, by its name in the top. One whose
    /// port the core lacks is tied low.
    pub links: &'static [(&'static str, &'static str)],
}

const TO_VIEW: [(&str, &str); 2] = [("request", "view_ask"), ("pixels", "view_sight")];
const TO_BYTES: [(&str, &str); 4] =
    [("res_n", "res_n"), ("access", "bytes_in"), ("reply", "bytes_out"), ("busy", "busy")];

impl Adapter {
    fn new<Pins: Listed>(
        block: impl Block + Described + 'static,
        (top, name): (&str, &'static str),
        group: Group,
        links: &'static [(&'static str, &'static str)],
    ) -> Self {
        let mut ports = Vec::new();
        Pins::list(group, &mut ports);
        Adapter { name, unit: Unit::new(block, &format!("{top}_{name}")), ports, links }
    }

    /// The byte stream for the top module `top`.
    pub fn stream(top: &str) -> Self {
        Self::new::<stream::StreamPins>(stream::StreamPort::default(), (top, "stream"), Group::Stream, &TO_BYTES[..3])
    }

    /// The Wishbone slave.
    pub fn wishbone(top: &str) -> Self {
        Self::new::<wishbone::WishbonePins>(
            wishbone::Wishbone::default(),
            (top, "wishbone"),
            Group::Wishbone,
            &TO_BYTES,
        )
    }

    /// The pixel port for `core` behind `glass`, or in pin order.
    pub fn pixels(top: &str, core: &Core, glass: Option<&GlassWiring>) -> Result<Self, BuildError> {
        let block = pixels::PixelPort::new(core.panel, &GlassWiring::upright(core, glass)?);
        Ok(Self::new::<pixels::PixelPins>(block, (top, "pixels"), Group::Pixel, &TO_VIEW))
    }

    /// The video port for the same, on a system clock of `clock_hz`.
    pub fn video(
        top: &str,
        core: &Core,
        glass: Option<&GlassWiring>,
        mode: VideoMode,
        clock_hz: u64,
    ) -> Result<Self, BuildError> {
        let block = video::VideoPort::new(Video::new(core.panel, &GlassWiring::upright(core, glass)?, mode, clock_hz)?);
        Ok(Self::new::<video::VideoPins>(block, (top, "video"), Group::Video, &TO_VIEW))
    }

    /// The further ports that [`Options::stream`](crate::Options::stream) gives a core.
    pub fn byte_ports() -> [Port; 2] {
        let port = |field, is_input, width, doc| Port { group: Group::Bytes, field, is_input, width, offset: 0, doc };
        [
            port("bytes_in", true, Access::BITS, "What the host does."),
            port("bytes_out", false, Reply::BITS, "What it gets."),
        ]
    }
}
