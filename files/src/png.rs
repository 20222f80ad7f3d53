//! Pictures as PNG.

use std::fs::File;
use std::io::{BufReader, Write};
use std::path::Path;

use ::png::{BitDepth, ColorType, Decoder, Encoder, EncodingError, Transformations};
use comseg_model::Picture;

use crate::{FileError, Output};

/// Far more pixels than a picture to compare with can have.
const PIXEL_LIMIT: u64 = 1 << 24;

/// Writes an 8-bit PNG with `scale` x `scale` image pixels for each of the picture's.
pub fn write_png(output: &mut Output, picture: &Picture, scale: usize) -> Result<(), FileError> {
    encode(output, picture, scale).map_err(|error| FileError::new(output.path(), error))
}

fn encode(output: &mut Output, picture: &Picture, scale: usize) -> Result<(), EncodingError> {
    let side = |pixels: usize| u32::try_from(pixels.saturating_mul(scale)).map_err(|_| EncodingError::LimitsExceeded);
    let mut encoder = Encoder::new(output, side(picture.width())?, side(picture.height())?);
    encoder.set_color(if picture.is_gray() { ColorType::Grayscale } else { ColorType::Rgb });
    encoder.set_depth(BitDepth::Eight);
    let mut writer = encoder.write_header()?;
    let (mut rows, mut row) = (writer.stream_writer()?, Vec::new());
    for y in 0..picture.height() {
        row.clear();
        for pixel in (0..picture.width()).map(|x| picture.pixel(x, y)) {
            (0..scale).for_each(|_| row.extend_from_slice(pixel));
        }
        (0..scale).try_for_each(|_| rows.write_all(&row))?;
    }
    rows.finish()?;
    writer.finish()
}

/// Reads a PNG of any depth and colour type. What is transparent counts as white.
pub fn read_png(path: &Path) -> Result<Picture, FileError> {
    let file = File::open(path).map_err(|error| FileError::new(path, error))?;
    let broken = |error| FileError::new(path, format!("not a whole PNG picture ({error})"));
    let mut decoder = Decoder::new(BufReader::new(file));
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().map_err(broken)?;
    let (width, height) = reader.info().size();
    let size = reader.output_buffer_size().filter(|_| u64::from(width) * u64::from(height) <= PIXEL_LIMIT);
    let mut samples = vec![0; size.ok_or_else(|| FileError::new(path, format!("{width} x {height} is too large")))?];
    let frame = reader.next_frame(&mut samples).map_err(broken)?;

    let (width, height, channels) = (frame.width as usize, frame.height as usize, frame.color_type.samples());
    let value = |x: usize, y: usize, channel: usize| {
        let pixel = &samples[y * frame.line_size + x * channels..][..channels];
        let alpha = if channels.is_multiple_of(2) { u32::from(pixel[channels - 1]) } else { 255 };
        (255 - u32::from(255 - pixel[channel]) * alpha / 255) as u8
    };
    Ok(match channels {
        1 | 2 => Picture::gray(width, height, |x, y| value(x, y, 0)),
        _ => Picture::rgb(width, height, |x, y| std::array::from_fn(|channel| value(x, y, channel))),
    })
}
