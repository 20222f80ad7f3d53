use comseg_model::glass::{Conditions, Supply, appearance, rms_volts, waveform};

use crate::drive;

/// Pixel 0,0 is on and pixel 1,0 is off.
const SSD1812: &str = "chip ssd1812\ncmd 2F AF\ndata 01\n";
/// The example of section 9.28: gain 6.3 and contrast 45.
const SSD0858: &str = "chip ssd0858\ni2c 3C 00 AB 2F 24 81 2D AF\ni2c 3C 40 01 01\n";

fn conditions(celsius: f64, external_volts: Option<f64>) -> Conditions {
    let mut conditions = Conditions::default();
    (conditions.celsius, conditions.external_volts) = (celsius, external_volts);
    conditions
}

fn volts(trace: &str, celsius: f64) -> f64 {
    Supply::of(&drive(trace), conditions(celsius, None)).volts
}

/// The darkness of the on pixel and of the off pixel.
fn look(trace: &str, conditions: Conditions) -> (f64, f64) {
    let panel = appearance(&drive(trace), conditions);
    (panel.response(0, 0).unwrap(), panel.response(1, 0).unwrap())
}

#[track_caller]
fn near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}

#[test]
fn the_lcd_voltage_follows_the_datasheets() {
    near(volts(SSD1812, 25.0), 8.1, 1e-9);
    near(volts(SSD0858, 25.0), 6.3 * (1.0 - 18.0 / 210.0) * 1.7, 1e-9);
    // Table 8: the 1.7 V reference is 1.81 V at -20 °C and 1.59 V at 70 °C.
    near(volts(SSD0858, -20.0) / volts(SSD0858, 25.0) * 1.7, 1.81, 0.005);
    near(volts(SSD0858, 70.0) / volts(SSD0858, 25.0) * 1.7, 1.59, 0.005);
}

#[test]
fn the_otp_offset_counts_as_steps_of_contrast() {
    let after = |commands: &str| volts(&format!("{SSD0858}i2c 3C 00 {commands}"), 25.0);
    assert_eq!(after("81 20 82 14"), after("81 24"));
    assert_eq!(after("81 20 82 1B"), after("81 1B"));
}

#[test]
fn rms_voltages_are_those_of_multiplex_theory() {
    for (trace, bias, lines) in [(SSD1812, 8.0f64, 55.0), (SSD0858, 9.0, 64.0)] {
        let drive = drive(trace);
        let supply = Supply::of(&drive, Conditions::default());
        let theory = |selected: f64| supply.volts / bias * ((selected * selected + lines - 1.0) / lines).sqrt();
        let rms = rms_volts(&drive, supply);
        near(rms[0], theory(bias), 1e-9);
        near(rms[1], theory(bias - 2.0), 1e-9);
    }
}

#[test]
fn a_waveform_lasts_as_long_as_its_frames() {
    let drive = drive(SSD1812);
    let supply = Supply::of(&drive, Conditions::default());
    near(waveform(&drive, supply, 0, 0).map(|sample| sample.seconds).sum(), 2.0 * 8.0 * 55.0 / 31e3, 1e-9);
    let peaks: Vec<_> = waveform(&drive, supply, 0, 0).map(|at| at.com - at.seg).filter(|v| v.abs() > 2.0).collect();
    assert_eq!(peaks, [-8.1, 8.1]);
}

#[test]
fn too_little_contrast_washes_out_and_too_much_goes_dark() {
    for (trace, send, intended) in [(SSD1812, "cmd", "81 20"), (SSD0858, "i2c 3C 00", "81 2D")] {
        let with = |commands: &str| look(&format!("{trace}{send} {commands}"), Conditions::default());
        let (good, faint, dark) = (with(intended), with("81 00"), with("27 81 3F"));
        assert!(good.0 > 0.85 && good.1 < 0.15, "{good:?}");
        assert!(faint.0 < 0.1, "{faint:?}");
        assert!(dark.1 > 0.9, "{dark:?}");
    }
}

#[test]
fn without_the_power_circuits_only_an_external_supply_shows_anything() {
    for (trace, volts) in [(format!("{SSD1812}cmd 28"), 8.1), (format!("{SSD0858}i2c 3C 00 2E"), 9.8)] {
        assert!(look(&trace, Conditions::default()).0 < 1e-3);
        assert!(look(&trace, conditions(25.0, Some(volts))).0 > 0.85);
    }
}

#[test]
fn a_flat_temperature_coefficient_loses_contrast_in_the_cold() {
    let cold = conditions(-20.0, None);
    assert!(look(SSD0858, cold).0 > 0.85);
    assert!(look(&format!("{SSD0858}i2c 3C 00 38"), cold).0 < 0.6);
}

