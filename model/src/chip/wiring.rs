//! A module: a real glass on a chip, with the electrodes that it uses and what its maker has set.

use std::collections::BTreeMap;

use super::{Chip, GlassKind, SetupError};
use crate::analog::Crystal;
use crate::scan::paper::{Geometry, InkKind};

/// A glass on a chip, as a panel file describes it. It turns a picture in pin order into the one that a viewer sees.
///
/// [`PanelWiring::module`] gives a bundled one, and [`Setup::set_panel`](super::Setup::set_panel) puts a chip behind it.
#[derive(Clone, Debug, PartialEq)]
pub struct PanelWiring {
    pub(crate) chip: &'static Chip,
    pub(crate) name: Option<&'static str>,
    pub(crate) description: String,
    /// The glass, if it is e-paper.
    pub(crate) geometry: Option<Geometry>,
    pub(crate) columns: Vec<usize>,
    pub(crate) rows: Vec<usize>,
    /// Whether the columns or the rows have been given. Otherwise nothing is known of the way that the glass is wired.
    pub(crate) has_wiring: bool,
    /// Whether its drivers scan it in mirror image, and make up for that themselves.
    pub(crate) allows_mirror_image: bool,
    pub(crate) blue_first: bool,
    normally_black: bool,
    inverts_drive: bool,
    pub(crate) quarter_turns: u32,
    crystal: Option<Crystal>,
    /// How far the RMS voltage may be from the crystal's, in percent, if that is not the usual margin.
    pub(crate) margin: Option<f64>,
    external_supply: bool,
    /// The light of an OLED's rows that are not white, by their COM.
    pub(crate) colors: BTreeMap<usize, [u8; 3]>,
    /// The straps that the module ties.
    pub(crate) straps: Vec<(&'static str, bool)>,
    /// What its maker has put in the OTP, unless that is the chip's usual content.
    pub(crate) otp: Option<Vec<u8>>,
}

/// Its floats, the crystal's voltage and the margin, are never NaN.
impl Eq for PanelWiring {}

impl PanelWiring {
    /// The chip's own glass, in pin order: on an LCD or an OLED, all of its electrodes.
    pub fn new(chip: &'static Chip) -> Self {
        let (columns, rows) = ((0..chip.panel.width()).collect(), (0..chip.panel.coms).collect());
        PanelWiring {
            chip,
            name: None,
            description: String::new(),
            geometry: chip.paper_geometry(),
            columns,
            rows,
            has_wiring: false,
            allows_mirror_image: false,
            blue_first: false,
            normally_black: chip.panel.normally_black,
            inverts_drive: false,
            quarter_turns: 0,
            crystal: None,
            margin: None,
            external_supply: false,
            colors: BTreeMap::new(),
            straps: Vec::new(),
            otp: None,
        }
    }

    /// The name of the bundled module that it is.
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// A few words on the module; empty if its file has none.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The width and the height of its picture.
    pub fn size(&self) -> (usize, usize) {
        let (across, down) = (self.columns.len(), self.rows.len());
        if self.quarter_turns.is_multiple_of(2) { (across, down) } else { (down, across) }
    }

    /// The x of each column and the y of each row, in pin order, as a viewer sees them. A glass that is turned by 90 or
    /// 270 degrees gives them as they are without that.
    #[doc(hidden)]
    pub fn columns_and_rows(&self) -> [Vec<usize>; 2] {
        [&self.columns, &self.rows]
            .map(|wired| if self.quarter_turns == 2 { wired.iter().rev().copied().collect() } else { wired.clone() })
    }

    /// Whether it is turned by 90 or 270 degrees, which [`PanelWiring::columns_and_rows`] does not show.
    #[doc(hidden)]
    pub fn is_turned(&self) -> bool {
        self.quarter_turns % 2 == 1
    }

    /// Whether it is a colour glass with blue over each pixel's first segment.
    #[doc(hidden)]
    pub fn is_blue_first(&self) -> bool {
        self.blue_first && self.chip.panel.channels == 3
    }

    /// Whether each shade of a driven row is the opposite of that in the chip's ideal picture.
    #[doc(hidden)]
    pub fn is_negative(&self) -> bool {
        self.is_normally_black() ^ self.chip.panel.normally_black ^ self.inverts_drive()
    }

    /// The width and the height of the picture in pin order, from which it takes its columns and rows.
    pub(crate) fn pin_size(&self) -> (usize, usize) {
        self.geometry.map_or((self.chip.panel.width(), self.chip.panel.coms), |paper| (paper.width, paper.height))
    }

