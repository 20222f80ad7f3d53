//! A real glass on a chip: which electrodes it uses, in which order, and what it wants of them.

use std::collections::BTreeSet;

use super::drive::Drive;
use super::picture::Picture;
use super::view::ideal;
use crate::analog::Crystal;
use crate::chip::{Chip, SetupError};

/// How a glass is wired to a chip. It turns a picture in pin order into the one that a viewer sees.
#[derive(Clone, Debug, PartialEq)]
pub struct PanelWiring {
    chip: &'static Chip,
    columns: Vec<usize>,
    rows: Vec<usize>,
    blue_first: bool,
    normally_black: bool,
    inverts_drive: bool,
    quarter_turns: u32,
    crystal: Option<Crystal>,
    external_supply: bool,
}

impl PanelWiring {
    /// A glass on all of the chip's electrodes, in pin order.
    pub fn new(chip: &'static Chip) -> Self {
        let (columns, rows) = ((0..chip.panel.width()).collect(), (0..chip.panel.coms).collect());
        PanelWiring {
            chip,
            columns,
            rows,
            blue_first: false,
            normally_black: chip.panel.normally_black,
            inverts_drive: false,
            quarter_turns: 0,
            crystal: None,
            external_supply: false,
        }
    }

    /// The x, in pin order, of each of the glass's columns from the left.
    pub fn set_columns(&mut self, columns: &[usize]) -> Result<(), SetupError> {
        self.columns = electrodes("column", columns, self.chip.panel.width())?;
        Ok(())
    }

    /// The y, in pin order, of each of its rows from the top.
    pub fn set_rows(&mut self, rows: &[usize]) -> Result<(), SetupError> {
        self.rows = electrodes("row", rows, self.chip.panel.coms)?;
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
        self.normally_black = self.chip.panel.channels == 3;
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
            () if self.chip.stn().is_none() => "e-paper has no LCD voltage",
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

    /// Whether the module makes the LCD voltage, so that the chip's power circuits may stay off.
    pub fn set_external_supply(&mut self, external: bool) {
        self.external_supply = external;
    }

    /// The ideal picture of `drive` as a viewer sees it.
    pub fn picture(&self, drive: &Drive) -> Picture {
        let driven: BTreeSet<_> = drive.lines().filter(|line| !line.blanked).filter_map(|line| line.com).collect();
        self.show_rows(&ideal(drive), |row| drive.paper.is_some() || driven.contains(&row))
    }

    /// An ideal picture as a viewer sees it, if every row is driven. The picture alone cannot always tell: that of a
    /// normally white colour glass is black in a row that is not.
    pub fn show(&self, ideal: &Picture) -> Picture {
        self.show_rows(ideal, |_| true)
    }

    /// The same, with the rows that are driven, in pin order.
    pub fn show_rows(&self, ideal: &Picture, is_driven: impl Fn(usize) -> bool) -> Picture {
        let is_negative = self.normally_black ^ self.chip.panel.normally_black ^ self.inverts_drive;
        let (flip, at_rest) = (if is_negative { 0xFF } else { 0 }, if self.normally_black { 0 } else { 0xFF });
        self.place(ideal, 1, |row, color| color.map(|value| if is_driven(row) { value ^ flip } else { at_rest }))
    }

    /// Moves the pixels of `picture`, which are `scale` wide, and keeps a margin that it may have around them.
    /// `paint` gets each one's row in `picture`, and its colour.
    pub(crate) fn place(&self, picture: &Picture, scale: usize, paint: impl Fn(usize, [u8; 3]) -> [u8; 3]) -> Picture {
        let margin = (picture.width() / scale).saturating_sub(self.chip.panel.width()) / 2;
        let with_margin = |wired: &[usize], all: usize| -> Vec<usize> {
            (0..margin).chain(wired.iter().map(|place| place + margin)).chain(margin + all..2 * margin + all).collect()
        };
        let (columns, rows) =
            (with_margin(&self.columns, self.chip.panel.width()), with_margin(&self.rows, self.chip.panel.coms));
        let (across, down) = (columns.len() * scale, rows.len() * scale);
        let color = |x: usize, y: usize| {
            let (x, y) = match self.quarter_turns {
                0 => (x, y),
                1 => (y, down - 1 - x),
                2 => (across - 1 - x, down - 1 - y),
                _ => (across - 1 - y, x),
            };
            let (x, y) = (columns[x / scale] * scale + x % scale, rows[y / scale] * scale + y % scale);
            let [red, green, blue] = paint(y, picture.color(x, y));
            if self.blue_first && self.chip.panel.channels == 3 { [blue, green, red] } else { [red, green, blue] }
        };
        let (width, height) = if self.quarter_turns.is_multiple_of(2) { (across, down) } else { (down, across) };
        if picture.is_gray() {
            Picture::gray(width, height, |x, y| color(x, y)[0])
        } else {
            Picture::rgb(width, height, color)
        }
    }

    pub(crate) fn is_wired(&self, x: usize, y: usize) -> bool {
        self.columns.contains(&x) && self.rows.contains(&y)
    }

    pub(crate) fn crystal(&self) -> Option<Crystal> {
        self.crystal
    }

    pub(crate) fn has_external_supply(&self) -> bool {
        self.external_supply
    }
}

fn electrodes(kind: &str, places: &[usize], count: usize) -> Result<Vec<usize>, SetupError> {
    for (index, place) in places.iter().enumerate() {
        if *place >= count {
            return Err(SetupError(format!("the chip has no {kind} {place}; its last is {}", count - 1)));
        }
        if places[..index].contains(place) {
            return Err(SetupError(format!("{kind} {place} is wired twice")));
        }
    }
    if places.is_empty() { Err(SetupError(format!("no {kind} is wired"))) } else { Ok(places.to_vec()) }
}
