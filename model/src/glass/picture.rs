//! A picture in memory.

/// 8-bit pixels, gray or RGB, row by row from the top left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    width: usize,
    height: usize,
    channels: usize,
    samples: Vec<u8>,
}

/// How one picture differs from another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference {
    /// In width and height.
    Size {
        /// The picture's.
        actual: (usize, usize),
        /// The expected picture's.
        expected: (usize, usize),
    },
    /// In some pixels.
    Pixels {
        /// How many.
        count: usize,
        /// The x and y of the first.
        first: (usize, usize),
        /// Its value.
        actual: Vec<u8>,
        /// Its expected value.
        expected: Vec<u8>,
    },
}

impl std::fmt::Display for Difference {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let value = |pixel: &[u8]| pixel.iter().map(u8::to_string).collect::<Vec<_>>().join("/");
        match self {
            Difference::Size { actual: (width, height), expected } => {
                write!(f, "the picture is {width} x {height}, not {} x {}", expected.0, expected.1)
            }
            Difference::Pixels { count, first: (x, y), actual, expected } => {
                let (actual, expected) = (value(actual), value(expected));
                write!(f, "{count} pixel(s) differ; the first, at x {x}, y {y}, is {actual} and not {expected}")
            }
        }
    }
}

/// One character for each pixel, from a space for white to a full block for black: a snapshot that people can read.
impl std::fmt::Display for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let shade =
            |x, y| ['█', '▓', '▒', '░', ' '][(self.color(x, y).map(usize::from).iter().sum::<usize>() + 96) / 192];
        (0..self.height).try_for_each(|y| writeln!(f, "|{}|", (0..self.width).map(|x| shade(x, y)).collect::<String>()))
    }
}

impl Picture {
    /// A gray picture of the values that `value` gives for each x and y.
    pub fn gray(width: usize, height: usize, value: impl Fn(usize, usize) -> u8) -> Self {
        Self::draw(width, height, |x, y| [value(x, y)])
    }

    /// A colour picture of the red, green and blue that `value` gives for each x and y.
    pub fn rgb(width: usize, height: usize, value: impl Fn(usize, usize) -> [u8; 3]) -> Self {
        Self::draw(width, height, value)
    }

    fn draw<const CHANNELS: usize>(
        width: usize,
        height: usize,
        value: impl Fn(usize, usize) -> [u8; CHANNELS],
    ) -> Self {
        let samples = (0..width * height).flat_map(|index| value(index % width, index / width)).collect();
        Picture { width, height, channels: CHANNELS, samples }
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether a pixel is one sample and not three.
    pub fn is_gray(&self) -> bool {
        self.channels == 1
    }

    /// The samples of all pixels, row by row.
    pub fn samples(&self) -> &[u8] {
        &self.samples
    }

    /// The samples of one pixel.
    ///
    /// # Panics
    /// If the pixel is outside the picture.
    pub fn pixel(&self, x: usize, y: usize) -> &[u8] {
        assert!(x < self.width && y < self.height, "pixel {x},{y} is outside the picture");
        &self.samples[(y * self.width + x) * self.channels..][..self.channels]
    }

    /// One pixel as red, green and blue. Panics as [`Picture::pixel`] does.
    pub fn color(&self, x: usize, y: usize) -> [u8; 3] {
        let pixel = self.pixel(x, y);
        std::array::from_fn(|channel| pixel[channel % self.channels])
    }

    /// How this picture differs from `expected` by more than `tolerance` in some channel, if it does.
    pub fn difference(&self, expected: &Picture, tolerance: u8) -> Option<Difference> {
        if (self.width, self.height) != (expected.width, expected.height) {
            let expected = (expected.width, expected.height);
            return Some(Difference::Size { actual: (self.width, self.height), expected });
        }
        let places = (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)));
        let mut differing = places.filter(|&(x, y)| {
            self.color(x, y).into_iter().zip(expected.color(x, y)).any(|(a, b)| a.abs_diff(b) > tolerance)
        });
        let (x, y) = differing.next()?;
        Some(Difference::Pixels {
            count: differing.count() + 1,
            first: (x, y),
            actual: self.pixel(x, y).to_vec(),
            expected: expected.pixel(x, y).to_vec(),
        })
    }
}

/// The part of the image pixel at this place of a row or column that lies on an electrode, where `scale` image pixels
/// make a pixel. From a scale of 2 the gaps between the electrodes show.
pub(super) fn coverage(place: usize, scale: usize) -> f64 {
    /// The part of a pixel's pitch that is the gap to the next.
    const GAP: f64 = 0.12;
    if scale == 1 { 1.0 } else { (scale as f64 * (1.0 - GAP) - (place % scale) as f64).clamp(0.0, 1.0) }
}
