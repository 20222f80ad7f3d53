//! The crates `epd-waveshare`, `epd-waveshare-async` and `weact-studio-epd`, unmodified, on the modules that they are written for.

use std::convert::Infallible;
use std::time::Duration;

use comseg_model::{Action, Chip, PanelWiring, Picture, Setup, VirtualDisplay};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use epd_waveshare::prelude::{QuickRefresh, RefreshLut, WaveshareDisplay, WaveshareThreeColorDisplay};
use weact_studio_epd::graphics::{Display213BlackWhite, Display213TriColor, Display290BlackWhite, Display290TriColor};

/// What was drawn, with no driver in between.
struct Canvas(Vec<[Rgb888; 200]>);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        Size::new(200, 296)
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(at, color)| self.0[at.y as usize][at.x as usize] = color);
        Ok(())
    }
}

/// Picture number `n`, in which everything is somewhere else than in the one before.
fn draw<D: DrawTarget<Error: std::fmt::Debug>>(target: &mut D, n: i32, [white, black, ring]: [D::Color; 3]) {
    target.clear(white).unwrap();
    Text::new(&format!("Frame {n}"), Point::new(3, 20 + 9 * n), MonoTextStyle::new(&FONT_10X20, black))
        .draw(target)
        .unwrap();
    Circle::new(Point::new(5 + 11 * n, 90), 70).into_styled(PrimitiveStyle::with_stroke(ring, 5)).draw(target).unwrap();
    target.fill_solid(&Rectangle::new(Point::new(88, 256 - 35 * n), Size::new(40, 40)), black).unwrap();
}

fn canvas(n: i32, ring: Rgb888) -> Canvas {
    let mut canvas = Canvas(vec![[Rgb888::WHITE; 200]; 296]);
    draw(&mut canvas, n, [Rgb888::WHITE, Rgb888::BLACK, ring]);
    canvas
}

/// The glass shows its part of `expected`, to the nearest of four grays.
#[track_caller]
fn assert_shows(chip: &VirtualDisplay, expected: &Canvas) {
    let shown = chip.picture();
    let in_color = |color: &dyn Fn(usize, usize) -> [u8; 3]| Picture::rgb(shown.width(), shown.height(), color);
    let expected = in_color(&|x, y| [Rgb888::r, Rgb888::g, Rgb888::b].map(|channel| channel(&expected.0[y][x])));
    assert_eq!(in_color(&|x, y| shown.color(x, y)).difference(&expected, 42), None);
}

fn findings(chip: &VirtualDisplay) -> Vec<String> {
    chip.findings().iter().map(|finding| format!("{}: {}", finding.rule, finding.message)).collect()
}

/// The time for which the driver has waited so far.
fn waited(chip: &VirtualDisplay) -> Duration {
    let time = |action| if let Action::Wait(time) = action { time } else { Duration::ZERO };
    crate::open(&chip.trace()).steps().map(|step| time(step.unwrap().action)).sum()
}

/// The bytes of picture number `n`, in one of the buffers of `epd-waveshare`.
macro_rules! frame {
    ($buffer:ty, $n:expr) => {{
        use epd_waveshare::color::Color::{Black, White};
        let mut buffer = <$buffer>::default();
        draw(&mut buffer, $n, [White, Black, Black]);
        buffer.buffer().to_vec()
    }};
}

#[test]
fn epd_waveshare_shows_a_full_update_quick_ones_and_another_after_sleep() {
    use epd_waveshare::epd2in9_v2::{Display2in9, Epd2in9};
    let chip = VirtualDisplay::with_module("ssd1680", "gdem029t94").unwrap();
    let (spi, delay) = (&mut chip.clone(), &mut chip.clone());
    let mut epd = Epd2in9::new(spi, chip.busy_pin(), chip.dc_pin(), chip.reset_pin(), delay, None).unwrap();

    epd.update_old_frame(spi, &frame!(Display2in9, 0), delay).unwrap();
    epd.update_and_display_frame(spi, &frame!(Display2in9, 0), delay).unwrap();
    assert_shows(&chip, &canvas(0, Rgb888::BLACK));
    for n in 1..=2 {
        epd.update_and_display_new_frame(spi, &frame!(Display2in9, n), delay).unwrap();
        assert_shows(&chip, &canvas(n, Rgb888::BLACK));
    }
    epd.sleep(spi, delay).unwrap();
    assert_shows(&chip, &canvas(2, Rgb888::BLACK));
    epd.wake_up(spi, delay).unwrap();
    epd.update_and_display_frame(spi, &frame!(Display2in9, 3), delay).unwrap();
    assert_shows(&chip, &canvas(3, Rgb888::BLACK));
    assert_eq!(findings(&chip), [""; 0]);
}

/// The async crate takes its pins from traits of its own.
mod hardware {
    use comseg_model::{BusError, BusyPin, DcPin, ResetPin, VirtualDisplay};
    use epd_waveshare_async::hw::*;

