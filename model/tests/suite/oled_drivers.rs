//! The `ssd1306` and `sh1106` crates, unmodified, on the virtual display.

use std::fmt::Debug;

use comseg_model::check::Rule;
use comseg_model::{BusError, Dc, Device, Picture, Player, VirtualDisplay};
use display_interface::WriteOnlyDataCommand;
use display_interface_spi::SPIInterface;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal::spi::SpiDevice;
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

use crate::driver::Canvas;

/// A frame around the glass, and things within it that no turn or mirror leaves in place.
fn scene<D: DrawTarget<Color = BinaryColor, Error: Debug>>(target: &mut D) {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    target.bounding_box().into_styled(pen).draw(target).unwrap();
    Circle::new(Point::new(3, 13), 16).into_styled(pen).draw(target).unwrap();
    Text::new("COM / SEG", Point::new(5, 9), MonoTextStyle::new(&FONT_6X10, BinaryColor::On)).draw(target).unwrap();
}

fn drawn(width: usize, height: usize) -> Picture {
    let mut canvas = Canvas::new(width, height);
    scene(&mut canvas);
    Picture::gray(width, height, |x, y| if canvas.0[y][x] { 255 } else { 0 })
}

#[track_caller]
fn assert_shows_scene(chip: &VirtualDisplay, width: usize, height: usize) {
    assert_eq!(chip.picture().difference(&drawn(width, height), 0), None);
    assert_eq!(chip.findings(), []);

    let (mut trace, picture) = (crate::open(&chip.trace()), chip.picture());
    let setup = trace.setup().clone();
    let drive = Player::new(setup.chip(), &mut Device::new(&setup)).play(trace.steps()).unwrap();
    assert_eq!(setup.picture(&drive), picture, "the saved trace gives the same");
}

fn run_ssd1306(chip: &VirtualDisplay, interface: impl WriteOnlyDataCommand, size: impl DisplaySize) {
    let mut display = Ssd1306::new(interface, size, DisplayRotation::Rotate0).into_buffered_graphics_mode();
    display.reset(&mut chip.reset_pin(), &mut chip.clone()).unwrap();
    display.init().unwrap();
    scene(&mut display);
    display.flush().unwrap();
}

#[test]
fn the_ssd1306_crate_gets_the_picture_that_it_drew() {
    let chip = VirtualDisplay::new("ssd1306").unwrap();
    run_ssd1306(&chip, I2CDisplayInterface::new(chip.clone()), DisplaySize128x64);
    assert_shows_scene(&chip, 128, 64);

    let chip = VirtualDisplay::with_module("ssd1306", "oled-128x32").unwrap();
    run_ssd1306(&chip, SPIInterface::new(chip.clone(), chip.dc_pin()), DisplaySize128x32);
    assert_shows_scene(&chip, 128, 32);

    let chip = VirtualDisplay::with_module("ssd1306", "oled-72x40").unwrap();
    run_ssd1306(&chip, chip.clone(), DisplaySize72x40);
    assert_shows_scene(&chip, 72, 40);

    let chip = VirtualDisplay::with_module("ssd1306", "oled-64x48").unwrap();
    run_ssd1306(&chip, I2CDisplayInterface::new(chip.clone()), DisplaySize64x48);
    assert_shows_scene(&chip, 64, 48);
}

async fn run_ssd1306_async(chip: &VirtualDisplay, interface: impl display_interface::AsyncWriteOnlyDataCommand) {
    let display = ssd1306::Ssd1306Async::new(interface, DisplaySize128x64, DisplayRotation::Rotate0);
    let mut display = display.into_buffered_graphics_mode();
    display.reset(&mut chip.reset_pin(), &mut chip.clone()).await.unwrap();
    display.init().await.unwrap();
    scene(&mut display);
    display.flush().await.unwrap();
    assert_shows_scene(chip, 128, 64);
}

#[test]
fn so_does_its_async_form() {
    let [on_i2c, on_spi, direct] = ["ssd1306"; 3].map(|chip| VirtualDisplay::new(chip).unwrap());
    pollster::block_on(run_ssd1306_async(&on_i2c, I2CDisplayInterface::new(on_i2c.clone())));
    pollster::block_on(run_ssd1306_async(&on_spi, SPIInterface::new(on_spi.clone(), on_spi.dc_pin())));
    pollster::block_on(run_ssd1306_async(&direct, direct.clone()));
}

#[test]
fn it_gets_it_on_an_spi_bus_that_it_shares_with_another_chip() {
    let chip = VirtualDisplay::new("ssd1306").unwrap();
    let bus = std::cell::RefCell::new(chip.clone());
    let device = |select| embedded_hal_bus::spi::RefCellDevice::new(&bus, select, chip.clone()).unwrap();
    run_ssd1306(&chip, SPIInterface::new(device(chip.cs_pin()), chip.dc_pin()), DisplaySize128x64);
    device(VirtualDisplay::new("ssd1306").unwrap().cs_pin()).write(&[0xAE; 100]).unwrap();
    assert_shows_scene(&chip, 128, 64);
}

#[test]
fn the_ssd1306_crate_with_the_wrong_size_is_told_its_module() {
    let chip = VirtualDisplay::new("ssd1306").unwrap();
    run_ssd1306(&chip, I2CDisplayInterface::new(chip.clone()), DisplaySize128x32);
    let [finding] = &chip.findings()[..] else { panic!("{:?}", chip.findings()) };
    assert_eq!((finding.rule, &finding.modules[..]), (Rule::WrongPanel, &["oled-128x32".into()][..]));
}

