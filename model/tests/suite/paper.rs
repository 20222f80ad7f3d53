//! The e-paper glass on its own, at sizes that no built-in chip has.

use std::sync::Arc;

use comseg_model::paper::{Frame, Geometry, Level, Paper, Rails, Rows};
use comseg_model::{Chip, Codes};

/// The ideal picture after a second at 15 V on one source of gate 1.
fn darkened(geometry: Geometry, sources: usize, source: usize) -> String {
    let mut rows = Rows::new(sources);
    rows.push(1, |other| u8::from(other == source));
    let mut frame = Frame::new(1, Arc::new(rows), Level::BY_CODE);
    frame.rails.vsh1 = 15_000;
    let mut paper = Paper::new(geometry);
    paper.expose(frame);
    paper.ink().picture().to_string()
}

#[test]
fn the_glass_has_its_own_size_and_begins_at_its_first_source() {
    assert_eq!(darkened(Geometry::new(4, 2, 200, 208), 208, 202), "|    |\n|  █ |\n");
}

#[test]
fn a_frame_with_too_few_sources_leaves_the_other_columns_alone() {
    assert_eq!(darkened(Geometry::new(4, 2, 2, 8), 3, 2), "|    |\n|█   |\n");
    assert_eq!(darkened(Geometry::new(4, 2, 2, 8), 1, 0), "|    |\n|    |\n");
}

#[test]
#[allow(deprecated)]
fn the_released_defaults_are_those_of_the_ssd1680() {
    let chip = Chip::named("ssd1680").unwrap();
    assert_eq!(chip.paper_geometry(), Some(Geometry::new(128, 296, 8, comseg_model::paper::SOURCES)));
    assert!(Paper::default() == Paper::new(Geometry::new(128, 296, 8, 176)) && Rows::default() == Rows::new(176));
    // Command 04h: 41h is 15 V.
    let some = Codes::from_iter([("analog_on", 1), ("vsh1", 0x41)]);
    assert_eq!(Rails::of(&some).vsh1, 15_000);
    assert!(chip.rails(&some).is_err());
}
