//! A virtual display's reset and BUSY pins, and the contracts of `embedded-hal`.

use std::time::Duration;

use comseg_model::check::Rule;
use comseg_model::glass::ideal;
use comseg_model::{Action, BusError, Chip, Dc, VirtualDisplay};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::{i2c::I2c, spi::SpiDevice};

use crate::check::sound;

pub fn rules(display: &VirtualDisplay) -> Vec<&'static str> {
    display.findings().iter().map(|finding| finding.rule.name()).collect()
}

pub fn play(display: &VirtualDisplay, text: &str) {
    for step in crate::open(&text.replace(';', "\n")).steps().map(Result::unwrap) {
        for _ in 0..step.repeat {
            display.act(step.action).unwrap();
        }
    }
}

#[test]
fn a_chip_that_is_held_in_reset_ignores_its_traffic_and_says_so() {
    for chip in Chip::all() {
        let display = VirtualDisplay::new(chip.name).unwrap();
        let blank = display.picture();
        // E-paper starts white, so it is given a black picture.
        let program = sound(chip.name).replace("00*1", "FF*1").replace("FF*6512", "00*6512");
        display.reset_pin().set_low().unwrap();
        play(&display, &program);
        for _ in ["held", "released"] {
            assert_eq!((display.picture(), rules(&display)), (blank.clone(), vec!["in-reset"]), "{chip:?}");
            assert_eq!(comseg_model::Setup::new(chip).picture(&crate::drive(&display.trace())), blank);
            let line = display.findings()[0].line as usize;
            assert_eq!(display.trace().lines().nth(line - 1), Some("reset"));
            display.reset_pin().set_high().unwrap();
        }
        play(&display, &program);
        display.allow(Rule::InReset);
        assert_eq!(rules(&display), [""; 0], "{chip:?}");
    }
}

#[test]
fn the_fall_of_the_reset_pin_darkens_an_lcd_and_stops_an_update() {
    let lcd = VirtualDisplay::new("ssd1812").unwrap();
    play(&lcd, "chip ssd1812;cmd 2F AF;data 01");
    assert_eq!(lcd.picture().pixel(0, 0), [0]);
    lcd.reset_pin().set_low().unwrap();
    assert_eq!((lcd.picture().pixel(0, 0), rules(&lcd)), (&[255][..], vec![]));

    let mut epd = VirtualDisplay::new("ssd1680").unwrap();
    play(&epd, "chip ssd1680;cmd 22;data F7;cmd 20");
    epd.reset_pin().set_low().unwrap();
    assert!(!epd.is_busy());
    epd.delay_ms(10_000);
    epd.reset_pin().set_high().unwrap();
    assert_eq!(epd.picture().pixel(0, 0), [255]);
    assert_eq!(ideal(&crate::drive(&epd.trace())), epd.picture());
}

#[test]
fn a_stray_byte_at_power_up_is_no_mistake_and_a_lost_command_is_the_only_one() {
    let lcd = VirtualDisplay::new("ssd1812").unwrap();
    let pulse_over = |byte| {
        lcd.reset_pin().set_low().unwrap();
        lcd.send(Dc::Command, [byte]).unwrap();
        lcd.reset_pin().set_high().unwrap();
    };
    pulse_over(0x00);
    assert_eq!((rules(&lcd), lcd.trace().as_str()), (vec![], "chip ssd1812\nreset\n"));
    pulse_over(0xAF);
    lcd.send(Dc::Data, [0xFF]).unwrap();
    assert_eq!(rules(&lcd), ["in-reset"]);
    lcd.allow(Rule::InReset);
    assert_eq!(rules(&lcd), ["never-on"]);
}

#[test]
fn a_transfer_clocks_the_longer_of_its_buffers() {
    let mut lcd = VirtualDisplay::new("ssd1812").unwrap();
    lcd.dc_pin().set_high().unwrap();
    let (mut long, mut short) = ([0; 4], [0; 1]);
    SpiDevice::transfer(&mut lcd, &mut long, &[0x11]).unwrap();
    SpiDevice::transfer(&mut lcd, &mut short, &[0x22, 0x33]).unwrap();
    SpiDevice::transfer(&mut lcd, &mut [], &[0x44]).unwrap();
    assert_eq!((long, short, lcd.trace().as_str()), ([0xFF; 4], [0xFF], "chip ssd1812\ndata 11 00*3 22 33 44\n"));
}