    pub struct Pins(pub DcPin, pub ResetPin, pub BusyPin, pub VirtualDisplay);

    impl ErrorHw for Pins {
        type Error = BusError;
    }

    impl SpiHw for Pins {
        type Spi = VirtualDisplay;
    }

    impl DcHw for Pins {
        type Dc = DcPin;

        fn dc(&mut self) -> &mut DcPin {
            &mut self.0
        }
    }

    impl ResetHw for Pins {
        type Reset = ResetPin;

        fn reset(&mut self) -> &mut ResetPin {
            &mut self.1
        }
    }

    impl BusyHw for Pins {
        type Busy = BusyPin;

        fn busy(&mut self) -> &mut BusyPin {
            &mut self.2
        }

        fn busy_when(&self) -> embedded_hal::digital::PinState {
            embedded_hal::digital::PinState::High
        }
    }

    impl DelayHw for Pins {
        type Delay = VirtualDisplay;

        fn delay(&mut self) -> &mut VirtualDisplay {
            &mut self.3
        }
    }
}

#[test]
fn epd_waveshare_async_waits_for_busy_and_shows_its_updates() {
    use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
    use epd_waveshare_async::DisplaySimple;
    use epd_waveshare_async::epd2in9_v2::{Epd2In9V2, RefreshMode, new_binary_buffer};
    let chip = VirtualDisplay::with_module("ssd1680", "gdem029t94").unwrap();
    let (spi, mut buffer) = (&mut chip.clone(), new_binary_buffer());
    let epd = Epd2In9V2::new(hardware::Pins(chip.dc_pin(), chip.reset_pin(), chip.busy_pin(), chip.clone()));
    let mut epd = pollster::block_on(epd.init(spi, RefreshMode::Full)).unwrap();
    for n in 0..2 {
        draw(&mut buffer, n, [On, Off, Off]);
        pollster::block_on(epd.display_framebuffer(spi, &buffer)).unwrap();
        // The crate's own buffer leaves out some pixels of the ring, so the glass is held against that.
        let sent = Picture::gray(128, 296, |x, y| 255 * (buffer.data()[16 * y + x / 8] >> (7 - x % 8) & 1));
        assert_eq!((chip.picture().difference(&sent, 42), sent.pixel(90, 260 - 35 * n as usize)), (None, &[0][..]));
    }
    assert_eq!(findings(&chip), [""; 0]);
}

#[test]
fn epd_waveshare_shows_full_and_quick_updates_on_the_ssd1681() {
    use epd_waveshare::epd1in54_v2::{Display1in54, Epd1in54};
    let chip = VirtualDisplay::with_module("ssd1681", "gdey0154d67").unwrap();
    let (spi, delay) = (&mut chip.clone(), &mut chip.clone());
    let mut epd = Epd1in54::new(spi, chip.busy_pin(), chip.dc_pin(), chip.reset_pin(), delay, None).unwrap();

    epd.clear_frame(spi, delay).unwrap();
    epd.display_frame(spi, delay).unwrap();
    epd.set_lut(spi, delay, Some(RefreshLut::Quick)).unwrap();
    for n in 2..=3 {
        epd.update_and_display_frame(spi, &frame!(Display1in54, n), delay).unwrap();
        assert_shows(&chip, &canvas(n, Rgb888::BLACK));
    }
    epd.set_lut(spi, delay, Some(RefreshLut::Full)).unwrap();
    epd.update_and_display_frame(spi, &frame!(Display1in54, 4), delay).unwrap();
    epd.sleep(spi, delay).unwrap();
    assert_shows(&chip, &canvas(4, Rgb888::BLACK));
    assert_eq!(findings(&chip), [""; 0]);
}

#[test]
fn epd_waveshare_keeps_two_commands_of_an_older_chip_for_the_2_13_inch_glass() {
    use epd_waveshare::epd2in13_v2::{Display2in13, Epd2in13};
    let chip = VirtualDisplay::with_module("ssd1680", "gdey0213b74").unwrap();
    let (spi, delay) = (&mut chip.clone(), &mut chip.clone());
    let mut epd = Epd2in13::new(spi, chip.busy_pin(), chip.dc_pin(), chip.reset_pin(), delay, None).unwrap();

    epd.update_and_display_frame(spi, &frame!(Display2in13, 1), delay).unwrap();
    assert_shows(&chip, &canvas(1, Rgb888::BLACK));
    epd.set_refresh(spi, delay, RefreshLut::Quick).unwrap();
    epd.update_and_display_frame(spi, &frame!(Display2in13, 2), delay).unwrap();
    assert_shows(&chip, &canvas(2, Rgb888::BLACK));
    let unknown = |opcode| format!("unknown-command: {opcode} is not a command of this chip");
    assert_eq!(findings(&chip), ["3Ah", "3Bh"].map(unknown));
}

