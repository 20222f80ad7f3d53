//! Runs the `st7565` driver and embedded-graphics on a virtual SSD1812: `cargo run --example virtual_display`.

use comseg_model::{Chip, PanelWiring, Setup, VirtualDisplay};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGM132W5};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The module's glass has 32 rows, and SEG0 on the right.
    let chip = Chip::named("ssd1812")?;
    let mut panel = PanelWiring::new(chip);
    panel.set_columns(&Vec::from_iter((0..132).rev()))?;
    panel.set_rows(&Vec::from_iter(0..32))?;
    let lcd = VirtualDisplay::with(&Setup::new(chip), Some(&panel));

    let mut buffer = GraphicsPageBuffer::new();
    let mut driver = ST7565::new(lcd.clone(), DOGM132W5).into_graphics_mode(&mut buffer);
    driver.reset(&mut lcd.reset_pin(), &mut lcd.clone()).map_err(|error| format!("{error:?}"))?;
    Text::new("Hello", Point::new(40, 22), MonoTextStyle::new(&FONT_10X20, BinaryColor::On)).draw(&mut driver)?;
    driver.flush().and_then(|()| driver.set_display_on(true)).map_err(|error| format!("{error:?}"))?;

    print!("{}", lcd.picture());
    // The driver is written for a relative, and sends one command that the SSD1812 does not have.
    lcd.findings().iter().for_each(|finding| println!("{finding}"));
    Ok(())
}