#[test]
fn a_transfer_brings_back_what_the_chip_answers() {
    let mut epd = VirtualDisplay::new("ssd1680").unwrap();
    let (mut both, mut in_place) = ([0; 2], [0x00]);
    SpiDevice::transfer(&mut epd, &mut both, &[0x2F]).unwrap();
    SpiDevice::write(&mut epd, &[0x2F]).unwrap();
    epd.dc_pin().set_high().unwrap();
    epd.transfer_in_place(&mut in_place).unwrap();
    assert_eq!((both, in_place, rules(&epd)), ([0xFF, 0x01], [0x01], vec![]));
}

#[test]
fn an_i2c_read_writes_nothing_and_a_chip_in_reset_does_not_acknowledge() {
    let mut lcd = VirtualDisplay::new("ssd0858").unwrap();
    assert_eq!(I2c::read(&mut lcd, 0x3C, &mut [0]), Err(BusError::NoAcknowledge));
    assert_eq!(lcd.write_read(0x3C, &[0x00, 0xAB], &mut [0]), Err(BusError::NoAcknowledge));
    assert_eq!(lcd.fetch(Dc::Command, &mut [0]), Err(BusError::Unsupported));
    lcd.reset_pin().set_low().unwrap();
    assert_eq!(I2c::write(&mut lcd, 0x3C, &[0x00, 0xAF]), Err(BusError::NoAcknowledge));
    assert_eq!(lcd.trace(), "chip ssd0858\ni2c 3C 00 AB\nreset\n");
}

#[test]
fn a_polling_loop_is_ended_after_a_minute_of_chip_time_with_a_finding() {
    let endless = "cmd 32;data 00*60 FF 00*5 FF 00*77 22*6 00*3;cmd 22;data C7;cmd 20";
    for (cause, rule) in [(endless, "timeout"), ("cmd 10;data 01", "asleep")] {
        let epd = VirtualDisplay::new("ssd1680").unwrap();
        play(&epd, &(sound("ssd1680") + cause));
        let mut looks = 0;
        while epd.busy_pin().is_high() == Ok(true) {
            epd.act(Action::Wait(Duration::from_millis(99))).unwrap();
            looks += 1;
        }
        assert_eq!((looks, rules(&epd)), (600, vec![rule]));
    }
}

#[test]
fn a_chip_that_is_never_selected_says_so_and_bytes_for_another_chip_are_no_mistake() {
    let mut lcd = VirtualDisplay::new("st7567").unwrap();
    lcd.cs_pin().set_high().unwrap();
    embedded_hal::spi::SpiBus::write(&mut lcd, &[0x2F, 0xAF]).unwrap();
    assert_eq!(lcd.findings()[0].to_string(), "line 2: not-selected: chip select is high for all 2 byte(s)");
    assert_eq!(lcd.trace(), "chip st7567\n");

    // A device selects the chip for its own transaction only.
    SpiDevice::write(&mut lcd, &[0xE3]).unwrap();
    lcd.send(Dc::Command, [0xAF]).unwrap();
    assert_eq!((rules(&lcd), lcd.trace().as_str()), (vec![], "chip st7567\ncmd E3\n"));
}

#[test]
fn an_async_wait_for_busy_ends_with_the_work_or_fails_where_it_never_would() {
    use embedded_hal_async::digital::Wait;
    let epd = VirtualDisplay::new("ssd1680").unwrap();
    let mut busy = epd.busy_pin();
    assert_eq!(pollster::block_on(busy.wait_for_any_edge()), Err(BusError::IdleBusy));
    play(&epd, "chip ssd1680;cmd 12");
    assert_eq!(pollster::block_on(busy.wait_for_falling_edge()), Ok(()));
    assert_eq!(epd.trace(), "chip ssd1680\ncmd 12\nwait 2ms\n");
    play(&epd, "chip ssd1680;cmd 10;data 01");
    assert_eq!(pollster::block_on(busy.wait_for_low()), Err(BusError::StuckBusy));
}
