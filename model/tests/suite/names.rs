//! A code or a strap that does not exist is an error, and neither a zero nor a panic.

use comseg_model::glass::{Blank, Conditions, Supply, appearance, waveform, why_blank};
use comseg_model::{Chip, Codes, Device, Drive, GlassKind, Setup};

#[test]
fn a_misspelt_strap_is_an_error_unless_it_is_asked_for_as_optional() {
    let setup = Setup::new(Chip::named("ssd1812").unwrap());
    assert_eq!((setup.try_strap("ms"), setup.optional_strap("MS")), (Ok(true), Some(true)));
    let error = setup.try_strap("SM").unwrap_err();
    assert_eq!(error.to_string(), "the ssd1812 has no strap pin `SM`; it has MS, CLS, IRS, HPM");
    assert_eq!(setup.optional_strap("SA0"), None);
}

#[test]
fn a_drive_that_lacks_a_code_names_it() {
    let whole = crate::drive("chip ssd1812\ncmd 2F AF");
    let codes = whole.codes.iter().filter(|&(name, _)| name != "contrast").collect();
    let drive = Drive::new(whole.chip, whole.frames, codes);
    let error = drive.chip.check_codes(&drive.codes).unwrap_err();
    assert!(error.to_string().starts_with("there is no analog code `contrast`; there are: bias, booster"), "{error}");
    assert_eq!(why_blank(&drive, Conditions::default()), Some(Blank::MissingCode(error)));
}

#[test]
fn another_chips_codes_give_no_voltage() {
    let frames = crate::drive("chip ssd1812\ncmd 2F AF").frames;
    let codes_of = |chip| Device::new(&Setup::new(chip)).drive().codes;
    for chip in Chip::all() {
        // The e-paper chips are one family with much the same codes, and so are the OLEDs and the ST756x.
        let is_foreign = |other: &&&Chip| match chip.panel.kind {
            GlassKind::Stn => other.name[..5] != chip.name[..5],
            kind => other.panel.kind != kind,
        };
        let others = Chip::all().iter().filter(is_foreign).map(|other| codes_of(other));
        for codes in others.chain([Codes::default()]) {
            assert!(chip.check_codes(&codes).is_err(), "{chip:?}: {codes:?}");
            let drive = Drive::new(chip, frames.clone(), codes);
            let supply = Supply::of(&drive, Conditions::default());
            assert_eq!(supply.volts, 0.0, "{chip:?}: {:?}", drive.codes);
            assert!(waveform(&drive, supply, 0, 0).all(|sample| sample.seconds.is_finite()));
            assert!(appearance(&drive, Conditions::default()).response(0, 0).unwrap() < 0.01);
        }
    }
}
