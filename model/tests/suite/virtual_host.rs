//! A host with numbered pins: every bus from its edges, and the pins that are told from a driver's doings.

use std::time::Duration;

use comseg_model::{Bus, Chip, Host, Setup, VirtualDisplay};

const CS: u32 = 8;
const DC: u32 = 9;
/// SCK, SCL, WR or E.
const CLOCK: u32 = 10;
/// MOSI, SDA, RD or RW.
const SECOND: u32 = 11;

/// A driver that makes its bus itself, as the datasheets draw it.
struct BitBang(Host, Bus);

impl BitBang {
    fn new(chip: &str, bus: &str) -> Self {
        let mut setup = Setup::new(Chip::named(chip).unwrap());
        setup.set_bus(bus).unwrap();
        let mut driver = BitBang(Host::new(VirtualDisplay::open(&setup).unwrap()), setup.port().bus);
        let (names, idle) = match &bus[..3] {
            "808" => (["WR", "RD"], true),
            "680" => (["E", "RW"], false),
            "i2c" => (["SCL", "SDA"], true),
            _ => (["SCK", "MOSI"], false),
        };
        for (name, number) in [("CS", CS), ("DC", DC), (names[0], CLOCK), (names[1], SECOND)] {
            driver.0.connect(name, Some(number)).unwrap();
        }
        (0..driver.lines()).for_each(|line| driver.0.connect(&format!("D{line}"), Some(line)).unwrap());
        [CLOCK, SECOND].into_iter().for_each(|pin| driver.set(pin, idle));
        driver
    }

    fn lines(&self) -> u32 {
        match self.1 {
            Bus::Parallel8080 | Bus::Parallel6800 => 8,
            Bus::Narrow8080 | Bus::Narrow6800 => 4,
            _ => 0,
        }
    }

    fn set(&mut self, pin: u32, level: bool) {
        self.0.write(&[(pin, Some(level))]).unwrap();
    }

    /// One clock on a serial bus. Gives the data line as it is just before the clock rises.
    fn bit(&mut self, level: Option<bool>) -> bool {
        self.set(CLOCK, false);
        self.0.write(&[(SECOND, level)]).unwrap();
        let line = self.0.read(SECOND, false).unwrap();
        self.set(CLOCK, true);
        line
    }

    fn serial_byte(&mut self, byte: Option<u8>) -> u8 {
        (0..8).rev().fold(0, |read, bit| read << 1 | u8::from(self.bit(byte.map(|byte| byte >> bit & 1 == 1))))
    }

    /// Writes `byte`, or reads one.
    fn access(&mut self, is_data: bool, byte: Option<u8>) -> u8 {
        self.set(DC, is_data);
        let (lines, is_6800) = (self.lines(), self.1.name().starts_with("6800"));
        if lines == 0 {
            if self.1 == Bus::Spi3 {
                self.bit(Some(is_data));
            }
            return self.serial_byte(byte);
        }
        let strobe = if is_6800 || byte.is_some() { CLOCK } else { SECOND };
        (0..8).step_by(lines as usize).rev().fold(0, |read, shift| {
            self.set(SECOND, !is_6800 || byte.is_none());
            let levels = (0..lines).map(|line| (line, byte.map(|byte| byte >> (shift + line) & 1 == 1)));
            self.0.write(&Vec::from_iter(levels)).unwrap();
            self.set(strobe, is_6800);
            let part: u8 = (0..lines).map(|line| u8::from(self.0.read(line, false).unwrap()) << line).sum();
            self.set(strobe, !is_6800);
            read | part << shift
        })
    }

    /// A transfer that writes `bytes`, the address first, and then reads `count`. `None` if a byte is not acknowledged.
    fn i2c(&mut self, bytes: &[u8], count: usize) -> Option<Vec<u8>> {
        self.set(SECOND, false);
        let is_acknowledged = bytes.iter().all(|&byte| (self.serial_byte(Some(byte)), !self.bit(None)).1);
        let read = Vec::from_iter((1..=count).map(|n| (self.serial_byte(None), self.bit(Some(n == count))).0));
        self.bit(Some(false));
        self.set(SECOND, true);
        is_acknowledged.then_some(read)
    }

    fn write(&mut self, is_data: bool, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| _ = self.access(is_data, Some(byte)));
    }
}

