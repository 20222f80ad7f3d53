//! Pictures that change, as GIF.

use std::path::PathBuf;
use std::time::Duration;

use ::gif::{Encoder, EncodingError, Frame, Repeat};
use comseg_model::Picture;

use crate::{FileError, Output};

/// The last picture stays this long before the animation starts again.
const LAST_HOLD: Duration = Duration::from_secs(2);
/// Viewers slow down a frame of fewer hundredths of a second.
const SHORTEST_DELAY: u128 = 2;
/// Of 1 (best) to 30, for a picture of more than 256 colours.
const QUANTISER_SPEED: i32 = 5;

/// A GIF that is being written. Equal pictures in a row become one frame.
pub struct Animation<'o> {
    path: PathBuf,
    output: Option<&'o mut Output>,
    encoder: Option<Encoder<&'o mut Output>>,
    /// The picture that is not yet written, with its scale.
    held: Option<(Picture, usize)>,
    elapsed: Duration,
    /// Hundredths of a second in the frames so far.
    written: u128,
}

impl<'o> Animation<'o> {
    /// An animation with no picture yet.
    pub fn new(output: &'o mut Output) -> Self {
        let path = output.path().into();
        Animation { path, output: Some(output), encoder: None, held: None, elapsed: Duration::ZERO, written: 0 }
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
        let side =
            |pixels: usize| u16::try_from(pixels * scale).map_err(|_| std::io::Error::other("too large for a GIF"));
        let (width, height) = (side(picture.width())?, side(picture.height())?);
        let places =
            (0..usize::from(height)).flat_map(|y| (0..usize::from(width)).map(move |x| (x / scale, y / scale)));
        let samples: Vec<u8> = places.flat_map(|(x, y)| picture.color(x, y)).collect();
        let mut frame = Frame::from_rgb_speed(width, height, &samples, QUANTISER_SPEED);
        // A frame cannot last longer than 11 minutes.
        frame.delay = u16::try_from(now - std::mem::replace(&mut self.written, now)).unwrap_or(u16::MAX);

        if let Some(output) = self.output.take() {
            self.encoder.insert(Encoder::new(output, width, height, &[])?).set_repeat(Repeat::Infinite)?;
        }
        self.encoder.as_mut().map_or(Ok(()), |encoder| encoder.write_frame(&frame))
    }
}
