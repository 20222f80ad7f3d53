//! The timing of a video signal, and the size of the picture in it.

use std::fmt;

use super::{GlassWiring, row_cycles};
use crate::core::Panel;
use crate::error::BuildError;

/// The modes that have a name, all at 60 Hz: VESA's DMT, and CTA-861 for those of television.
const NAMED: [(&str, &str); 6] = [
    ("640x480", "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"),
    ("720x480", "27 720 736 798 858 480 489 495 525 -hsync -vsync"),
    ("800x600", "40 800 840 968 1056 600 601 605 628 +hsync +vsync"),
    ("1024x768", "65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync"),
    ("1280x720", "74.25 1280 1390 1430 1650 720 725 730 750 +hsync +vsync"),
    ("1920x1080", "148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync"),
];

/// What the counters hold.
const MOST_POSITIONS: usize = 4096;
const MOST_CYCLES: usize = 64;
const MOST_SCALE: usize = 256;
/// How far the pixel clock may be from the mode's. 25 MHz is usual for 25.175.
const TOLERANCE: f64 = 0.01;

/// One side of the screen, in pixels or lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VideoTiming {
    /// The visible part.
    pub visible: usize,
    /// From there to the sync pulse.
    pub front_porch: usize,
    /// The sync pulse.
    pub sync: usize,
    /// From there to the visible part.
    pub back_porch: usize,
    /// The pulse's level.
    pub sync_is_high: bool,
}

impl VideoTiming {
    /// All four parts.
    pub fn total(self) -> usize {
        self.visible + self.front_porch + self.sync + self.back_porch
    }

    /// From a modeline's four numbers, which must rise.
    fn new(ends: &[usize], sync_is_high: bool) -> Option<Self> {
        let &[visible, front, sync, total] = ends else { return None };
        (0 < visible && visible < front && front < sync && sync < total && total <= MOST_POSITIONS).then(|| {
            VideoTiming {
                visible,
                front_porch: front - visible,
                sync: sync - front,
                back_porch: total - sync,
                sync_is_high,
            }
        })
    }
}

/// A progressive video mode. It is read from a name such as `800x600`, or from an X11 modeline, and is shown as the latter.
///
/// ```
/// use comseg_hdl::VideoMode;
///
/// let mode: VideoMode = "9 480 482 523 525 272 274 284 286 -hsync -vsync".parse()?;
/// assert_eq!((mode.across.visible, mode.down.total()), (480, 286));
/// assert_eq!("640x480".parse(), Ok(VideoMode::default()));
/// # Ok::<(), comseg_hdl::BuildError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VideoMode {
    /// The pixel clock.
    pub pixel_hz: u64,
    /// A line.
    pub across: VideoTiming,
    /// A frame.
    pub down: VideoTiming,
    /// The screen's pixels for one of the picture's, each way. `None` is the most that fit.
    pub scale: Option<usize>,
}

impl Default for VideoMode {
    /// 640 x 480 at 60 Hz.
    fn default() -> Self {
        Self::of_modeline(NAMED[0].1).expect("the table has modelines")
    }
}

impl VideoMode {
    /// The modes that can be asked for by name.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.into_iter().map(|(name, _)| name)
    }

    /// The word `Modeline` and the name in quotes after it may be left out.
    fn of_modeline(text: &str) -> Option<Self> {
        let words = text.rsplit('"').next()?.to_lowercase();
        let words = Vec::from_iter(words.split_whitespace());
        let (megahertz, rest) = words.split_first()?;
        let (numbers, flags) = rest.split_at_checked(8)?;
        let numbers = numbers.iter().map(|number| number.parse().ok()).collect::<Option<Vec<usize>>>()?;
        let megahertz = megahertz.parse::<f64>().ok().filter(|megahertz| (0.1..=1000.0).contains(megahertz))?;
        flags.iter().all(|flag| ["+hsync", "-hsync", "+vsync", "-vsync"].contains(flag)).then_some(VideoMode {
            pixel_hz: (megahertz * 1e6).round() as u64,
            across: VideoTiming::new(&numbers[..4], flags.contains(&"+hsync"))?,
            down: VideoTiming::new(&numbers[4..], flags.contains(&"+vsync"))?,
            scale: None,
        })
    }

    /// The cycles of a system clock of `clock_hz` in a pixel.
    pub fn cycles_a_pixel(&self, clock_hz: u64) -> Result<usize, BuildError> {
        let ratio = clock_hz as f64 / self.pixel_hz as f64;
        if (1.0..=MOST_CYCLES as f64).contains(&ratio.round()) && (ratio / ratio.round() - 1.0).abs() <= TOLERANCE {
            return Ok(ratio.round() as usize);
        }
        let [pixel, clock] = [self.pixel_hz, clock_hz].map(|hz| hz as f64 / 1e6);
        let fitting = (self.pixel_hz * ratio.ceil().min(MOST_CYCLES as f64) as u64) as f64 / 1e6;
        Err(BuildError(format!(
            "the clock must be 1 to {MOST_CYCLES} times the mode's pixel clock of {pixel} MHz, to within 1%; \
             {clock} MHz is not, and {fitting} MHz would be"
        )))
    }

    /// The scale at which it shows `glass` on `panel`. A row must stay on the screen while the next is fetched.
    pub fn scale_for(&self, panel: Panel, glass: &GlassWiring, clock_hz: u64) -> Result<usize, BuildError> {
        let (columns, rows) = (glass.columns.len().max(1), glass.rows.len().max(1));
        let (width, height) = (self.across.visible, self.down.visible);
        let most = (width / columns).min(height / rows).min(MOST_SCALE);
        let least = row_cycles(panel).div_ceil(self.across.total() * self.cycles_a_pixel(clock_hz)?);
        let scale = self.scale.unwrap_or(most);
        let picture = format!("a picture of {columns} x {rows} on a screen of {width} x {height}");
        Err(BuildError(match scale {
            _ if most == 0 => format!("there is no room for {picture}"),
            _ if least > most => format!("the lines are too short to fetch the rows of {picture}; take a faster clock"),
            _ if (least..=most).contains(&scale) => return Ok(scale),
            _ => format!("at this clock, {picture} takes a scale of {least} to {most}, not {scale}"),
        }))
    }
}

impl std::str::FromStr for VideoMode {
    type Err = BuildError;

    fn from_str(text: &str) -> Result<Self, BuildError> {
        let named = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
        Self::of_modeline(named.map_or(text, |(_, modeline)| modeline)).ok_or_else(|| {
            BuildError(format!(
                "a video mode is {}, or a modeline such as \"{}\", in which each four numbers rise to at most {MOST_POSITIONS}",
                Vec::from_iter(Self::names()).join(", "),
                NAMED[0].1
            ))
        })
    }
}

impl fmt::Display for VideoMode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.pixel_hz as f64 / 1e6)?;
        for timing @ VideoTiming { visible, front_porch, sync, .. } in [self.across, self.down] {
            write!(f, " {visible} {} {} {}", visible + front_porch, visible + front_porch + sync, timing.total())?;
        }
        let [across, down] = [self.across, self.down].map(|timing| if timing.sync_is_high { '+' } else { '-' });
        write!(f, " {across}hsync {down}vsync")
    }
}
