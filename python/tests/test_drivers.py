"""Drivers from PyPI, unmodified. Each must show the image that it was given, and draw no finding."""

import pytest
from luma.core.interface import serial
from luma.oled import device
from PIL import Image, ImageDraw


def scene(size, number=0):
    image = Image.new("1", size)
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, size[0] - 1, size[1] - 1), outline=255)
    draw.ellipse((3 + 9 * number, 13, 19 + 9 * number, 29), outline=255)
    draw.text((5, 2), f"COM / SEG {number}", fill=255)
    return image


def assert_shows(display, image, tolerance=0):
    display.assert_picture(image, tolerance)
    assert display.findings() == []


@pytest.mark.parametrize("chip", ["ssd1306", "sh1106"])
@pytest.mark.parametrize(
    ("port", "pins"),
    [
        (serial.i2c, {}),
        (serial.spi, {}),
        (lambda: serial.gpio_cs_spi(gpio_CS=5), {}),
        (lambda: serial.bitbang(SCLK=11, SDA=10, CE=8, DC=24, RST=25), {"SCK": 11, "MOSI": 10}),
    ],
)
def test_luma(comseg_display, chip, port, pins):
    display = comseg_display(chip, pins=pins)
    getattr(device, chip)(port()).display(scene((128, 64)))
    assert_shows(display, scene((128, 64)))


@pytest.mark.parametrize("on_spi", [False, True])
def test_adafruit(comseg_display, on_spi):
    display = comseg_display("ssd1306", "oled-128x32")
    import adafruit_ssd1306
    import board
    import digitalio

    dc, reset, cs = map(digitalio.DigitalInOut, [board.D6, board.D4, board.D5])
    if on_spi:
        oled = adafruit_ssd1306.SSD1306_SPI(128, 32, board.SPI(), dc, reset, cs)
    else:
        oled = adafruit_ssd1306.SSD1306_I2C(128, 32, board.I2C(), reset=reset)
    oled.image(scene((128, 32)))
    oled.show()
    assert_shows(display, scene((128, 32)))
    assert "\nreset\n" in display.trace()


def test_waveshare_updates_in_full_and_in_part_and_after_sleep(comseg_display):
    display = comseg_display("ssd1680", "gdey0213b74")
    import epaper

    epd, images = epaper.epaper("epd2in13_V4").EPD(), [scene((122, 250), number) for number in range(3)]
    epd.init()
    epd.displayPartBaseImage(epd.getbuffer(images[0]))
    assert_shows(display, images[0], 42)
    epd.displayPartial(epd.getbuffer(images[1]))
    epd.sleep()
    assert_shows(display, images[1], 42)
    epd.init()
    epd.display(epd.getbuffer(images[2]))
    assert_shows(display, images[2], 42)


def test_waveshare_shows_red(comseg_display):
    display = comseg_display("ssd1681", "gdeh0154z90")
    import epaper

    epd, black, red = epaper.epaper("epd1in54b_V2").EPD(), Image.new("1", (200, 200), 1), Image.new("1", (200, 200), 1)
    expected = Image.new("RGB", (200, 200), "white")
    for plane, color, box in [(black, "black", (5, 5, 50, 20)), (red, "red", (9, 90, 99, 120))]:
        plane.paste(0, box)
        expected.paste(color, box)
    epd.init()
    epd.display(epd.getbuffer(black), epd.getbuffer(red))
    assert_shows(display, expected, 42)
