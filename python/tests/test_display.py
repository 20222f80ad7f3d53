"""`comseg.Display` by itself."""

import io
import re

import pytest
from PIL import Image

import comseg


def test_it_has_the_documented_interface():
    display = comseg.Display("ssd1306", panel="oled-128x32", straps={"SA0": 1})
    display.reset()
    display.i2c_write(0x3D, b"\x00\xaf")
    display.data([1, 2])
    display.wait(0.25)
    assert (display.busy, display.picture().size, display.picture().mode) == (False, (128, 32), "L")
    assert display.trace().splitlines()[2:] == ["pin SA0 1", "reset", "i2c 3D 00 AF", "i2c 3D 40 01 02", "wait 250ms"]
    [finding] = [finding for finding in display.findings() if finding.rule == "no-supply"]
    assert (finding.line, "8Dh" in finding.message) == (5, True)
    display.allow("no-supply")
    assert finding not in display.findings()
    assert display.status() & 0x40 == 0


def test_its_pins_keep_traffic_out():
    display = comseg.Display("st7565r")
    display.data(0x5A)
    display.set_cs(1)
    display.data(0xFF)
    display.set_cs(0)
    display.command(0x00)
    assert display.read(3)[1:] == b"\x5a\x00"
    display.set_reset(0)
    display.command(0xAF)
    assert [finding.rule for finding in display.findings()] == ["in-reset"]


def test_a_loop_on_busy_ends_with_the_update_or_with_an_error():
    display = comseg.Display("ssd1681", "gdeh0154z90")
    display.command(0x12)
    assert sum(iter(lambda: display.busy, False)) == 2
    assert display.picture().mode == "RGB"
    display.command(0x10)
    display.data(1)
    with pytest.raises(TimeoutError):
        sum(iter(lambda: display.busy, False))


def test_an_otp_image_is_held_against_the_chip(tmp_path):
    (tmp_path / "id.otp").write_text('{"format": "comseg-otp", "version": 1, "chip": "ssd0858", "content": "0000"}')
    with pytest.raises(ValueError, match="the OTP of the ssd0858 holds 1 byte"):
        comseg.Display("ssd0858", otp=tmp_path / "id.otp")


def test_a_failed_comparison_leaves_an_image(tmp_path):
    display = comseg.Display("st7567")
    display.command([0x2F, 0xAF])
    display.save(tmp_path / "blank.png")
    display.assert_picture(tmp_path / "blank.png")
    blank = display.picture()
    display.data(1)
    for expected in [tmp_path / "blank.png", blank]:
        with pytest.raises(AssertionError, match=r"1 pixel\(s\) differ") as failure:
            display.assert_picture(expected)
        assert Image.open(re.search(r"\S+diff\.png", str(failure.value))[0]).height == 3 * 65


def test_jupyter_gets_the_picture():
    display = comseg.Display("st7567")
    display.command([0x2F, 0xAF])
    display.data(1)
    shown = Image.open(io.BytesIO(display._repr_png_()))
    assert (shown.size, shown.getpixel((2, 2)), shown.getpixel((3, 3))) == ((396, 195), 0, 255)


def test_the_trace_goes_to_the_file_that_the_environment_names(tmp_path, monkeypatch):
    monkeypatch.setenv("COMSEG_TRACE", str(tmp_path / "run.trace"))
    display = comseg.Display("st7567")
    display.drop_trace()
    display.data(b"\x01")
    assert (tmp_path / "run.trace").read_text() == "chip st7567\ndata 01\n"


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda _: comseg.Display("ssd1307"), ValueError, "ssd1306"),
        (lambda _: comseg.Display(1306), TypeError, "int"),
        (lambda _: comseg.Display("ssd1306", "oled"), ValueError, "oled-128x32"),
        (lambda _: comseg.Display("ssd1306", straps={"SA0": 2}), ValueError, "SA0 is 0 or 1"),
        (lambda _: comseg.Display("ssd1306", straps={"SA1": 0}), ValueError, "no strap pin `SA1`"),
        (lambda _: comseg.Display("ssd1680").i2c_write(0x3C, b""), OSError, "bus cannot"),
        (lambda display: display.i2c_write(0x3D, b"\0"), OSError, "does not acknowledge"),
        (lambda display: display.i2c_write(-1, b""), ValueError, "an I2C address"),
        (lambda display: display.data("AF"), TypeError, "not text"),
        (lambda display: display.data([256]), ValueError, "range"),
        (lambda display: display.data(None), TypeError, "NoneType"),
        (lambda display: display.read(1 << 40), ValueError, "2\\^24"),
        (lambda display: display.wait(float("nan")), ValueError, "86400"),
        (lambda display: display.wait(-1), ValueError, "86400"),
        (lambda display: display.wait(1e300), ValueError, "86400"),
        (lambda display: display.picture(scale=-1), ValueError, "1 to 64"),
        (lambda display: display.picture("side"), ValueError, "`ideal` or `glass`"),
        (lambda display: display.allow("all"), ValueError, "never-on"),
        (lambda display: display.save("no/such/folder.png"), OSError, "folder does not exist"),
        (lambda display: display.assert_picture("none.png"), OSError, "none.png"),
        (lambda display: display.assert_picture(Image.new("1", (0, 0))), AssertionError, "not 0 x 0"),
        (lambda display: comseg.Board(display, {"DC": -3}), ValueError, "a pin is a number"),
    ],
)
def test_a_bad_argument_raises_with_its_cause(call, kind, cause):
    with pytest.raises(kind, match=cause):
        call(comseg.Display("ssd1306"))
