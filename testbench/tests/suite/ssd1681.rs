//! Where the SSD1681 differs from the SSD1680.

use comseg_model::paper::Level::Vsh1;

use crate::ssd1680::{CLOCK, play};
use crate::updates::{ONE_GATE, SHOW, identifying_table, last_frame};

const CHIP: &str = "chip ssd1681";

#[test]
fn both_rams_reach_byte_24_of_row_199_which_is_where_the_window_of_a_reset_ends() {
    let corner = "44: 18 19; 45: C7 00 C8 00";
    play(&format!(
        "{CHIP}; {corner}; 24: 11 22 33 44; 26: 55 66 77 88; 27:; read 5 = ?? 11 00 00 00; 41: 01; 27:; read 5 = ?? 55 00 00 00"
    ));
    play(&format!("{CHIP}; 24: 11 00*4998 22 33; 4E: 18; 4F: C7 00; 27:; read 3 = ?? 22 33"));
}

#[test]
fn ram_byte_0_is_on_s0_whatever_21h_says() {
    for options in ["21: 00", "21: 00 80"] {
        let frame =
            last_frame(&format!("{CHIP}; 24: 80 00*23 01; {options}; {ONE_GATE}; {}; {SHOW}", identifying_table()));
        assert_eq!(Vec::from_iter((0..200).filter(|&source| frame.level(0, source) == Some(Vsh1))), [0, 199]);
    }
}

#[test]
fn it_scans_200_gates_at_most_and_has_no_0fh() {
    let gates = |settings: &str| {
        Vec::from_iter(last_frame(&format!("{CHIP}; {settings}; {}; {SHOW}", identifying_table())).gates())
    };
    let (even, odd) = (Vec::from_iter((0..200).step_by(2)), Vec::from_iter((1..200).step_by(2)));
    for settings in ["", "01: 27 01 00", "0F: 10 00"] {
        assert_eq!(gates(settings), Vec::from_iter(0..200), "{settings}");
    }
    assert_eq!(gates("01: C7 00 01"), Vec::from_iter((0..200).rev()));
    assert_eq!(gates("01: 27 01 01"), Vec::from_iter((0..200).rev()));
    assert_eq!(gates("01: C7 00 02"), [even, odd].concat());
}

#[test]
fn a_pattern_alternates_at_128_and_not_at_the_codes_above() {
    for code in ["D5", "E6", "F7"] {
        play(&format!("{CHIP}; 47: {code}; wait-busy; 27:; read 5001 = ?? FF*5000"));
    }
    play(&format!("{CHIP}; 47: C4; wait-busy; 4F: 7F 00; 27:; read 51 = ?? FF*16 00*9 00*16 FF*9"));
}

#[test]
fn the_crc_covers_the_5000_bytes() {
    // Python's binascii.crc_hqx with FFFFh gives this.
    play(&format!("{CHIP}; 24: 31 32 33; 34:; wait-busy; 35:; read 2 = 86 86"));
}

#[test]
fn the_ranges_for_the_otp_come_from_the_red_ram_since_the_bw_ram_ends_before_them() {
    // Set 9 is at byte 1431. Its range, from 20 to 30 °C, is at 5751, which is byte 1 of the RED RAM's row 30.
    let set = "4E: 06; 4F: 39 00; 24: 00*60 01 00*92 02 17 41 A8 32 77; 4E: 01; 4F: 1E 00; 26: 40 01 1E";
    play(&format!("{CHIP}; {set}; {CLOCK}; 30:; wait-busy; 22: B1; 20:; wait-busy; 2D:; read 2 = 00 77"));
}