#[test]
fn the_gaps_between_pixels_keep_the_tint() {
    let picture = appearance(&drive(&format!("{SSD1812}cmd A5")), Conditions::default()).picture(10);
    let green = |x, y| picture.color(x, y)[1];
    assert!(green(4, 4) < 60 && green(9, 4) > 180 && green(4, 9) > 180);
}

/// Pixel 0,0 is white and pixel 1,0 black.
const UC1681: &str = "chip uc1681\nwait 100ms\ncmd AF\ndata FF FF\n";

#[test]
fn the_uc1681s_voltage_follows_its_table() {
    let table =
        [("EA 81 6C", 10.02), ("E8 81 00", 4.739), ("E8 81 FF", 8.402), ("E9 81 FF", 11.725), ("EB 81 82", 11.822)];
    for (commands, expected) in table {
        near(volts(&format!("{UC1681}cmd {commands}"), 25.0), expected, 0.003);
    }
    near(volts(&format!("{UC1681}cmd 27"), 75.0), 10.022 * 0.9, 0.001);
    assert_eq!(volts(&format!("{UC1681}cmd 2C"), 25.0), 0.0);
    let trimmed = |cells| volts(&format!("{UC1681}cmd AE B9 {cells} B8 1B\nwait 100ms\ncmd AF"), 25.0);
    assert_eq!(
        [trimmed("05"), trimmed("25")],
        ["71", "67"].map(|setting| volts(&format!("{UC1681}cmd 81 {setting}"), 25.0))
    );
}

#[test]
fn the_glass_finds_the_ideal_on_to_off_ratio_at_68_lines() {
    for (bias, percent) in [("EB", 12.95), ("EA", 12.78)] {
        let drive = drive(&format!("{UC1681}cmd {bias}"));
        let rms = rms_volts(&drive, Supply::of(&drive, Conditions::default()));
        near((rms[0] / rms[3] - 1.0) * 100.0, percent, 0.02);
    }
}

#[test]
fn a_colour_panel_is_dark_where_it_is_off_and_without_power() {
    let colors = |trace: &str| [0, 1].map(|x| appearance(&drive(trace), Conditions::default()).picture(1).color(x, 0));
    let [white, black] = colors(UC1681);
    assert!(white.iter().all(|&value| value > 200) && black.iter().all(|&value| value < 50));
    assert!(colors(&format!("{UC1681}cmd 2C"))[0].iter().all(|&value| value < 30));
    let ssd1788 = "chip ssd1788\ncmd D1 94 AF 20\ndata 0B\ncmd 81\ndata 14 05";
    near(volts(ssd1788, 25.0), 7.16 * (1.0 - 43.0 / 210.0) * 1.7, 1e-9);
}

#[test]
fn paper_remembers_the_ink_of_frames_that_it_has_forgotten() {
    // 70 ms of VSH1, then 512 phases that go down and up again by one frame.
    let table = "40 60 00*58 07 00*6 01 01 FF 00*74 44 00*8";
    let drive = crate::drive(&format!("chip ssd1680\ncmd 32\ndata {table}\ncmd 22\ndata C7\ncmd 20"));
    let paper = drive.paper.unwrap();
    assert_eq!((paper.frame_count(), paper.latest_frames().count()), (519, 256));
    assert_eq!(paper.ink().picture().pixel(0, 0), [170]);
    assert!((paper.waveform(0, 0)[0].before - 2.0 / 3.0).abs() < 1e-4);
}

#[test]
fn a_blank_glass_says_why() {
    use comseg_model::glass::{Blank, why_blank};

    let why = |trace, external_volts| why_blank(&drive(trace), conditions(25.0, external_volts));
    assert_eq!(why("chip ssd1812\ncmd A5", None), Some(Blank::NotScanning));
    assert_eq!(why("chip ssd1812\ncmd 2F", None), Some(Blank::DisplayOff));
    assert_eq!(why("chip ssd1812\ncmd AF", None), Some(Blank::Unpowered));
    assert_eq!(why("chip ssd1812\ncmd AF", Some(8.0)), None);
    assert_eq!(why("chip ssd1812\ncmd 2F AF", None), None);
    assert_eq!(why("chip ssd1680", None), Some(Blank::NoUpdate));
    assert_eq!(why("chip ssd1680\ncmd 22\ndata B4\ncmd 20", None), Some(Blank::UpdateUnpowered));
    assert_eq!(why("chip ssd1680\ncmd 22\ndata F7\ncmd 20", None), None);
}
