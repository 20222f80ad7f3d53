//! Pictures that change, as GIF.

mod pixels;

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use ::gif::{Encoder, EncodingError, Frame, Repeat};
use comseg_model::Picture;

use crate::{FileError, Output};
use pixels::Packer;

/// The last picture stays this long before the animation starts again.
const LAST_HOLD: Duration = Duration::from_secs(2);
/// Viewers slow down a frame of fewer hundredths of a second.
const SHORTEST_DELAY: u128 = 2;

/// A GIF that is being written. Equal pictures in a row become one frame.
pub struct Animation<'o> {
    path: PathBuf,
    output: Option<&'o mut Output>,
    encoder: Option<Encoder<&'o mut Output>>,
    /// The picture that is not yet written, with its scale.
    held: Option<(Picture, usize)>,
    packer: Packer,
    elapsed: Duration,
    /// Hundredths of a second in the frames so far.
    written: u128,
}

impl<'o> Animation<'o> {
    /// An animation with no picture yet.
    pub fn new(output: &'o mut Output) -> Self {
        let path = output.path().into();
        Animation {
            path,
            output: Some(output),
            encoder: None,
            held: None,
            packer: Packer::default(),
            elapsed: Duration::ZERO,
            written: 0,
        }
    }

    /// Shows `picture` for `time`, with `scale` x `scale` image pixels for each of its own.
    pub fn push(&mut self, picture: Picture, scale: usize, time: Duration) -> Result<(), FileError> {
        if self.held.as_ref().is_none_or(|(held, _)| *held != picture) {
            self.flush().map_err(|error| FileError::new(&self.path, error))?;
            self.held = Some((picture, scale));
        }
        self.elapsed = self.elapsed.saturating_add(time);
        Ok(())
    }

    /// Ends on `picture`.
    pub fn finish(mut self, picture: Picture, scale: usize) -> Result<(), FileError> {
        self.push(picture, scale, LAST_HOLD)?;
        let ended = self.flush().and_then(|()| self.encoder.take().map(Encoder::into_inner).transpose());
        ended.map(drop).map_err(|error| FileError::new(&self.path, error))
    }

    fn flush(&mut self) -> Result<(), EncodingError> {
        let now = self.elapsed.as_millis() / 10;
        let Some((picture, scale)) = self.held.take().filter(|_| now - self.written >= SHORTEST_DELAY) else {
            return Ok(());
        };
        let side = |pixels: usize| u16::try_from(pixels * scale).map_err(|_| io::Error::other("too large for a GIF"));
        let (width, height) = (side(picture.width())?, side(picture.height())?);
        let mut frame = Frame { width, height, ..self.packer.frame(&picture, scale)? };
        // A frame cannot last longer than 11 minutes.
        frame.delay = u16::try_from(now - std::mem::replace(&mut self.written, now)).unwrap_or(u16::MAX);

        if let Some(output) = self.output.take() {
            self.encoder.insert(Encoder::new(output, width, height, &[])?).set_repeat(Repeat::Infinite)?;
        }
        self.encoder.as_mut().map_or(Ok(()), |encoder| encoder.write_lzw_pre_encoded_frame(&frame))
    }
}
