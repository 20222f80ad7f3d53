//! The picture as a video signal, at a whole scale in the middle of a black screen.

// RustHDL derives methods without documentation.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use super::raster::Axis;
use super::row_buffer::{PIXEL_LATENCY, RowBuffer};
use super::{GlassWiring, VideoMode};
use crate::core::Panel;
use crate::error::BuildError;
use crate::ports::pins;
use crate::ports::view::{RowPixels, RowRequest};

pins! {
    /// Each follows one flip-flop, and so has no glitch.
    pub struct VideoPins {
        /// The pixel clock's enable: high in the last cycle of each pixel, and always if a pixel lasts one cycle.
        pub ce: Signal<Out, Bit>,
        /// Data enable: high in the visible part of the screen.
        pub de: Signal<Out, Bit>,
        /// The line sync, with the mode's polarity.
        pub hsync: Signal<Out, Bit>,
        /// The frame sync, with the mode's polarity. It changes as a line sync begins.
        pub vsync: Signal<Out, Bit>,
        /// From 0 to 255, and 0 outside the picture.
        pub red: Signal<Out, Bits<8>>,
        /// The same. On a glass without colours, all three are equal.
        pub green: Signal<Out, Bits<8>>,
        /// The same.
        pub blue: Signal<Out, Bits<8>>,
    }
}

/// Where the beam is.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Beam {
    pixel_ends: Bit,
    is_visible: Bit,
    in_hsync: Bit,
    in_vsync: Bit,
}

/// Takes the beam over the screen. While one row of the picture is on it, the next is fetched.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct Video {
    pub clock: Signal<In, Clock>,
    pub video: VideoPins,
    /// High while the core's view can be asked.
    pub view_is_free: Signal<In, Bit>,
    /// To and from the view.
    pub request: Signal<Out, RowRequest>,
    pub pixels: Signal<In, RowPixels>,
    across: Axis,
    down: Axis,
    rows: RowBuffer,
    /// The cycles of this pixel so far.
    cycle: DFF<Bits<6>>,
    /// The beam, as late as the colour is.
    delay: [DFF<Beam>; PIXEL_LATENCY],
    last_cycle: Constant<Bits<6>>,
    is_undivided: Constant<Bit>,
    steps_at_line_start: Constant<Bit>,
    hsync_is_low: Constant<Bit>,
    vsync_is_low: Constant<Bit>,
}

impl Video {
    /// The picture of `panel` behind `glass`, on a system clock of `clock_hz`.
    pub fn new(panel: Panel, glass: &GlassWiring, mode: VideoMode, clock_hz: u64) -> Result<Self, BuildError> {
        let (cycles, scale) = (mode.cycles_a_pixel(clock_hz)?, mode.scale_for(panel, glass, clock_hz)?);
        Ok(with_defaults!(Video {
            across: Axis::new(mode.across, glass.columns.len(), scale),
            down: Axis::new(mode.down, glass.rows.len(), scale),
            rows: RowBuffer::new(panel, glass),
            last_cycle: Constant::new((cycles - 1).to_bits()),
            is_undivided: Constant::new(cycles == 1),
            steps_at_line_start: Constant::new(false),
            hsync_is_low: Constant::new(!mode.across.sync_is_high),
            vsync_is_low: Constant::new(!mode.down.sync_is_high),
        }))
    }

    /// The same with a frame sync that changes as a line's visible part begins, and not with the line sync.
    #[must_use]
    pub fn with_frames_from_line_start(self) -> Self {
        Video { steps_at_line_start: Constant::new(true), ..self }
    }
}

impl Logic for Video {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, across, down, rows, cycle);
        self.across.step.next = self.is_undivided.val() || (self.cycle.q.val() == self.last_cycle.val());
        self.down.step.next = self.across.step.val() && self.across.before_sync.val();
        if self.steps_at_line_start.val() {
            self.down.step.next = self.across.step.val() && self.across.before_visible.val();
        }
        self.cycle.d.next = self.cycle.q.val() + 1;
        if self.across.step.val() {
            self.cycle.d.next = 0.into();
        }

        self.rows.x.next = 255.into();
        if self.across.in_picture.val() && self.down.in_picture.val() {
            self.rows.x.next = self.across.place.val();
        }
        self.rows.y.next = self.down.place.val();
        self.rows.refresh.next = self.down.in_sync.val();
        self.rows.view_is_free.next = self.view_is_free.val();
        self.rows.pixels.next = self.pixels.val();
        self.request.next = self.rows.request.val();

        self.delay[0].d.next.pixel_ends = self.across.step.val();
        self.delay[0].d.next.is_visible = self.across.is_visible.val() && self.down.is_visible.val();
        self.delay[0].d.next.in_hsync = self.across.in_sync.val();
        self.delay[0].d.next.in_vsync = self.down.in_sync.val();
        self.delay[1].d.next = self.delay[0].q.val();
        self.delay[2].d.next = self.delay[1].q.val();
        for i in 0..3 {
            self.delay[i].clock.next = self.clock.val();
        }
        self.video.ce.next = self.delay[2].q.val().pixel_ends;
        self.video.de.next = self.delay[2].q.val().is_visible;
        self.video.hsync.next = self.delay[2].q.val().in_hsync != self.hsync_is_low.val();
        self.video.vsync.next = self.delay[2].q.val().in_vsync != self.vsync_is_low.val();
        self.video.red.next = self.rows.color.val().get_bits::<8>(16);
        self.video.green.next = self.rows.color.val().get_bits::<8>(8);
        self.video.blue.next = self.rows.color.val().get_bits::<8>(0);
    }
}

/// A video port that has the core's view to itself.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct VideoPort {
    pub clock: Signal<In, Clock>,
    pub video: VideoPins,
    /// To and from the core's view.
    pub request: Signal<Out, RowRequest>,
    pub pixels: Signal<In, RowPixels>,
    signal: Video,
}

impl VideoPort {
    pub fn new(signal: Video) -> Self {
        with_defaults!(VideoPort { signal })
    }
}

impl Logic for VideoPort {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, signal);
        self.signal.view_is_free.next = true;
        self.signal.pixels.next = self.pixels.val();
        self.request.next = self.signal.request.val();
        VideoPins::link(&mut self.video, &mut self.signal.video);
    }
}
