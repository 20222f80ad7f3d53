//! What changes from frame to frame by itself: scrolling (section 10.2) and fading (section 10.3.1).

use super::{ROWS, ScrollSetup};
use crate::chip::{Registers, registers};
use crate::ram::{Cells, PagedRam};

/// From full brightness to dark.
pub(super) const FADE_STEPS: u8 = 15;

/// Table 9-1: the frames between two steps of a scroll, for a code of three bits.
pub const fn scroll_interval(code: u8) -> u16 {
    [5, 64, 128, 256, 3, 4, 25, 2][code as usize % 8]
}

/// Counts the frames until the next step.
#[derive(Clone, Copy, Default)]
struct FrameCounter {
    /// `None` until a frame has begun.
    left: Option<u64>,
}

impl FrameCounter {
    /// The steps that are due as `frames` more begin.
    fn steps(&mut self, frames: u64, interval: u16) -> u64 {
        let interval = u64::from(interval);
        let left = match self.left {
            None if frames == 0 => return 0,
            None => interval + 1,
            Some(left) => left,
        };
        let beyond = frames.checked_sub(left);
        self.left = Some(beyond.map_or_else(|| left - frames, |beyond| interval - beyond % interval));
        beyond.map_or(0, |beyond| 1 + beyond / interval)
    }
}

#[derive(Clone)]
pub(super) struct Scroll {
    /// `Some` while it is active.
    counter: Option<FrameCounter>,
    is_left: bool,
    first_page: u8,
    last_page: u8,
    interval: u16,
    rise: u8,
    fixed_rows: u8,
    area_rows: u8,
    /// The rows by which the area has moved up; less than its height, or else 0.
    risen: u8,
}

impl Scroll {
    pub const RESET: Scroll = Scroll {
        counter: None,
        is_left: false,
        first_page: 0,
        last_page: 0,
        interval: scroll_interval(0),
        rise: 0,
        fixed_rows: 0,
        area_rows: ROWS as u8,
        risen: 0,
    };

    pub fn is_active(&self) -> bool {
        self.counter.is_some()
    }

    pub fn registers(&self) -> Registers {
        registers! {
            scrolling: self.is_active(),
            scroll_direction: if self.is_left { "left" } else { "right" },
            scroll_first_page: self.first_page,
            scroll_last_page: self.last_page,
            scroll_interval: self.interval,
            scroll_vertical_offset: self.rise,
            scroll_fixed_rows: self.fixed_rows,
            scroll_area_rows: self.area_rows,
        }
    }

    pub fn set_active(&mut self, active: bool) {
        self.counter = active.then(FrameCounter::default);
        if !active {
            self.risen = 0;
        }
    }

    pub fn set_up(&mut self, setup: ScrollSetup) {
        self.is_left = setup.is_left;
        self.first_page = setup.first_page.unwrap_or(self.first_page);
        self.interval = setup.interval.unwrap_or(self.interval);
        self.last_page = setup.last_page.unwrap_or(self.last_page);
        self.rise = setup.rise.unwrap_or(self.rise);
    }

    pub fn set_area(&mut self, fixed_rows: Option<u8>, rows: Option<u8>) {
        self.fixed_rows = fixed_rows.unwrap_or(self.fixed_rows);
        self.area_rows = rows.unwrap_or(self.area_rows);
        self.raise(0);
    }

    /// Lets `frames` begin. `ram` is in the order of the SEGs.
    pub fn count(&mut self, frames: u64, ram: &mut PagedRam, is_remapped: bool) {
        let steps = self.counter.as_mut().map_or(0, |counter| counter.steps(frames, self.interval));
        if steps == 0 {
            return;
        }
        let (columns, _) = ram.size();
        let places = (steps % columns as u64) as usize;
        for page in self.first_page..=self.last_page {
            ram.rotate_page(page.into(), if self.is_left == is_remapped { places } else { columns - places });
        }
        self.raise(u128::from(steps) * u128::from(self.rise));
    }

    fn raise(&mut self, rows: u128) {
        self.risen = (u128::from(self.risen) + rows).checked_rem(self.area_rows.into()).unwrap_or(0) as u8;
    }

    /// The row whose pixels `row` shows.
    pub fn source_of(&self, row: usize) -> usize {
        let (top, height) = (usize::from(self.fixed_rows), usize::from(self.area_rows));
        match row.checked_sub(top).filter(|&place| place < height) {
            Some(place) => (top + (place + usize::from(self.risen)) % height) % ROWS,
            None => row,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FadeMode {
    Off,
    Out,
    Blink,
}

#[derive(Clone)]
pub(super) struct Fade {
    mode: FadeMode,
    interval: u16,
    counter: FrameCounter,
    /// The steps so far, within one period of a blink.
    steps: u8,
}

impl Fade {
    pub fn new(mode: FadeMode, interval: u16) -> Self {
        Fade { mode, interval, counter: FrameCounter::default(), steps: 0 }
    }

    pub fn is_active(&self) -> bool {
        self.mode != FadeMode::Off
    }

    pub fn registers(&self) -> Registers {
        registers! { fade: ["off", "fade out", "blink"][self.mode as usize], fade_interval: self.interval }
    }

    /// Lets `frames` begin.
    pub fn count(&mut self, frames: u64) {
        let (steps, all) = (u64::from(self.steps) + self.counter.steps(frames, self.interval), u64::from(FADE_STEPS));
        self.steps = match self.mode {
            FadeMode::Off => 0,
            FadeMode::Out => steps.min(all) as u8,
            FadeMode::Blink => (steps % (2 * all)) as u8,
        };
    }

    /// By how many steps the display is darker.
    pub fn level(&self) -> u8 {
        self.steps.min(2 * FADE_STEPS - self.steps)
    }
}