    /// Makes it an e-paper glass of `width` x `height` pixels from `first_source` on, with all of them in pin order.
    pub(crate) fn set_paper(
        &mut self,
        (width, height): (usize, usize),
        first_source: usize,
        ink: InkKind,
    ) -> Result<(), SetupError> {
        let name = self.chip.name;
        let usual = self.geometry.ok_or_else(|| SetupError(format!("the {name} drives no e-paper")))?;
        let Geometry { sources, gates, .. } = usual;
        if width == 0 || width > sources.saturating_sub(first_source) {
            let cause = format!("{width} columns from S{first_source} do not fit the {sources} sources of the {name}");
            return Err(SetupError(cause));
        }
        if !(1..=gates).contains(&height) {
            return Err(SetupError(format!("{height} rows do not fit the {gates} gates of the {name}")));
        }
        self.geometry = Some(Geometry { first_source, width, height, ink, ..usual });
        (self.columns, self.rows) = ((0..width).collect(), (0..height).collect());
        Ok(())
    }

    /// The x, in pin order, of each of the glass's columns from the left.
    pub fn set_columns(&mut self, columns: &[usize]) -> Result<(), SetupError> {
        self.columns = electrodes("column", columns, self.pin_size().0)?;
        self.has_wiring = true;
        Ok(())
    }

    /// The y, in pin order, of each of its rows from the top.
    pub fn set_rows(&mut self, rows: &[usize]) -> Result<(), SetupError> {
        self.rows = electrodes("row", rows, self.pin_size().1)?;
        self.has_wiring = true;
        Ok(())
    }

    /// Whether a pixel's first segment is under the blue filter and not the red.
    pub fn set_blue_first(&mut self, blue_first: bool) {
        self.blue_first = blue_first;
    }

    /// Whether a pixel that is not driven is black. The default is [the chip's](crate::Panel::normally_black).
    pub fn set_normally_black(&mut self, black: bool) {
        self.normally_black = black;
    }

    /// Makes it the glass that a panel file of version 1 begins with. That format takes every colour chip to suit a
    /// normally black glass, so behind one that does not, its glass sees each segment's drive inverted.
    #[doc(hidden)]
    pub fn assume_version_1(&mut self) {
        self.normally_black = self.chip.panel.channels == 3 || self.chip.panel.kind == GlassKind::Oled;
        self.inverts_drive = self.normally_black != self.chip.panel.normally_black;
    }

    /// Whether [`PanelWiring::assume_version_1`] has made a difference.
    #[doc(hidden)]
    pub fn inverts_drive(&self) -> bool {
        self.inverts_drive
    }

    /// Whether a pixel that is not driven is black.
    pub fn is_normally_black(&self) -> bool {
        self.normally_black
    }

    /// How far the glass is turned clockwise in its product: 0, 90, 180 or 270 degrees.
    pub fn set_rotation(&mut self, degrees: u32) -> Result<(), SetupError> {
        if ![0, 90, 180, 270].contains(&degrees) {
            return Err(SetupError(format!("the rotation is {degrees}, not 0, 90, 180 or 270")));
        }
        self.quarter_turns = degrees / 90;
        Ok(())
    }

    /// The drive that the liquid crystal was made for: the LCD voltage, the bias ratio's denominator, and the lines of
    /// a frame, which are by default the rows that have been set.
    pub fn set_drive(&mut self, volts: f64, bias: u32, lines: Option<usize>) -> Result<(), SetupError> {
        let lines = lines.unwrap_or(self.rows.len());
        let cause = match () {
            () if self.chip.paper().is_some() => "e-paper has no LCD voltage",
            () if self.chip.oled().is_some() => "an OLED has no LCD voltage",
            () if !(1.0..=50.0).contains(&volts) => "the voltage must be from 1 to 50",
            () if !(3..=20).contains(&bias) => "the bias must be from 3 to 20, for 1/3 to 1/20",
            () if !(1..=1000).contains(&lines) => "the lines must be from 1 to 1000",
            () => {
                self.crystal = Some(Crystal { volts, bias, lines });
                return Ok(());
            }
        };
        Err(SetupError(cause.into()))
    }

    /// Whether the module makes the glass's voltage, so that the chip's power circuits may stay off.
    pub fn set_external_supply(&mut self, external: bool) {
        self.external_supply = external;
    }

    pub(crate) fn is_wired(&self, x: usize, y: usize) -> bool {
        self.columns.contains(&x) && self.rows.contains(&y)
    }

    pub(crate) fn crystal(&self) -> Option<Crystal> {
        self.crystal
    }

    /// Whether the module makes the glass's voltage.
    #[doc(hidden)]
    pub fn has_external_supply(&self) -> bool {
        self.external_supply
    }
}

fn electrodes(kind: &str, places: &[usize], count: usize) -> Result<Vec<usize>, SetupError> {
    for (index, place) in places.iter().enumerate() {
        if *place >= count {
            return Err(SetupError(format!("there is no {kind} {place}; the last is {}", count - 1)));
        }
        if places[..index].contains(place) {
            return Err(SetupError(format!("{kind} {place} is wired twice")));
        }
    }
    if places.is_empty() { Err(SetupError(format!("no {kind} is wired"))) } else { Ok(places.to_vec()) }
}
