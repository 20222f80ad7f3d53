//! Panel files, and the readers of small files against damaged input.

use std::fs;

use comseg_files::{read_otp, read_panel};
use comseg_model::{Chip, PanelWiring, Picture, Setup};
use proptest::prelude::*;

const PANEL: &str = "version = 1\nchip = \"uc1681\"\ncolumns = \"2-0\"\nrows = \"5, 7\"\nvolts = 10\nbias = 8\n";
const OTP: &str = r#"{"format": "comseg-otp", "version": 1, "chip": "uc1681", "content": "1B"}"#;

fn panel(text: impl AsRef<[u8]>) -> Result<PanelWiring, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    read_panel(file.path(), Chip::named("uc1681").unwrap()).map_err(|error| error.cause)
}

/// The pixels that the panel shows of a picture whose red is x and whose green is y.
fn shown(text: &str) -> Vec<Vec<[u8; 3]>> {
    let picture = panel(text).unwrap().show(&Picture::rgb(98, 68, |x, y| [x as u8, y as u8, 9]));
    (0..picture.height()).map(|y| (0..picture.width()).map(|x| picture.color(x, y)).collect()).collect()
}

#[test]
fn a_panel_picks_orders_turns_and_recolours_the_picture() {
    assert_eq!(shown(PANEL), [[[2, 5, 9], [1, 5, 9], [0, 5, 9]], [[2, 7, 9], [1, 7, 9], [0, 7, 9]]]);
    assert_eq!(shown(&format!("{PANEL}rotation = 90"))[0], [[2, 7, 9], [2, 5, 9]]);
    assert_eq!(shown(&format!("{PANEL}rotation = 180"))[0][0], [0, 7, 9]);
    assert_eq!(shown(&format!("{PANEL}rotation = 270"))[0], [[0, 5, 9], [0, 7, 9]]);
    assert_eq!(shown(&format!("\u{FEFF}{PANEL}color_order = 'bgr'\r\nnormally = 'white'"))[0][0], [246, 250, 253]);
}

#[test]
fn a_wrong_panel_file_is_refused_with_its_cause() {
    let edits = [
        ("2-0", "98-0", "no column 98"),
        ("5, 7", "5, 5", "row 5 is wired twice"),
        ("5, 7", "5..7", "`5..7` is not an electrode"),
        ("uc1681", "ssd1788", "for the ssd1788"),
        ("= 1\n", "= 3\nlayers = 3\n", "version 3"),
        ("bias = 8", "", "go together"),
        ("volts = 10", "volts = nan", "from 1 to 50"),
        ("rows", "row", "unknown field `row`"),
        ("bias = 8", "bias = 8\nrotation = 45", "not 0, 90"),
    ];
    for (from, to, cause) in edits {
        let message = panel(PANEL.replace(from, to)).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

/// `text` with some stretches replaced.
fn damaged(text: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let patch = prop_oneof![
        "[0-9]{0,22}|[-,\"\\[\\]{}=.\n]{1,3}".prop_map(String::into_bytes),
        prop::collection::vec(any::<u8>(), 0..4)
    ];
    prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, patch), 1..4).prop_map(move |edits| {
        edits.into_iter().fold(text.as_bytes().to_vec(), |mut bytes, (place, length, patch)| {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), patch);
            bytes
        })
    })
}

proptest! {
    #[test]
    fn a_damaged_panel_file_is_usable_or_refused(text in damaged(PANEL)) {
        match panel(text) {
            Ok(panel) => prop_assert!((1..=98).contains(&panel.show(&Picture::rgb(98, 68, |_, _| [0; 3])).width())),
            Err(cause) => prop_assert!(!cause.is_empty()),
        }
    }

    #[test]
    fn a_damaged_otp_image_is_whole_or_changes_nothing(text in damaged(OTP)) {
        let (file, mut setup) = (tempfile::NamedTempFile::new().unwrap(), Setup::new(Chip::named("uc1681").unwrap()));
        fs::write(&file, text).unwrap();
        let read = read_otp(file.path(), &mut setup);
        prop_assert!(setup.otp().len() == 1 && (read.is_ok() || setup.otp() == [0]));
    }
}
