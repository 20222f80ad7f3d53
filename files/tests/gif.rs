//! Animations, read back with a decoder.

use std::time::Duration;

use comseg_files::{Animation, Output};
use comseg_model::Picture;

/// The frames of a GIF of `pictures` at that scale.
fn read_back(pictures: &[Picture], scale: usize) -> Vec<Picture> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.gif");
    let (mut output, (last, others)) = (Output::create(&path).unwrap(), pictures.split_last().unwrap());
    let mut animation = Animation::new(&mut output);
    others.iter().for_each(|picture| animation.push(picture.clone(), scale, Duration::from_secs(1)).unwrap());
    animation.finish(last.clone(), scale).unwrap();
    output.commit().unwrap();

    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let picture = |frame: gif::Frame| {
        let width = usize::from(frame.width);
        Picture::rgb(width, frame.height.into(), |x, y| {
            std::array::from_fn(|part| frame.buffer[4 * (y * width + x) + part])
        })
    };
    options
        .read_info(std::fs::File::open(path).unwrap())
        .unwrap()
        .into_iter()
        .map(|frame| picture(frame.unwrap()))
        .collect()
}

#[test]
fn up_to_256_colours_are_exact_at_any_scale_also_where_only_they_change() {
    let noise = |x: usize, y: usize, count: usize| (x * 7919 + y * y * 31 + x * y) % count;
    let drawings: [&dyn Fn(usize, usize) -> [u8; 3]; 5] = [
        &|_, _| [9, 8, 7],
        &|x, y| [200 * noise(x, y, 2) as u8, 0, 0],
        &|x, y| [90 * noise(x, y, 2) as u8, 5, 0],
        &|x, y| [noise(x, y, 5) as u8; 3],
        &|x, y| [(x + 40 * y) as u8, 1, 2],
    ];
    for scale in [1, 3, 20] {
        let frames = read_back(&drawings.map(|drawing| Picture::rgb(40, 30, drawing)), scale);
        let wanted = drawings.map(|drawing| Picture::rgb(40 * scale, 30 * scale, |x, y| drawing(x / scale, y / scale)));
        assert!(frames == wanted, "at scale {scale}");
    }
}

#[test]
fn more_colours_are_approached() {
    let ramps = Picture::rgb(128, 128, |x, y| [2 * x as u8, 2 * y as u8, 0]);
    assert_eq!(read_back(std::slice::from_ref(&ramps), 1)[0].difference(&ramps, 48), None);
}
