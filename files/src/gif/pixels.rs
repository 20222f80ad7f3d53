//! From a picture to the palette and the compressed pixels of a frame.
//!
//! The colours are chosen before the picture is enlarged, and no more than a row of its pixels is held at their full size.

use std::collections::BTreeMap;
use std::io;

use color_quant::NeuQuant;
use comseg_model::Picture;

/// Of 1 (best) to 30, for a picture of more than 256 colours.
const QUANTISER_SPEED: i32 = 5;

/// Each pixel's place in a palette, row by row.
#[derive(Default, PartialEq)]
struct Indexed {
    indices: Vec<u8>,
    width: usize,
    scale: usize,
    colors: usize,
}

/// It keeps the latest frame: while ink or light fades, only the palette changes.
#[derive(Default)]
pub(super) struct Packer {
    latest: Indexed,
    packed: Vec<u8>,
}

impl Packer {
    /// A frame for [`gif::Encoder::write_lzw_pre_encoded_frame`], without its size and its delay.
    pub fn frame(&mut self, picture: &Picture, scale: usize) -> io::Result<gif::Frame<'_>> {
        let (palette, indices) = exact_palette(picture).unwrap_or_else(|| quantised(picture));
        let indexed = Indexed { indices, width: picture.width(), scale, colors: palette.len() / 3 };
        if indexed != self.latest {
            (self.packed, self.latest) = (pack(&indexed)?, indexed);
        }
        Ok(gif::Frame { palette: Some(palette), buffer: self.packed.as_slice().into(), ..gif::Frame::default() })
    }
}

fn pack(&Indexed { ref indices, width, scale, colors }: &Indexed) -> io::Result<Vec<u8>> {
    let bits = colors.next_power_of_two().ilog2().max(2) as u8;
    let (mut lzw, mut packed) = (weezl::encode::Encoder::new(weezl::BitOrder::Lsb, bits), vec![bits]);
    let (mut rows, mut piece) = (Vec::new(), [0; 4096]);
    for row in indices.chunks(width.max(1)) {
        rows.clear();
        row.iter().for_each(|&index| rows.resize(rows.len() + scale, index));
        (1..scale).for_each(|_| rows.extend_from_within(..width * scale));
        let mut rest = &rows[..];
        while !rest.is_empty() {
            let done = lzw.encode_bytes(rest, &mut piece);
            done.status.map_err(io::Error::other)?;
            packed.extend(&piece[..done.consumed_out]);
            rest = &rest[done.consumed_in..];
        }
    }
    lzw.into_vec(&mut packed).encode_all(&[]).status.map_err(io::Error::other)?;
    Ok(packed)
}

fn colors(picture: &Picture) -> impl Iterator<Item = [u8; 4]> {
    let step = usize::from(!picture.is_gray());
    picture.samples().chunks_exact(1 + 2 * step).map(move |pixel| [pixel[0], pixel[step], pixel[2 * step], 0xFF])
}

/// The red, green and blue of the picture's colours in the order in which they first come, and each pixel's place among
/// them; `None` if there are more than 256.
fn exact_palette(picture: &Picture) -> Option<(Vec<u8>, Vec<u8>)> {
    let (mut palette, mut known, mut latest) = (Vec::new(), BTreeMap::new(), None);
    let mut indices = Vec::with_capacity(picture.width() * picture.height());
    for color in colors(picture) {
        let (key, next) = (u32::from_le_bytes(color), known.len());
        let index = match latest {
            Some((same, index)) if same == key => index,
            _ => *known.entry(key).or_insert_with(|| {
                palette.extend(&color[..3]);
                next
            }),
        };
        latest = Some((key, index));
        indices.push(u8::try_from(index).ok()?);
    }
    Some((palette, indices))
}

fn quantised(picture: &Picture) -> (Vec<u8>, Vec<u8>) {
    let quantiser = NeuQuant::new(QUANTISER_SPEED, 256, &Vec::from_iter(colors(picture).flatten()));
    (quantiser.color_map_rgb(), colors(picture).map(|color| quantiser.index_of(&color) as u8).collect())
}
