//! The two RAMs, their window and their address counter (commands 11h, 44h to 47h, 4Eh and 4Fh).

pub(super) const ROW_BYTES: usize = 22;
pub(super) const ROWS: usize = 296;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Plane {
    Bw,
    Red,
}

/// A checkerboard. Each side is 8 pixels times 2 to the power of its code, and one beyond the RAM never alternates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pattern {
    pub first: bool,
    pub height_code: u8,
    pub width_code: u8,
}

#[derive(Clone)]
pub(super) struct Ram(Vec<u8>);

impl Default for Ram {
    fn default() -> Self {
        Ram(vec![0; ROW_BYTES * ROWS])
    }
}

impl Ram {
    pub fn filled(ones: bool) -> Self {
        Ram(vec![if ones { 0xFF } else { 0 }; ROW_BYTES * ROWS])
    }

    /// Row by row.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// 0 outside the RAM.
    pub fn read(&self, x: usize, y: usize) -> u8 {
        Self::place(x, y).map_or(0, |place| self.0[place])
    }

    /// Returns whether there is RAM at that address.
    #[inline]
    pub fn write(&mut self, x: usize, y: usize, byte: u8) -> bool {
        Self::place(x, y).map(|place| self.0[place] = byte).is_some()
    }

    pub fn fill(&mut self, Pattern { first, height_code, width_code }: Pattern) {
        for (place, byte) in self.0.iter_mut().enumerate() {
            let squares = place % ROW_BYTES * 8 / (8 << width_code) + place / ROW_BYTES / (8 << height_code);
            *byte = if first == squares.is_multiple_of(2) { 0xFF } else { 0x00 };
        }
    }

    /// CRC-16/CCITT-FALSE.
    pub fn crc(&self) -> u16 {
        let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
        self.0.iter().fold(0xFFFF, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift))
    }

    fn place(x: usize, y: usize) -> Option<usize> {
        (x < ROW_BYTES && y < ROWS).then_some(y * ROW_BYTES + x)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub start: usize,
    pub end: usize,
    pub at: usize,
    pub increments: bool,
    /// All of the counter's bits: one that never meets the window's end wraps here.
    highest: usize,
}

impl Axis {
    /// Returns whether it went from the window's end to its start.
    fn step(&mut self) -> bool {
        let wraps = self.at == self.end;
        let stride = if self.increments { 1 } else { self.highest };
        self.at = if wraps { self.start } else { (self.at + stride) & self.highest };
        wraps
    }
}

#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub x: Axis,
    pub y: Axis,
    /// AM.
    pub y_first: bool,
}

impl Counter {
    pub const RESET: Counter = Counter {
        x: Axis { start: 0, end: ROW_BYTES - 1, at: 0, increments: true, highest: 0x3F },
        y: Axis { start: 0, end: ROWS - 1, at: 0, increments: true, highest: 0x1FF },
        y_first: false,
    };

    /// The x and y of this byte; the counter moves on to the next.
    #[inline]
    pub fn advance(&mut self) -> (usize, usize) {
        let place = (self.x.at, self.y.at);
        let (fast, slow) = if self.y_first { (&mut self.y, &mut self.x) } else { (&mut self.x, &mut self.y) };
        if fast.step() {
            slow.step();
        }
        place
    }
}
