//! The `st7565` crate, unmodified, on the models of its own chip and of the relatives.

use std::convert::Infallible;

use comseg_model::{BusError, Picture, VirtualDisplay};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::{i2c::I2c, spi::SpiDevice};
use st7565::{DisplaySpecs, GraphicsPageBuffer, ST7565, displays};

/// What was drawn, with no driver in between.
pub struct Canvas(pub Vec<Vec<bool>>);

impl Canvas {
    pub fn new(width: usize, height: usize) -> Self {
        Canvas(vec![vec![false; width]; height])
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        Size::new(self.0[0].len() as u32, self.0.len() as u32)
    }
}

impl DrawTarget for Canvas {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(at, color)| self.0[at.y as usize][at.x as usize] = color.is_on());
        Ok(())
    }
}

fn scene<D: DrawTarget<Color = BinaryColor, Error = Infallible>>(target: &mut D) {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let Ok(()) = Rectangle::new(Point::zero(), Size::new(128, 32)).into_styled(pen).draw(target);
    let Ok(()) = Circle::new(Point::new(4, 4), 23).into_styled(pen).draw(target);
    let Ok(_) =
        Text::new("COM / SEG", Point::new(40, 14), MonoTextStyle::new(&FONT_6X10, BinaryColor::On)).draw(target);
}

fn afterthought<D: DrawTarget<Color = BinaryColor, Error = Infallible>>(target: &mut D) {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 2);
    let Ok(()) = Line::new(Point::new(60, 28), Point::new(120, 19)).into_styled(pen).draw(target);
}

/// Lets the driver draw on `chip` as on the module `specs`, and returns what it has drawn.
fn draw<const WIDTH: usize, const HEIGHT: usize, const PAGES: usize>(
    chip: &VirtualDisplay,
    specs: impl DisplaySpecs<WIDTH, HEIGHT, PAGES>,
) -> Canvas {
    let mut buffer = GraphicsPageBuffer::new();
    let mut display = ST7565::new(chip.clone(), specs).into_graphics_mode(&mut buffer);
    display.reset(&mut chip.reset_pin(), &mut chip.clone()).unwrap();
    scene(&mut display);
    display.flush().unwrap();
    // This sends ACh alone, and the next command must not be lost to it.
    display.set_static_indicator(None).unwrap();
    display.set_display_on(true).unwrap();
    afterthought(&mut display);
    display.flush().unwrap();

    let mut canvas = Canvas::new(WIDTH, HEIGHT);
    scene(&mut canvas);
    afterthought(&mut canvas);
    canvas
}

#[test]
fn the_st7565_crate_gets_its_picture_and_no_finding_on_a_bundled_module() {
    let [dogm, flipper] = [("st7565r", "dogm132"), ("st7567", "flipper")]
        .map(|(chip, module)| VirtualDisplay::with_module(chip, module).unwrap());
    for (canvas, chip, width) in
        [(draw(&dogm, displays::DOGM132W5), &dogm, 132), (draw(&flipper, displays::GMG12864), &flipper, 128)]
    {
        let drawn = Picture::gray(width, canvas.0.len(), |x, y| if canvas.0[y][x] { 0 } else { 255 });
        assert_eq!((chip.picture().difference(&drawn, 0), chip.findings()), (None, vec![]));
    }
}

#[test]
fn the_st7565_crate_gets_its_picture_on_the_ssd1812_too() {
    let chip = VirtualDisplay::new("ssd1812").unwrap();
    let canvas = draw(&chip, displays::DOGM132W5);
    // This module's glass has SEG0 on the right, and a picture is in pin order.
    let drawn = Picture::gray(132, 55, |x, y| if y < 32 && canvas.0[y][131 - x] { 0 } else { 255 });
    assert_eq!(chip.picture().difference(&drawn, 0), None);
    assert_eq!(comseg_model::glass::ideal(&crate::drive(&chip.trace())), drawn, "the saved trace gives the same");
}

#[test]
fn a_virtual_spi_device_follows_its_dc_pin_and_its_busy_pin_keeps_time() {
    let epd = VirtualDisplay::new("ssd1680").unwrap();
    let (mut spi, mut dc, mut busy, mut status) = (epd.clone(), epd.dc_pin(), epd.busy_pin(), [0]);
    SpiDevice::write(&mut spi, &[0x12]).unwrap();
    while busy.is_high().unwrap() {}
    SpiDevice::write(&mut spi, &[0x2F]).unwrap();
    SpiDevice::read(&mut spi, &mut status).unwrap();
    SpiDevice::write(&mut spi, &[0x10]).unwrap();
    dc.set_high().unwrap();
    SpiDevice::write(&mut spi, &[0x01]).unwrap();
    assert_eq!((status, epd.findings()), ([1], vec![]));
    assert_eq!(epd.trace(), "chip ssd1680\ncmd 12\nwait 2ms\ncmd 2F\nread 1 = ??\ncmd 10\ndata 01\n");
    assert_eq!(std::iter::repeat_with(|| busy.is_high()).find(Result::is_err), Some(Err(BusError::StuckBusy)));
}

#[test]
fn a_virtual_i2c_bus_acknowledges_only_the_chip_and_a_picture_is_a_readable_snapshot() {
    let mut lcd = VirtualDisplay::new("ssd0858").unwrap();
    assert_eq!(I2c::write(&mut lcd, 0x3D, &[0x00, 0xAF]), Err(BusError::NoAcknowledge));
    assert_eq!(SpiDevice::write(&mut lcd, &[0xAF]), Err(BusError::Unsupported));
    I2c::write(&mut lcd, 0x3C, &[0x80, 0xAB, 0x80, 0xAF, 0x40, 0, 1, 1, 0, 1, 1]).unwrap();
    assert!(lcd.picture().to_string().starts_with("|░▓█ "));
    assert_eq!(
        lcd.findings()[0].to_string(),
        "line 2: no-ack: a write goes to the address 3Dh, and the chip is at 3Ch"
    );
}
