//! The 2-D graphics engine (sections 9.22 to 9.27, and the choices on the chip's page of the manual).

use std::fmt;
use std::time::Duration;

use super::{COLUMNS, ROWS, Ram};
use crate::ram::Color;

/// The note under the graphic command table.
const TIME_FOR_A_PIXEL: Duration = Duration::from_nanos(125);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    x: usize,
    y: usize,
}

impl Point {
    pub fn new(x: u8, y: u8) -> Self {
        Point { x: x.into(), y: y.into() }
    }
}

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Area {
    pub from: Point,
    pub to: Point,
}

impl Area {
    /// None if the start lies right of the end or below it.
    fn points(self) -> impl Iterator<Item = Point> {
        (self.from.y..=self.to.y).flat_map(move |y| (self.from.x..=self.to.x).map(move |x| Point { x, y }))
    }

    fn borders_on(self, point: Point) -> bool {
        [self.from.x, self.to.x].contains(&point.x) || [self.from.y, self.to.y].contains(&point.y)
    }

    /// One pixel for each step along the longer side: the nearest, and of two as near the one towards the end.
    fn line(self) -> impl Iterator<Item = Point> {
        let steps = self.from.x.abs_diff(self.to.x).max(self.from.y.abs_diff(self.to.y));
        let along = move |from: usize, to: usize, step: usize| {
            let gone = (2 * step * from.abs_diff(to) + steps).checked_div(2 * steps).unwrap_or(0);
            if to < from { from - gone } else { from + gone }
        };
        (0..=steps)
            .map(move |step| Point { x: along(self.from.x, self.to.x, step), y: along(self.from.y, self.to.y, step) })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Drawing {
    Line(Area, Color),
    /// With the colours of the border and of the fill.
    Rectangle(Area, [Color; 2]),
    Copy(Area, Point),
    Dim(Area),
    Clear(Area),
}

impl Drawing {
    /// The largest x and y that it asks for.
    pub fn reach(self) -> (usize, usize) {
        use Drawing::{Clear, Copy, Dim, Line, Rectangle};
        let (Line(area, _) | Rectangle(area, _) | Copy(area, _) | Dim(area) | Clear(area)) = self;
        let start = if let Copy(_, target) = self { target } else { area.from };
        let along = |from: usize, to: usize, start: usize| from.max(to).max(start + to.saturating_sub(from));
        (along(area.from.x, area.to.x, start.x), along(area.from.y, area.to.y, start.y))
    }

    /// Whether it is of an area that starts right of its end or below it. A line may run either way.
    pub fn is_reversed(self) -> bool {
        use Drawing::{Clear, Copy, Dim, Rectangle};
        let (Rectangle(area, _) | Copy(area, _) | Dim(area) | Clear(area)) = self else { return false };
        area.from.x > area.to.x || area.from.y > area.to.y
    }

    /// A coordinate beyond the RAM counts as its edge.
    pub fn within_ram(mut self) -> Self {
        use Drawing::{Clear, Copy, Dim, Line, Rectangle};
        let limit = |point: &mut Point| *point = Point { x: point.x.min(COLUMNS - 1), y: point.y.min(ROWS - 1) };
        if let Copy(_, target) = &mut self {
            limit(target);
        }
        let (Line(area, _) | Rectangle(area, _) | Copy(area, _) | Dim(area) | Clear(area)) = &mut self;
        [&mut area.from, &mut area.to].into_iter().for_each(limit);
        self
    }

    /// Draws, and returns how long the chip may take for it.
    pub fn draw(self, ram: &mut Ram, fills: bool) -> Duration {
        let dim = |level: u8| if level < 4 { level } else { level / 4 };
        let pixels: Vec<(Point, Color)> = match self {
            Drawing::Line(ends, color) => ends.line().map(|at| (at, color)).collect(),
            Drawing::Rectangle(area, [border, fill]) => {
                let drawn = area.points().filter(|&at| fills || area.borders_on(at));
                drawn.map(|at| (at, if area.borders_on(at) { border } else { fill })).collect()
            }
            Drawing::Copy(area, target) => {
                let moved = |at: Point| Point { x: at.x - area.from.x + target.x, y: at.y - area.from.y + target.y };
                area.points().map(|at| (moved(at), ram.get(at.x, at.y))).collect()
            }
            Drawing::Dim(area) => area.points().map(|at| (at, ram.get(at.x, at.y).map(dim))).collect(),
            Drawing::Clear(area) => area.points().map(|at| (at, Color::default())).collect(),
        };
        for &(at, color) in &pixels {
            ram.set(at.x, at.y, color);
        }
        TIME_FOR_A_PIXEL * pixels.len() as u32
    }
}

impl fmt::Display for Drawing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Drawing::{Clear, Copy, Dim, Line, Rectangle};
        let (Line(area, _) | Rectangle(area, _) | Copy(area, _) | Dim(area) | Clear(area)) = *self;
        let hex = |[red, green, blue]: Color| format!("{red:X}{green:X}{blue:X}");
        write!(f, "{},{} to {},{}", area.from.x, area.from.y, area.to.x, area.to.y)?;
        match *self {
            Line(_, color) => write!(f, ", colour {}", hex(color)),
            Rectangle(_, [border, fill]) => write!(f, ", border {}, fill {}", hex(border), hex(fill)),
            Copy(_, target) => write!(f, " goes to {},{}", target.x, target.y),
            Dim(_) | Clear(_) => Ok(()),
        }
    }
}