#[test]
fn every_bus_of_every_chip_is_decoded_from_its_edges() {
    for (chip, port) in Chip::all().iter().flat_map(|chip| chip.ports.iter().map(move |port| (chip, port))) {
        let mut driver = BitBang::new(chip.name, port.bus.name());
        let expected = if port.bus == Bus::I2c {
            assert_eq!((driver.i2c(&[0x78, 0x00, 0xA5], 0), driver.i2c(&[0x7A], 0)), (Some(vec![]), None));
            "i2c 3C 00 A5\ni2c 3D\n"
        } else {
            driver.write(false, &[0xA5]);
            driver.set(CS, true);
            driver.write(true, &[0xFF]);
            driver.set(CS, false);
            driver.write(true, &[0x1E, 0x80]);
            "cmd A5\ndata 1E 80\n"
        };
        assert_eq!(driver.0.display().trace(), format!("chip {}\n{expected}", chip.name), "{}", port.bus);
    }
}

#[test]
fn the_chip_answers_reads_on_the_pins() {
    for bus in ["8080", "6800"] {
        let mut lcd = BitBang::new("st7565r", bus);
        lcd.write(true, &[0x5A, 0xC3]);
        lcd.write(false, &[0x00]);
        assert_eq!([true; 3].map(|is_data| lcd.access(is_data, None))[1..], [0x5A, 0xC3]);
        assert_eq!(lcd.0.driven(0), None);
    }
    let status = |bus| BitBang::new("uc1681", bus).access(false, None);
    assert_eq!([status("8080-4bit"), status("6800-4bit")], [status("8080"); 2]);

    for bus in ["spi4", "spi3"] {
        let mut epd = BitBang::new("ssd1680", bus);
        epd.write(false, &[0x24]);
        epd.write(true, &[0x96, 0x0F]);
        epd.write(false, &[0x4E]);
        epd.write(true, &[0x00]);
        epd.write(false, &[0x27]);
        assert_eq!([true; 3].map(|is_data| epd.access(is_data, None))[1..], [0x96, 0x0F], "{bus}");
    }

    let mut oled = BitBang::new("sh1106", "i2c");
    oled.i2c(&[0x78, 0x40, 0x12, 0x34], 0).unwrap();
    oled.i2c(&[0x78, 0x80, 0x00, 0x40], 0).unwrap();
    assert_eq!(oled.i2c(&[0x79], 3).unwrap()[1..], [0x12, 0x34]);
    assert_eq!(oled.i2c(&[0x7B], 1), None);
}

#[test]
fn data_that_changes_with_the_end_of_a_strobe_is_taken_as_it_was() {
    let mut lcd = BitBang::new("st7567", "8080");
    lcd.set(CS, true);
    lcd.0.write(&[(CLOCK, Some(false)), (CS, Some(false)), (0, Some(true))]).unwrap();
    lcd.0.write(&[(0, Some(false)), (DC, Some(true)), (CS, Some(true)), (CLOCK, Some(true))]).unwrap();
    assert_eq!(lcd.0.display().trace(), "chip st7567\ncmd 01\n");
}

#[test]
fn an_spi_port_packs_the_words_of_a_3_wire_bus() {
    let mut oled = BitBang::new("ssd1306", "spi3");
    // 0 AF and 1 55, and then six bits that chip select cuts off.
    oled.0.spi_transfer(&mut [0x57, 0xD5, 0x40], 1_000_000).unwrap();
    oled.set(CS, true);
    assert_eq!(oled.0.display().trace(), "chip ssd1306\ncmd AF\ndata 55\n");
}

#[test]
fn reset_dc_and_busy_are_told_from_power_an_led_chip_select_and_a_button() {
    let (power, led, reset, button, busy, backlight) = (1, 2, 3, 4, 5, 6);
    let mut host = Host::new(VirtualDisplay::new("ssd1680").unwrap());
    assert_eq!(host.read(button, true), Ok(true));
    let mut send = |levels: &[(u32, u8)], byte: Option<u8>| {
        levels.iter().for_each(|&(pin, level)| host.write(&[(pin, Some(level == 1))]).unwrap());
        byte.into_iter().for_each(|byte| host.spi_transfer(&mut [byte], 4_000_000).unwrap());
    };
    send(
        &[
            (power, 0),
            (led, 0),
            (backlight, 0),
            (CS, 1),
            (power, 1),
            (reset, 1),
            (reset, 0),
            (reset, 1),
            (backlight, 1),
        ],
        None,
    );
    send(&[(DC, 0), (CS, 0)], Some(0x7F));
    send(&[(CS, 1), (led, 1), (CS, 0)], Some(0x11));
    send(&[(CS, 1), (DC, 1), (CS, 0)], Some(0x03));
    send(&[(CS, 1), (DC, 0), (CS, 0)], Some(0x12));
    while host.read(busy, false) == Ok(true) {}
    assert_eq!(host.read(button, true), Ok(true));
    assert_eq!(host.guessed(), [("RES", reset), ("DC", DC), ("BUSY", busy)]);
    // The look at the button took 100 µs, and the four bytes 8.
    assert_eq!(host.display().trace(), "chip ssd1680\nreset\ncmd 7F\ncmd 11\ndata 03\ncmd 12\nwait 2108us\n");
}

