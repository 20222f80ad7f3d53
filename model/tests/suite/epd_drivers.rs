//! The crates `epd-waveshare` and `weact-studio-epd`, unmodified, on the SSD1680 model.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::time::Duration;

use comseg_model::{Action, Chip, Dc, Device, Picture, Setup, Target};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::spi::{self, Operation, SpiDevice};
use epd_waveshare::epd2in9_v2::{Display2in9, Epd2in9};
use epd_waveshare::prelude::{QuickRefresh, WaveshareDisplay};
use weact_studio_epd::WeActStudio290BlackWhiteDriver;
use weact_studio_epd::graphics::{Display290BlackWhite, DisplayBlackWhite};

struct Module {
    device: RefCell<Device>,
    dc: Cell<Dc>,
    /// The time for which the driver has waited.
    waited: Cell<Duration>,
}

/// The bus, BUSY, the reset pin and the delay.
#[derive(Clone, Copy)]
struct Wires<'a>(&'a Module);

struct DcPin<'a>(&'a Module);

impl Module {
    fn new() -> Self {
        let device = Device::new(&Setup::new(Chip::named("ssd1680").unwrap())).into();
        Module { device, dc: Dc::Command.into(), waited: Cell::default() }
    }

    fn write(&self, dc: Dc, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let bytes = match format {
            DataFormat::U8(bytes) => bytes.to_vec(),
            DataFormat::U8Iter(bytes) => bytes.collect(),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        for byte in bytes {
            self.device.borrow_mut().apply(Action::Write(dc, byte));
        }
        Ok(())
    }

    /// The glass shows `expected`, to the nearest of four grays.
    #[track_caller]
    fn assert_shows(&self, expected: &Canvas) {
        let expected = Picture::gray(128, 296, |x, y| if expected.0[y][x] { 0 } else { 255 });
        assert_eq!(self.device.borrow_mut().picture().difference(&expected, 42), None);
    }
}

impl digital::ErrorType for Wires<'_> {
    type Error = Infallible;
}

impl digital::ErrorType for DcPin<'_> {
    type Error = Infallible;
}

impl spi::ErrorType for Wires<'_> {
    type Error = Infallible;
}

impl OutputPin for Wires<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.device.borrow_mut().apply(Action::Reset);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl OutputPin for DcPin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.dc.set(Dc::Command);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.dc.set(Dc::Data);
        Ok(())
    }
}

impl InputPin for Wires<'_> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        assert!(self.0.waited.get() < Duration::from_secs(60), "the driver hangs");
        Ok(self.0.device.borrow_mut().is_busy().unwrap())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl DelayNs for Wires<'_> {
    fn delay_ns(&mut self, ns: u32) {
        let time = Duration::from_nanos(ns.into());
        self.0.waited.set(self.0.waited.get() + time);
        self.0.device.borrow_mut().apply(Action::Wait(time));
    }
}

impl SpiDevice for Wires<'_> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            let Operation::Write(bytes) = operation else { panic!("the driver only writes") };
            self.0.write(self.0.dc.get(), DataFormat::U8(bytes)).unwrap();
        }
        Ok(())
    }
}

impl WriteOnlyDataCommand for Wires<'_> {
    fn send_commands(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.write(Dc::Command, format)
    }

    fn send_data(&mut self, format: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.write(Dc::Data, format)
    }
}

/// What was drawn, with no driver in between; true is black.
struct Canvas(Vec<[bool; 128]>);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        Size::new(128, 296)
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

/// Picture number `n`, in which everything is somewhere else than in the one before.
fn draw<D: DrawTarget<Error: std::fmt::Debug>>(target: &mut D, n: i32, black: D::Color, white: D::Color) {
    target.clear(white).unwrap();
    Text::new(&format!("Frame {n}"), Point::new(3, 20 + 9 * n), MonoTextStyle::new(&FONT_10X20, black))
        .draw(target)
        .unwrap();
    Circle::new(Point::new(5 + 11 * n, 90), 70)
        .into_styled(PrimitiveStyle::with_stroke(black, 5))
        .draw(target)
        .unwrap();
    target.fill_solid(&Rectangle::new(Point::new(88, 256 - 15 * n), Size::new(40, 40)), black).unwrap();
}

fn canvas(n: i32) -> Canvas {
    let mut canvas = Canvas(vec![[false; 128]; 296]);
    draw(&mut canvas, n, BinaryColor::On, BinaryColor::Off);
    canvas
}

#[test]
fn epd_waveshare_shows_a_full_update_quick_ones_and_another_after_sleep() {
    use epd_waveshare::color::Color::{Black, White};
    let frame = |n| {
        let mut display = Display2in9::default();
        draw(&mut display, n, Black, White);
        display.buffer().to_vec()
    };
    let module = Module::new();
    let (spi, delay) = (&mut Wires(&module), &mut Wires(&module));
    let mut epd = Epd2in9::new(spi, Wires(&module), DcPin(&module), Wires(&module), delay, None).unwrap();

    epd.update_old_frame(spi, &frame(0), delay).unwrap();
    epd.update_and_display_frame(spi, &frame(0), delay).unwrap();
    module.assert_shows(&canvas(0));
    for n in 1..=2 {
        epd.update_and_display_new_frame(spi, &frame(n), delay).unwrap();
        module.assert_shows(&canvas(n));
    }
    epd.sleep(spi, delay).unwrap();
    module.assert_shows(&canvas(2));
    epd.wake_up(spi, delay).unwrap();
    epd.update_and_display_frame(spi, &frame(3), delay).unwrap();
    module.assert_shows(&canvas(3));
}

#[test]
fn weact_studio_epd_shows_a_full_a_fast_and_a_windowed_update() {
    use weact_studio_epd::Color::{Black, White};
    let module = Module::new();
    let mut epd = WeActStudio290BlackWhiteDriver::new(Wires(&module), Wires(&module), Wires(&module), Wires(&module));
    let mut display = Display290BlackWhite::new();
    epd.init().unwrap();

    draw(&mut display, 0, Black, White);
    module.waited.take();
    epd.full_update(&display).unwrap();
    assert_eq!(module.waited.take().as_secs(), 3);
    module.assert_shows(&canvas(0));

    draw(&mut display, 1, Black, White);
    epd.fast_update(&display).unwrap();
    assert_eq!(module.waited.take().as_secs(), 0);
    module.assert_shows(&canvas(1));

    let (mut badge, mut expected) = (DisplayBlackWhite::<32, 20, 80>::new(), canvas(1));
    badge.clear(Black);
    epd.fast_partial_update(&badge, 16, 200).unwrap();
    expected.fill_solid(&Rectangle::new(Point::new(16, 200), Size::new(32, 20)), BinaryColor::On).unwrap();
    epd.sleep().unwrap();
    module.assert_shows(&expected);
}
