//! Runs the `st7565` driver and embedded-graphics on a virtual ST7565R: `cargo run --example virtual_display`.

use comseg_model::VirtualDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGM132W5};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lcd = VirtualDisplay::with_module("st7565r", "dogm132")?;

    let mut buffer = GraphicsPageBuffer::new();
    let mut driver = ST7565::new(lcd.clone(), DOGM132W5).into_graphics_mode(&mut buffer);
    driver.reset(&mut lcd.reset_pin(), &mut lcd.clone()).map_err(|error| format!("{error:?}"))?;
    Text::new("Hello", Point::new(40, 22), MonoTextStyle::new(&FONT_10X20, BinaryColor::On)).draw(&mut driver)?;
    driver.flush().and_then(|()| driver.set_display_on(true)).map_err(|error| format!("{error:?}"))?;

    print!("{}", lcd.picture());
    let findings = lcd.findings();
    findings.iter().for_each(|finding| println!("{finding}"));
    if findings.is_empty() { Ok(()) } else { Err("the driver has drawn a finding".into()) }
}
