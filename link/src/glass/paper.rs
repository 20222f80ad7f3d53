//! The PC's e-paper: the records of an update become frames, and the model's glass does the ink.

use std::sync::Arc;
use std::time::Duration;

use comseg_model::paper::{Border, Frame, Geometry, Level, Paper, Rows};
use comseg_model::{Chip, Picture, UnknownCode};

/// The flags in a record's first byte.
const IS_FRAME: u8 = 0x80;
const IS_FIRST: u8 = 0x40;
const IS_SCANNED: u8 = 0x20;
const HAS_IDLE_EDGES: u8 = 0x10;
/// The sources at either edge that are then not available.
const EDGE: usize = 8;
/// The choice of a source that is not available, or that a record leaves out.
const FOLLOWS_VCOM: u8 = 4;
/// The rows take a tenth of a second, so more than this many of them, or of frames meanwhile, are damage.
const PENDING_LIMIT: usize = 300;

pub(crate) struct Sheet {
    chip: &'static Chip,
    sources: usize,
    /// The source with which a row's record begins.
    first_sent: usize,
    paper: Paper,
    /// The length of all frames so far.
    pub played: Duration,
    /// The rows of an update that are still coming, their number, and the frames that have been played meanwhile.
    coming: Option<(Rows, usize, Vec<[u8; 6]>)>,
    /// Those of the latest update whose start was heard.
    rows: Option<Arc<Rows>>,
}

impl Sheet {
    /// White paper on a board whose link has `version`; `None` unless `chip` drives e-paper.
    pub fn new(chip: &'static Chip, version: u8) -> Option<Self> {
        let geometry = chip.paper_geometry()?;
        Some(Sheet {
            chip,
            sources: geometry.sources,
            first_sent: if version == 1 { EDGE } else { 0 },
            paper: Paper::new(geometry),
            played: Duration::ZERO,
            coming: None,
            rows: None,
        })
    }

    pub fn replace_paper(&mut self, geometry: Geometry) {
        self.paper = Paper::new(geometry);
    }

    pub fn picture(&self) -> Picture {
        self.paper.ink().picture()
    }

    /// Fails if the chip's voltages depend on a code that the records do not carry.
    pub fn take(&mut self, record: &[u8]) -> Result<(), UnknownCode> {
        match (record, <[u8; 6]>::try_from(record)) {
            (_, Ok(frame)) if frame[0] & IS_FRAME != 0 => match &mut self.coming {
                Some((.., frames)) => frames.push(frame),
                None => self.expose(frame)?,
            },
            (&[flags, gate, ref pixels @ ..], _) => self.take_row(flags, gate, pixels)?,
            _ => {}
        }
        if self.coming.as_ref().is_some_and(|(_, rows, frames)| frames.len().max(*rows) > PENDING_LIMIT) {
            self.end_rows()?;
        }
        Ok(())
    }

    fn take_row(&mut self, flags: u8, gate: u8, pixels: &[u8]) -> Result<(), UnknownCode> {
        if flags & IS_FIRST != 0 {
            // A reset may have cut the rows of the update before short.
            self.end_rows()?;
            self.paper.rest();
            self.coming = Some((Rows::new(self.sources), 0, Vec::new()));
        }
        match &mut self.coming {
            Some((rows, count, _)) if flags & IS_SCANNED != 0 => {
                let table = |x: usize| Some(pixels.get(x / 4)? >> (6 - x % 4 * 2) & 3);
                let edge = if flags & HAS_IDLE_EDGES != 0 { EDGE } else { 0 };
                let available = edge.max(self.first_sent)..self.sources.saturating_sub(edge);
                let choice = |source: usize| {
                    available
                        .contains(&source)
                        .then(|| table(source - self.first_sent))
                        .flatten()
                        .unwrap_or(FOLLOWS_VCOM)
                };
                rows.push(usize::from(flags & 1) << 8 | usize::from(gate), choice);
                *count += 1;
            }
            Some(_) => self.end_rows()?,
            None => self.rows = None,
        }
        Ok(())
    }

    fn end_rows(&mut self) -> Result<(), UnknownCode> {
        let Some((rows, _, frames)) = self.coming.take() else { return Ok(()) };
        self.rows = Some(Arc::new(rows));
        frames.into_iter().try_for_each(|frame| self.expose(frame))
    }

    fn expose(&mut self, [border, modes, tables, vsh1, vsh2, vsl]: [u8; 6]) -> Result<(), UnknownCode> {
        let level = |code: u8| Level::BY_CODE[usize::from(code & 3)];
        let hertz = 25 * u32::from(modes & 7).max(1);
        self.played += Frame::period(hertz);
        let Some(rows) = self.rows.clone() else { return Ok(()) };
        let mut frame = Frame::new(hertz, rows, [6, 4, 2, 0].map(|place| level(tables >> place)));
        frame.vcom = Some(level(modes >> 3)).filter(|&vcom| vcom != Level::Vsh2).unwrap_or(Level::Vss);
        frame.all_gates_on = modes >> 5 & 1 == 1;
        frame.border = match border & 7 {
            4 => Border::Vcom,
            5.. => Border::Released,
            code => Border::Level(level(code)),
        };
        // A record leaves out the gate voltage and DCVCOM, since neither moves any ink.
        let codes =
            [("analog_on", modes >> 6 & 1), ("vsh1", vsh1), ("vsh2", vsh2), ("vsl", vsl), ("vgh", 0), ("vcom", 0)];
        frame.rails = self.chip.rails(&codes.into_iter().map(|(name, code)| (name, code.into())).collect())?;
        self.paper.expose(frame);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A frame of 40 ms with analog on and 15 V, in which table 1 has VSH1 and the others VSS.
    const FRAME: [u8; 6] = [0x85, 0x41, 0x10, 0x41, 0xA8, 0x32];
    const VCOM_AT_VSL: u8 = 0x10;

    /// The sources of the SSD1680 whose pixels on gate 0 are black after six frames with these `modes` besides.
    fn darkened(version: u8, flags: u8, pixels: &[u8], modes: u8) -> Vec<usize> {
        let mut sheet = Sheet::new(Chip::named("ssd1680").unwrap(), version).unwrap();
        sheet.replace_paper(Geometry::new(176, 1, 0, 176));
        sheet.take(&[&[0x60 | flags, 0], pixels].concat()).unwrap();
        sheet.take(&[flags, 1]).unwrap();
        let mut frame = FRAME;
        frame[1] |= modes;
        (0..6).for_each(|_| sheet.take(&frame).unwrap());
        let picture = sheet.picture();
        (0..176).filter(|&x| picture.pixel(x, 0) == [0]).collect()
    }

    /// A row whose first and last pixel follow table 1.
    fn marked(bytes: usize) -> Vec<u8> {
        [vec![0x40], vec![0; bytes - 2], vec![0x01]].concat()
    }

    #[test]
    fn a_row_has_every_source_but_in_version_1_those_from_s8_to_s135() {
        assert_eq!(darkened(2, 0, &marked(44), 0), [0, 175]);
        assert_eq!(darkened(1, 0, &marked(32), 0), [8, 135]);
    }

    #[test]
    fn sources_that_are_not_available_keep_their_ink_while_vcom_swings() {
        assert_eq!(darkened(2, 0, &[0; 44], VCOM_AT_VSL), Vec::from_iter(0..176));
        assert_eq!(darkened(2, 0x10, &[0; 44], VCOM_AT_VSL), Vec::from_iter(8..168));
    }
}