#[test]
fn an_led_that_looks_like_a_reset_pin_does_no_harm_and_a_second_reset_is_taken() {
    let mut host = Host::new(VirtualDisplay::new("ssd1306").unwrap());
    for (low_ms, code) in [(10, 0xAE), (50, 0xAF), (10, 0xA4)] {
        host.write(&[(1, Some(false))]).unwrap();
        host.wait(Duration::from_millis(low_ms));
        host.write(&[(1, Some(true))]).unwrap();
        host.i2c_write(0x3C, &[0x00, code], u32::MAX).unwrap();
    }
    host.write(&[(1, Some(false))]).unwrap();
    host.i2c_write(0x3C, &[0x00, 0xE3], u32::MAX).unwrap();
    let trace = host.display().trace();
    let lines = Vec::from_iter(trace.lines().skip(1).filter(|line| !line.starts_with("wait")));
    assert_eq!(lines, ["reset", "i2c 3C 00 AE", "i2c 3C 00 AF", "reset", "i2c 3C 00 A4", "i2c 3C 00 E3"]);
}

#[test]
fn a_wait_on_a_pulled_up_input_makes_it_busy_until_another_is_read_during_work() {
    let mut host = Host::new(VirtualDisplay::new("ssd1680").unwrap());
    assert!((0..30).any(|_| host.read(4, true) == Ok(false)));
    assert_eq!(host.guessed(), [("BUSY", 4)]);
    host.spi_transfer(&mut [0x12], 4_000_000).unwrap();
    assert_eq!((host.read(5, false), host.read(6, false)), (Ok(true), Ok(false)));
    assert_eq!(host.guessed(), [("BUSY", 5)]);
}

#[test]
fn a_bus_takes_its_time_and_a_run_is_not_ended_within_a_command_or_charged_for_an_update() {
    let mut host = Host::new(VirtualDisplay::new("ssd1306").unwrap());
    host.i2c_write(0x3C, &[0x40; 99], 100_000).unwrap();
    assert_eq!(host.time(), Duration::from_millis(9));
    host.wait(Duration::from_secs(6));
    assert!(host.is_time_up(Duration::from_secs(1), false));
    host.i2c_write(0x3C, &[0x00, 0x81], 100_000).unwrap();
    assert_eq!([false, true].map(|is_pausing| host.is_time_up(Duration::from_secs(1), is_pausing)), [false, true]);

    let mut host = Host::new(VirtualDisplay::new("ssd1681").unwrap());
    crate::virtual_pins::play(host.display(), "chip ssd1681;cmd 22;data F7;cmd 20");
    (0..100).for_each(|_| host.wait(Duration::from_millis(100)));
    // Its module's full update takes 2.5 s.
    assert_eq!([7, 8].map(|limit| host.is_time_up(Duration::from_secs(limit), true)), [true, false]);
}

#[test]
fn a_sensor_on_i2c_leaves_the_chip_on_spi_and_a_card_on_spi_does_not_reach_one_on_i2c() {
    for (address, trace) in [(0x76, "cmd AE\n"), (0x78, "i2c 78 00\n")] {
        let mut host = Host::new(VirtualDisplay::new("ssd1306").unwrap());
        assert_eq!(host.i2c_write(address, &[0], 400_000), Err(comseg_model::BusError::NoAcknowledge));
        host.spi_transfer(&mut [0xAE], 8_000_000).unwrap();
        assert_eq!(host.display().trace(), format!("chip ssd1306\n{trace}"));
    }
}

#[test]
fn a_wrong_connection_names_its_cause() {
    let mut host = Host::new(VirtualDisplay::new("ssd1680").unwrap());
    host.connect("rst", Some(1)).unwrap();
    let mut refusal = |name, number| host.connect(name, Some(number)).unwrap_err().to_string();
    assert_eq!(refusal("RES", 2), "RES is connected twice");
    assert_eq!(refusal("DC", 1), "RES and DC are on one pin");
    assert_eq!(refusal("SCL", 2), "no bus of the ssd1680 (spi4, spi3) has the pins RES, SCL");
    assert!(refusal("LED", 2).starts_with("a display has no pin `LED`; it has CS, DC, RES, BUSY, SCK"));
}
