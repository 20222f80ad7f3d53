//! The picture from a top's pixel or video port, taken through those pins alone.

use std::collections::VecDeque;

use comseg_hdl::VideoMode;
use comseg_hdl::file::{PIXEL_LATENCY, row_cycles};
use comseg_model::{Fault, Picture};
use comseg_synth::{Config, PicturePort};

use crate::monitor::video::{Sample, Screen};
use crate::pins::Pin;
use crate::rig::Rig;

type Color = [u8; 3];

/// `None` for a top with the panel port. The scan must stand still meanwhile.
pub(super) fn read(rig: &mut Rig, config: &Config) -> Result<Option<Picture>, Fault> {
    let panel = config.core.panel;
    let glass = config.shown_glass();
    let size = (glass.columns.len(), glass.rows.len());
    let rows = match config.output {
        PicturePort::Pixels => Pixels::new(rig, row_cycles(panel))?.rows(size)?,
        PicturePort::Video(mode) => {
            let scale =
                mode.scale_for(panel, &glass, rig.clock_hz()).map_err(|error| Fault::Broken(error.to_string()))?;
            watch(rig, mode, row_cycles(panel))?.picture(size, scale).map_err(Fault::Mismatch)?
        }
        _ => return Ok(None),
    };
    let is_gray = panel.channels == 1 && rows.iter().flatten().all(|&[red, green, blue]| red == green && green == blue);
    Ok(Some(match is_gray {
        true => Picture::gray(size.0, size.1, |x, y| rows[y][x][0]),
        false => Picture::rgb(size.0, size.1, |x, y| rows[y][x]),
    }))
}

fn color(pins: [Pin; 3], outputs: u128) -> Color {
    pins.map(|pin| pin.read(outputs) as u8)
}

/// Asks a pixel port for a pixel in each cycle.
struct Pixels<'r, 'w> {
    rig: &'r mut Rig<'w>,
    /// x, y and valid.
    pins: [Pin; 3],
    colors: [Pin; 3],
    row_cycles: usize,
}

impl<'r, 'w> Pixels<'r, 'w> {
    fn new(rig: &'r mut Rig<'w>, row_cycles: usize) -> Result<Self, Fault> {
        let pins = rig.pinout.pins(["pixel_x", "pixel_y", "pixel_valid"])?;
        let colors = rig.pinout.pins(["pixel_red", "pixel_green", "pixel_blue"])?;
        Ok(Pixels { rig, pins, colors, row_cycles })
    }

    /// The answers for `columns` of the row `y`, which are asked for one after the other.
    fn ask(&mut self, y: usize, columns: impl Iterator<Item = usize>) -> Vec<Option<Color>> {
        let [x_pin, y_pin, valid] = self.pins;
        self.rig.set(y_pin, y as u64);
        let answer = |x: usize| {
            self.rig.set(x_pin, x as u64);
            let outputs = self.rig.outer_cycle();
            valid.is_high(outputs).then(|| color(self.colors, outputs))
        };
        let mut answers = VecDeque::from_iter(columns.chain([0; PIXEL_LATENCY - 1]).map(answer));
        answers.drain(..PIXEL_LATENCY - 1);
        answers.into()
    }

    /// Goes down through the even rows and up through the odd ones. It also holds the port to the times in the file's
    /// heading, and to black outside the picture.
    fn rows(mut self, (width, height): (usize, usize)) -> Result<Vec<Vec<Color>>, Fault> {
        let (mut rows, longest) = (vec![Vec::new(); height], 2 * self.row_cycles);
        let stay = || std::iter::repeat_n(0, longest);
        self.ask(0, stay().chain(stay()));
        let ahead = self.ask(1 % height, 0..width);
        for y in (0..height).step_by(2).chain((1..height).step_by(2).rev()) {
            let has_come = |_| self.ask(y, [0].into_iter())[0].is_some();
            let row = (0..=longest / PIXEL_LATENCY).any(has_come).then(|| self.ask(y, 0..=width));
            self.rig.check()?;
            let late = || Fault::Mismatch(format!("the pixel port does not have row {y} within {longest} cycles"));
            rows[y] = row.and_then(|row| row.into_iter().collect()).ok_or_else(late)?;
            if rows[y].pop() != Some([0; 3]) || self.ask(height, [0].into_iter()) != [Some([0; 3])] {
                return Err(Fault::Mismatch("the pixel port is not black outside the picture".into()));
            }
        }
        let is_ahead = ahead.into_iter().eq(rows[1 % height].iter().copied().map(Some));
        is_ahead
            .then_some(rows)
            .ok_or_else(|| Fault::Mismatch("the pixel port does not fetch the next row ahead".into()))
    }
}

/// One whole frame that shows the core as it is now.
fn watch(rig: &mut Rig, mode: VideoMode, row_cycles: usize) -> Result<Screen, Fault> {
    let [ce, de, hsync, vsync] = rig.pinout.pins(["video_ce", "video_de", "video_hsync", "video_vsync"])?;
    let colors = rig.pinout.pins(["video_red", "video_green", "video_blue"])?;
    let cycles = mode.cycles_a_pixel(rig.clock_hz()).map_err(|error| Fault::Broken(error.to_string()))?;
    // The first two rows are fetched anew in the frame sync, if that is long enough, and else in the frame before.
    let frames = if mode.down.sync * mode.across.total() * cycles > 2 * row_cycles { 1 } else { 2 };
    let mut screen = Screen::new(mode);
    while screen.frames() < frames {
        let outputs = Vec::from_iter((0..cycles).map(|_| rig.outer_cycle()).filter(|&outputs| ce.is_high(outputs)));
        rig.check()?;
        let [outputs] = outputs[..] else {
            return Err(Fault::Mismatch(format!("`video_ce` is not high in one cycle of {cycles}")));
        };
        let [de, hsync, vsync] = [de, hsync, vsync].map(|pin| pin.is_high(outputs));
        screen.take(Sample { de, hsync, vsync, color: color(colors, outputs) }).map_err(Fault::Mismatch)?;
    }
    Ok(screen)
}
