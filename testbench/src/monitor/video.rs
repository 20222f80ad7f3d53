//! A monitor that locks to the frame sync of a video signal, and holds each pixel after it against the mode.

use comseg_hdl::{VideoMode, VideoTiming};

/// The pins in one pixel.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub de: bool,
    pub hsync: bool,
    pub vsync: bool,
    pub color: [u8; 3],
}

pub(crate) struct Screen {
    mode: VideoMode,
    was_in_vsync: bool,
    /// The pixels so far: since a frame sync began, once one has.
    pixels: usize,
    is_locked: bool,
    visible: Vec<[u8; 3]>,
}

/// Whether `place`, counted from the start of the sync pulse, has that pin high, and which visible pixel or line it is.
fn locate(timing: VideoTiming, place: usize) -> (bool, Option<usize>) {
    let visible = place.checked_sub(timing.sync + timing.back_porch).filter(|&visible| visible < timing.visible);
    ((place < timing.sync) == timing.sync_is_high, visible)
}

impl Screen {
    pub fn new(mode: VideoMode) -> Self {
        let visible = vec![[0; 3]; mode.across.visible * mode.down.visible];
        Screen { mode, was_in_vsync: true, pixels: 0, is_locked: false, visible }
    }

    fn frame_pixels(&self) -> usize {
        self.mode.across.total() * self.mode.down.total()
    }

    /// The whole frames that it has seen.
    pub fn frames(&self) -> usize {
        if self.is_locked { self.pixels / self.frame_pixels() } else { 0 }
    }

    pub fn take(&mut self, Sample { de, hsync, vsync, color }: Sample) -> Result<(), String> {
        let VideoMode { across, down, .. } = self.mode;
        let in_vsync = vsync == down.sync_is_high;
        if !std::mem::replace(&mut self.was_in_vsync, in_vsync) && in_vsync && !self.is_locked {
            (self.is_locked, self.pixels) = (true, 0);
        }
        let (pixel, line) = (self.pixels % across.total(), self.pixels / across.total() % down.total());
        self.pixels += 1;
        if !self.is_locked {
            return if self.pixels <= 2 * self.frame_pixels() {
                Ok(())
            } else {
                Err("the video has no frame sync".into())
            };
        }
        let ((line_sync, x), (frame_sync, y)) = (locate(across, pixel), locate(down, line));
        let place = x.zip(y).map(|(x, y)| y * across.visible + x);
        let wrong = [("hsync", hsync != line_sync), ("vsync", vsync != frame_sync), ("de", de != place.is_some())];
        if let Some((pin, _)) =
            wrong.into_iter().chain([("red", !de && color != [0; 3])]).find(|&(_, is_wrong)| is_wrong)
        {
            return Err(format!("`video_{pin}` is wrong {line} lines and {pixel} pixels after the frame sync began"));
        }
        place.into_iter().for_each(|place| self.visible[place] = color);
        Ok(())
    }

    /// The rows of a picture of that size, which must be in the middle of a black screen at `scale`.
    pub fn picture(&self, (width, height): (usize, usize), scale: usize) -> Result<Vec<Vec<[u8; 3]>>, String> {
        let across = self.mode.across.visible;
        let (left, top) = ((across - width * scale) / 2, (self.mode.down.visible - height * scale) / 2);
        let row = |y| Vec::from_iter((0..width).map(|x| self.visible[(top + y * scale) * across + left + x * scale]));
        let rows = Vec::from_iter((0..height).map(row));
        let pictured = |place: usize| {
            let (x, y) = ((place % across).checked_sub(left)?, (place / across).checked_sub(top)?);
            rows.get(y / scale)?.get(x / scale).copied()
        };
        match (0..self.visible.len()).find(|&place| self.visible[place] != pictured(place).unwrap_or_default()) {
            Some(place) => Err(format!("the video's pixel {}, {} is out of place", place % across, place / across)),
            None => Ok(rows),
        }
    }
}