#[test]
fn the_ssd1306_crate_on_an_sh1106_shows_noise_and_is_told_why() {
    let (noise, drawn) = (VirtualDisplay::new("sh1106").unwrap(), drawn(128, 64));
    noise.send(Dc::Command, [0xC8, 0xAF]).unwrap();
    let noise = noise.picture();
    assert!((0..64).any(|y| noise.pixel(127, y) != noise.pixel(126, y)));

    // Page by page, the picture loses two columns on the left, and has two of noise on the right.
    let chip = VirtualDisplay::new("sh1106").unwrap();
    let mut display = Ssd1306::new(I2CDisplayInterface::new(chip.clone()), DisplaySize128x64, DisplayRotation::Rotate0);
    display.init_with_addr_mode(ssd1306::command::AddrMode::Page).unwrap();
    for page in 0..8 {
        let byte = |x| (0..8).map(|bit| (drawn.pixel(x, 8 * page + bit)[0] & 1) << bit).sum::<u8>();
        display.set_row(8 * page as u8).unwrap();
        display.set_column(0).unwrap();
        display.draw(&Vec::from_iter((0..128).map(byte))).unwrap();
    }
    let shifted = Picture::gray(128, 64, |x, y| if x < 126 { drawn.pixel(x + 2, y)[0] } else { noise.pixel(x, y)[0] });
    assert_eq!(chip.picture().difference(&shifted, 0), None);
    let [finding] = &chip.findings()[..] else { panic!("{:?}", chip.findings()) };
    assert_eq!(
        finding.message,
        "128 pixel(s), within x 126 to 127 and y 0 to 63, show RAM that was never written; the traffic suits the SSD1306"
    );

    // Through a window, it all goes to page 0. The parameter 7Fh makes line 63 the first, so the noise is one row down.
    let chip = VirtualDisplay::new("sh1106").unwrap();
    run_ssd1306(&chip, SPIInterface::new(chip.clone(), chip.dc_pin()), DisplaySize128x64);
    let (picture, findings) = (chip.picture(), chip.findings());
    assert!((9..64).all(|y| (0..128).all(|x| picture.pixel(x, y) == noise.pixel(x, y - 1))));
    assert_eq!(Vec::from_iter(findings.iter().map(|finding| finding.rule)), [Rule::UnknownCommand; 2]);
    assert!(findings.iter().all(|finding| finding.message.ends_with("the traffic suits the SSD1306")));
}

fn run_sh1106(mut display: sh1106::mode::GraphicsMode<impl sh1106::interface::DisplayInterface<Error: Debug>>) {
    display.init().unwrap();
    scene(&mut display);
    display.flush().unwrap();
}

#[test]
fn the_sh1106_crate_gets_the_picture_that_it_drew_through_embedded_hal_0_2() {
    let chip = VirtualDisplay::new("sh1106").unwrap();
    run_sh1106(sh1106::Builder::new().connect_i2c(chip.clone()).into());
    assert_shows_scene(&chip, 128, 64);

    let chip = VirtualDisplay::new("sh1106").unwrap();
    run_sh1106(sh1106::Builder::new().connect_spi(chip.clone(), chip.dc_pin(), chip.cs_pin()).into());
    assert_shows_scene(&chip, 128, 64);
}

#[test]
fn the_first_traffic_chooses_between_i2c_and_the_other_buses() {
    let mut on_i2c = VirtualDisplay::new("ssd1306").unwrap();
    I2c::write(&mut on_i2c, 0x3C, &[]).unwrap();
    assert_eq!(SpiDevice::write(&mut on_i2c, &[0xAE]), Err(BusError::Unsupported));
    on_i2c.send(Dc::Command, [0xAE]).unwrap();
    assert_eq!(on_i2c.trace(), "chip ssd1306\ni2c 3C\ni2c 3C 00 AE\n");

    let mut on_spi = VirtualDisplay::new("ssd1306").unwrap();
    SpiDevice::write(&mut on_spi, &[0xAE]).unwrap();
    assert_eq!(I2c::write(&mut on_spi, 0x3C, &[]), Err(BusError::Unsupported));
    assert_eq!(I2c::write(&mut VirtualDisplay::new("ssd1812").unwrap(), 0x3C, &[]), Err(BusError::Unsupported));
}

#[test]
fn i2c_reads_give_the_status_and_the_ram_of_the_sh1106() {
    let (mut status, mut dummy, mut bytes) = ([0], [0], [0; 2]);
    let mut chip = VirtualDisplay::new("ssd1306").unwrap();
    I2c::read(&mut chip, 0x3C, &mut status).unwrap();
    assert_eq!(status, [0x46]);
    assert_eq!(I2c::read(&mut chip, 0x3D, &mut bytes), Err(BusError::NoAcknowledge));
    assert_eq!((bytes, chip.findings()[0].rule, chip.findings()[0].line), ([0xFF; 2], Rule::NoAck, 3));

    let mut chip = VirtualDisplay::new("sh1106").unwrap();
    chip.write_read(0x3C, &[0x00], &mut status).unwrap();
    I2c::write(&mut chip, 0x3C, &[0x40, 0x12, 0x34]).unwrap();
    let mut operations =
        [Operation::Write(&[0x80, 0x00, 0x40]), Operation::Read(&mut dummy), Operation::Read(&mut bytes)];
    I2c::transaction(&mut chip, 0x3C, &mut operations).unwrap();
    assert_eq!((status, bytes), ([0x48], [0x12, 0x34]));
    assert!(chip.trace().ends_with("i2c 3C 80 00 40\ni2c-read 3C 3 = ??*3\n"), "{}", chip.trace());
    crate::drive(&chip.trace());
}
