"""The stand-ins that no driver from PyPI goes through, and virtual time."""

import array
import asyncio
import sys
import time
from time import sleep

import pytest

import comseg
from comseg.standins import RPi, busio, framebuf, gpiozero, machine, smbus2, spidev


def test_sleeps_and_clocks_are_the_displays_and_then_real_again():
    real = time.sleep, time.monotonic
    with comseg.Board(comseg.Display("st7567")) as display:
        began = time.time()
        sleep(2 * 86400)
        time.sleep_ms(1500)
        asyncio.run(asyncio.sleep(3600))
        while time.time() < began + 2 * 86400 + 3602:
            pass
        assert display.trace().count("wait 86400") == 2
        assert time.time() - began == pytest.approx(2 * 86400 + 3602, abs=0.01)
    assert (time.sleep, time.monotonic) == real
    assert "machine" not in sys.modules and not hasattr(time, "sleep_ms")
    with pytest.raises(RuntimeError, match="no display is wired"):
        busio.I2C().scan()


def test_a_clock_that_a_driver_has_imported_follows_the_next_board():
    with comseg.Board(comseg.Display("st7567")):
        from time import monotonic, strftime
    with comseg.Board(comseg.Display("st7567")):
        began, day = monotonic(), strftime("%j")
        sleep(3 * 86400)
        assert (round(monotonic() - began), strftime("%j") != day) == (3 * 86400, True)


def test_every_i2c_port_finds_the_chip_and_reads_it(comseg_display):
    display, status = comseg_display("sh1106", straps={"SA0": 1}), bytearray(2)
    assert machine.I2C(0).scan() == busio.I2C().scan() == [0x3D]
    busio.I2C().writeto_then_readfrom(0x3D, b"\0", status, in_start=1)
    message = smbus2.i2c_msg.read(0x3D, 1)
    smbus2.SMBus(1).i2c_rdwr(message)
    statuses = [status[1], *machine.I2C(0).readfrom_mem(0x3D, 0, 1), smbus2.SMBus(1).read_byte_data(0x3D, 0), *message]
    assert (statuses, display.findings()) == ([0x48] * 4, [])


def test_every_spi_port_reads_e_paper_and_every_input_its_busy(comseg_display):
    comseg_display("ssd1680", pins={"DC": 25, "BUSY": "GP24"})
    dc, read = machine.Pin(25, machine.Pin.OUT), bytearray(1)

    def command(code):
        dc(0)
        machine.SPI(0).write(bytes([code]))
        dc.on()

    for fetch in [lambda: machine.SPI(0).read(1), lambda: spidev.SpiDev().readbytes(1)]:
        command(0x2F)
        assert list(fetch()) == [0x01]
    command(0x2F)
    busio.SPI().readinto(read)
    assert read == b"\x01"

    command(0x12)
    RPi.GPIO.setmode(RPi.GPIO.BOARD)
    assert (RPi.GPIO.input(18), machine.Pin(24).value()) == (1, 1)
    assert gpiozero.Button(24, pull_up=False).wait_for_release(1)
    assert not gpiozero.Button(5).wait_for_press(0.01)


def test_spidev_has_the_real_ones_limit(comseg_display):
    comseg_display("ssd1680")
    with pytest.raises(OverflowError):
        spidev.SpiDev().writebytes([0] * 4097)


@pytest.mark.parametrize(
    ("format", "color", "start"),
    [
        (framebuf.MONO_VLSB, 5, "0002"),
        (framebuf.MONO_HLSB, 1, "0040"),
        (framebuf.MONO_HMSB, 1, "0002"),
        (framebuf.GS2_HMSB, 2, "000008"),
        (framebuf.GS4_HMSB, 9, "00000009"),
        (framebuf.GS8, 0xAB, "000000000000ab"),
        (framebuf.RGB565, 0x1234, "0000000000000000000000003412"),
    ],
)
def test_a_frame_buffer_lays_its_pixels_out_as_micropython_documents(format, color, start):
    buffer = bytearray(20)
    framebuf.FrameBuffer(buffer, 5, 2, format).pixel(1, 1, color)
    assert buffer.hex() == start.ljust(40, "0")


@pytest.mark.parametrize(
    ("draw", "rows"),
    [
        (lambda it: it.rect(-1, 1, 4, 3, 1), "..... ###.. ..#.. ###.. ....."),
        (lambda it: it.line(4, 2, 0, 0, 1), "##... ..##. ....# ..... ....."),
        (lambda it: it.ellipse(2, 2, 2, 2, 1), ".###. #...# #...# #...# .###."),
        (lambda it: it.ellipse(2, 2, 2, 2, 1, True, 1), "..##. ..### ..### ..... ....."),
        (lambda it: it.poly(0, 0, array.array("h", [0, 0, 4, 4, 0, 4]), 1, True), "#.... ##... ###.. ####. #####"),
        (lambda it: (it.hline(0, 0, 2, 1), it.scroll(1, 1)), "##... .##.. ..... ..... ....."),
        (lambda it: it.blit((bytearray(b"\x40"), 2, 1, framebuf.MONO_HLSB), 3, 4, 0), "..... " * 4 + "....#"),
        (lambda it: it.text("_", 2, -3), "..... " * 4 + "..###"),
    ],
)
def test_a_frame_buffer_draws(draw, rows):
    canvas = framebuf.FrameBuffer(bytearray(5), 5, 5, framebuf.MONO_VLSB)
    draw(canvas)
    assert " ".join("".join(".#"[canvas.pixel(x, y)] for x in range(5)) for y in range(5)) == rows