#[test]
fn epd_waveshare_shows_red_on_a_glass_that_a_panel_file_describes() {
    use epd_waveshare::color::TriColor::{Black, Chromatic, White};
    use epd_waveshare::epd2in66b::{Display2in66b, Epd2in66b};
    let controller = Chip::named("ssd1680").unwrap();
    let panel = PanelWiring::parse("version = 2\nwidth = 152\nheight = 296\nfirst_source = 8\nink = 'bwr'", controller);
    let chip = VirtualDisplay::with(&Setup::new(controller), Some(&panel.unwrap()));
    let (spi, delay) = (&mut chip.clone(), &mut chip.clone());
    let mut epd = Epd2in66b::new(spi, chip.busy_pin(), chip.dc_pin(), chip.reset_pin(), delay, None).unwrap();

    let mut buffer = Display2in66b::default();
    draw(&mut buffer, 1, [White, Black, Chromatic]);
    epd.update_color_frame(spi, delay, buffer.bw_buffer(), buffer.chromatic_buffer()).unwrap();
    epd.display_frame(spi, delay).unwrap();
    epd.sleep(spi, delay).unwrap();
    assert_shows(&chip, &canvas(1, Rgb888::RED));
    assert_eq!(findings(&chip), [""; 0]);
}

/// The SSD1680 on `module`, and one of the drivers of `weact-studio-epd`, which has set it up.
macro_rules! weact {
    ($driver:ident, $module:expr) => {{
        let chip = VirtualDisplay::with_module("ssd1680", $module).unwrap();
        let mut epd = weact_studio_epd::$driver::new(chip.clone(), chip.busy_pin(), chip.reset_pin(), chip.clone());
        epd.init().unwrap();
        (chip, epd)
    }};
}

#[test]
fn weact_studio_epd_shows_a_full_a_fast_and_a_windowed_update() {
    use weact_studio_epd::Color::{Black, White};
    let (chip, mut epd) = weact!(WeActStudio290BlackWhiteDriver, "gdem029t94");
    let (mut buffer, start) = (Display290BlackWhite::new(), waited(&chip));

    draw(&mut buffer, 0, [White, Black, Black]);
    epd.full_update(&buffer).unwrap();
    let after_full = waited(&chip);
    assert_eq!((after_full - start).as_secs(), 3);
    assert_shows(&chip, &canvas(0, Rgb888::BLACK));

    draw(&mut buffer, 1, [White, Black, Black]);
    epd.fast_update(&buffer).unwrap();
    assert_eq!((waited(&chip) - after_full).as_secs(), 0);
    assert_shows(&chip, &canvas(1, Rgb888::BLACK));

    let mut badge = weact_studio_epd::graphics::DisplayBlackWhite::<32, 20, 80>::new();
    badge.clear(Black);
    epd.fast_partial_update(&badge, 16, 200).unwrap();
    let mut expected = canvas(1, Rgb888::BLACK);
    expected.fill_solid(&Rectangle::new(Point::new(16, 200), Size::new(32, 20)), Rgb888::BLACK).unwrap();
    epd.sleep().unwrap();
    assert_shows(&chip, &expected);
    assert_eq!(findings(&chip), [""; 0]);
}

#[test]
fn weact_studio_epd_goes_on_after_sleep_on_both_2_13_inch_glasses() {
    use weact_studio_epd::Color::{Black, White};
    for module in ["depg0213bn", "gdey0213b74"] {
        let (chip, mut epd) = weact!(WeActStudio213BlackWhiteDriver, module);
        let mut buffer = Display213BlackWhite::new();
        for n in 1..=3 {
            draw(&mut buffer, n, [White, Black, Black]);
            if n == 1 { epd.full_update(&buffer) } else { epd.fast_update(&buffer) }.unwrap();
            epd.sleep().unwrap();
            epd.wake_up().unwrap();
            assert_shows(&chip, &canvas(n, Rgb888::BLACK));
        }
        assert_eq!(findings(&chip), [""; 0], "{module}");
    }
}

#[test]
fn weact_studio_epd_shows_red() {
    use weact_studio_epd::TriColor::{Black, Red, White};
    let (large, mut epd) = weact!(WeActStudio290TriColorDriver, "gdem029c90");
    let mut buffer = Display290TriColor::new();
    draw(&mut buffer, 1, [White, Black, Red]);
    epd.full_update(&buffer).unwrap();

    let (small, mut epd) = weact!(WeActStudio213TriColorDriver, "gdey0213z98");
    let mut buffer = Display213TriColor::new();
    draw(&mut buffer, 1, [White, Black, Red]);
    epd.full_update(&buffer).unwrap();

    for chip in [large, small] {
        assert_shows(&chip, &canvas(1, Rgb888::RED));
        assert_eq!(findings(&chip), [""; 0]);
    }
}
