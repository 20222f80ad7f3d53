//! The `st7565` crate, unmodified, on the SSD1812 model.

use std::cell::RefCell;
use std::convert::Infallible;

use comseg_model::{Action, Chip, Device, Picture, Setup};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, digital};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGM132W5};

/// The bus, the reset pin and the delay, all to one chip.
#[derive(Clone, Copy)]
struct Wires<'a>(&'a RefCell<Device>);

fn bytes(format: DataFormat<'_>) -> Result<&[u8], DisplayError> {
    if let DataFormat::U8(bytes) = format { Ok(bytes) } else { Err(DisplayError::DataFormatNotImplemented) }
}

impl WriteOnlyDataCommand for Wires<'_> {
    fn send_commands(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        bytes(format).map(|bytes| self.0.borrow_mut().command(bytes))
    }

    fn send_data(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        bytes(format).map(|bytes| self.0.borrow_mut().data(bytes))
    }
}

impl digital::ErrorType for Wires<'_> {
    type Error = Infallible;
}

impl digital::OutputPin for Wires<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().apply(Action::Reset);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl DelayNs for Wires<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().apply(Action::Wait(std::time::Duration::from_nanos(ns.into())));
    }
}

/// What was drawn, with no driver in between.
struct Canvas([[bool; 132]; 32]);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        Size::new(132, 32)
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
    let Ok(()) = Rectangle::new(Point::zero(), Size::new(132, 32)).into_styled(pen).draw(target);
    let Ok(()) = Circle::new(Point::new(4, 4), 23).into_styled(pen).draw(target);
    let Ok(_) =
        Text::new("COM / SEG", Point::new(40, 14), MonoTextStyle::new(&FONT_6X10, BinaryColor::On)).draw(target);
}

fn afterthought<D: DrawTarget<Color = BinaryColor, Error = Infallible>>(target: &mut D) {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 2);
    let Ok(()) = Line::new(Point::new(60, 28), Point::new(120, 19)).into_styled(pen).draw(target);
}

#[test]
fn the_st7565_crate_gets_the_picture_that_it_drew() {
    let chip = RefCell::new(Device::new(&Setup::new(Chip::named("ssd1812").unwrap())));
    let mut buffer = GraphicsPageBuffer::new();
    let mut display = ST7565::new(Wires(&chip), DOGM132W5).into_graphics_mode(&mut buffer);
    display.reset(&mut Wires(&chip), &mut Wires(&chip)).unwrap();
    scene(&mut display);
    display.flush().unwrap();
    display.set_display_on(true).unwrap();
    afterthought(&mut display);
    display.flush().unwrap();

    let mut canvas = Canvas([[false; 132]; 32]);
    scene(&mut canvas);
    afterthought(&mut canvas);
    // This module's glass has SEG0 on the right, and a picture is in pin order.
    let drawn = Picture::gray(132, 55, |x, y| if y < 32 && canvas.0[y][131 - x] { 0 } else { 255 });
    assert_eq!(chip.borrow_mut().picture().difference(&drawn, 0), None);
}
