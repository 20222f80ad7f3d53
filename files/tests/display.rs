//! A virtual display's pictures as files.

use std::fs::File;
use std::time::Duration;

use comseg_files::{DisplayFiles, DisplayOptions, Look, read_png};
use comseg_model::{Action, Dc, VirtualDisplay};

fn lcd() -> VirtualDisplay {
    let lcd = VirtualDisplay::new("st7567").unwrap();
    lcd.send(Dc::Command, [0x2F, 0xAF]).unwrap();
    lcd
}

#[test]
fn a_failed_comparison_leaves_an_image_of_the_difference() {
    let (lcd, folder) = (lcd(), tempfile::tempdir().unwrap());
    let (expected, image) = (folder.path().join("blank.png"), folder.path().join("blank.diff.png"));
    lcd.save(&expected, Look::default()).unwrap();
    assert_eq!((lcd.compare(&expected, 0), image.exists()), (Ok(None), false));

    lcd.send(Dc::Data, [0, 0b100]).unwrap();
    let complaint = lcd.compare(&expected, 254).unwrap().unwrap();
    assert!(complaint.contains("1 pixel(s) differ; the first, at x 1, y 2, is 0 and not 255; "), "{complaint}");
    let image = read_png(&image).unwrap();
    let colors = [0, 1, 2].map(|part| image.color(3 * (136 * part + 1), 3 * 2));
    assert_eq!((colors, image.color(3 * 272, 0)), ([[255; 3], [0; 3], [255, 0, 192]], [223; 3]));
}

#[test]
fn a_gif_has_each_picture_for_its_time_and_needs_the_trace() {
    let (lcd, folder) = (lcd(), tempfile::tempdir().unwrap());
    for ms in [100, 300] {
        lcd.act(Action::Wait(Duration::from_millis(ms))).unwrap();
        lcd.send(Dc::Data, [0xFF]).unwrap();
    }
    let path = folder.path().join("film.GIF");
    lcd.save(&path, Look::new("glass", 2).unwrap()).unwrap();
    let frames = gif::Decoder::new(File::open(&path).unwrap()).unwrap().into_iter().map(Result::unwrap);
    assert_eq!(Vec::from_iter(frames.map(|frame| (frame.width, frame.delay))), [(264, 10), (264, 30), (264, 200)]);

    lcd.drop_trace();
    assert_eq!(lcd.save(&path, Look::default()).unwrap_err().cause, "a GIF needs the trace, which has been dropped");
    assert_eq!(lcd.save("p.jpg", Look::default()).unwrap_err().cause, "a picture's name ends in .png or .gif");
}

#[test]
fn a_display_takes_a_module_a_bus_and_straps() {
    let mut options = DisplayOptions::default();
    (options.panel, options.bus) = (Some("oled-128x32".into()), Some("i2c".into()));
    options.straps.push(("sa0".into(), true));
    let oled = options.open("ssd1306").unwrap();
    oled.send(Dc::Command, [0xAE]).unwrap();
    assert_eq!(oled.trace(), "chip ssd1306\npanel oled-128x32\npin SA0 1\ni2c 3D 00 AE\n");
}

#[test]
fn an_otp_image_reaches_the_chip() {
    let (folder, mut options) = (tempfile::tempdir().unwrap(), DisplayOptions::default());
    let image = r#"{"format": "comseg-otp", "version": 1, "chip": "ssd0858", "content": "15"}"#;
    std::fs::write(options.otp.insert(folder.path().join("trim.otp")), image).unwrap();
    assert_eq!(options.open("ssd0858").unwrap().drive().otp(), [0x15]);
}
