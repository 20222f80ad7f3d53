"""`python -m comseg`, and the fixture in a user's own tests."""

import subprocess
import sys
import textwrap

import pytest
from PIL import Image

LUMA = """
from luma.core.interface.serial import spi
from luma.core.render import canvas
from luma.oled.device import ssd1306
import sys, time

oled = ssd1306(spi())
def bar(width):
    with canvas(oled) as draw:
        draw.rectangle((0, 0, width - 1, 9), fill="white")
"""


@pytest.fixture
def run(tmp_path):
    def run(script, arguments, module="comseg"):
        (tmp_path / "script.py").write_text(textwrap.dedent(script))
        command = [sys.executable, "-m", module, *arguments.split()]
        ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120, check=False)
        return ran.returncode, ran.stdout + ran.stderr

    return run


def test_the_picture_is_taken_before_luma_clears_it_at_exit(run, tmp_path):
    status, said = run(LUMA + "bar(int(sys.argv[2]))", "--chip ssd1306 --out p.png script.py --out 40")
    assert (status, said) == (0, "note: the wiring is taken to be --pin RES=25 --pin DC=24\n")
    assert Image.open(tmp_path / "p.png").getbbox() == (0, 0, 40, 10)
    status, said = run(LUMA + "bar(41)", "--chip ssd1306 --expect p.png script.py")
    assert status == 1 and "10 pixel(s) differ" in said and (tmp_path / "p.diff.png").exists()


@pytest.mark.parametrize("caught", ["KeyboardInterrupt", "BaseException"])
def test_a_script_that_never_ends_is_stopped_with_the_picture_of_that_moment(run, tmp_path, caught):
    loop = f"for width in range(1, 10**9):\n try: bar(width); time.sleep(1)\n except {caught}: continue"
    status, said = run(LUMA + loop, "--chip ssd1306 --seconds 4.5 --out p.gif script.py")
    assert status == 0 and "stopped after 4.5 s" in said
    film = Image.open(tmp_path / "p.gif")
    film.seek(film.n_frames - 1)
    assert film.convert("L").getbbox() == (0, 0, 5, 10)


@pytest.mark.parametrize(
    "loop",
    [
        "bar(5)\nwhile True: pass",
        "for width in range(1, 9): bar(width); threading.Event().wait(1)",
        "threading.Thread(target=time.sleep, args=[300], daemon=True).start(); count()",
        "threading.Thread(target=count).start()",
        "asyncio.run(asyncio.wait_for(asyncio.to_thread(count), 100))",
        "subprocess.run([sys.executable, '-c', ''], timeout=60); count()",
        "led = gpiozero.LED(17); led.on(); oled = ssd1306(spi()); bar(1); led.off(); count()",
    ],
)
def test_time_passes_alike_however_a_script_waits(run, tmp_path, loop):
    count = (
        "import asyncio, gpiozero, subprocess, threading\ndef count():\n for n in range(1, 9): bar(n); time.sleep(1)\n"
    )
    status, said = run(LUMA + count + loop, "--chip ssd1306 --seconds 4.5 --out p.png script.py")
    assert status == 0 and all(line.startswith("note: ") for line in said.splitlines()), said
    assert Image.open(tmp_path / "p.png").getbbox() == (0, 0, 5, 10)


def test_a_script_that_never_sleeps_is_not_stopped_within_a_command(run):
    script = "import adafruit_ssd1306, board\noled = adafruit_ssd1306.SSD1306_I2C(128, 64, board.I2C())\n"
    script += "while True:\n for level in range(500): oled.contrast(level % 256)\n oled.show()"
    for seconds in ["0.2", "0.2003", "0.2006"]:
        status, said = run(script, f"--chip ssd1306 --seconds {seconds} script.py")
        assert status == 0 and "was stopped" in said, said


def test_a_micropython_script_is_told_its_mistake(run):
    script = """
        from machine import I2C, Pin
        import framebuf, utime
        ADDRESS = const(0x3C)
        I2C(0, scl=Pin("X9"), sda=Pin("X10")).writevto(ADDRESS, [b"\\x40", bytes(1024)])
        utime.sleep_ms(10)
    """
    status, said = run(script, "--chip ssd1306 script.py")
    assert status == 1 and said.startswith("line 2: never-on: ")
    assert run(script, "--chip ssd1306 --allow never-on script.py") == (0, "")


@pytest.mark.parametrize(
    ("script", "arguments", "status", "cause"),
    [
        ("1 / 0", "--chip ssd1306 --out p.png script.py", 1, '"script.py", line 1'),
        (
            "import threading as t; t.Thread(target=lambda: 1 / 0).start()",
            "--chip sh1106 --out p.png script.py",
            1,
            "Zero",
        ),
        ("def (", "--chip ssd1306 script.py", 1, "SyntaxError"),
        ("exit(3)", "--chip ssd1306 script.py", 1, "ended with 3"),
        ("import signal; signal.pause()", "--chip ssd1306 script.py", 1, "no byte has reached the chip"),
        ("", "--chip ssd1306 none.py", 2, "none.py"),
        ("", "--chip ssd1307 script.py", 2, "ssd1306"),
        ("", "--chip ssd1306 --strap SA0=high script.py", 2, "SA0 is 0 or 1"),
        ("", "--chip ssd1306 --pin DC script.py", 2, "NAME=VALUE"),
        ("", "--chip ssd1306 --out p.jpg script.py", 2, ".png or .gif"),
    ],
)
def test_a_failure_names_its_cause_and_writes_nothing(run, tmp_path, script, arguments, status, cause):
    ran = run(script, arguments)
    assert ran[0] == status and cause in ran[1] and "runpy" not in ran[1], ran[1]
    assert [path.name for path in tmp_path.iterdir()] == ["script.py"]


def test_a_failed_test_shows_the_findings_and_a_driver_can_be_imported_at_the_top(run):
    script = """
        import comseg.standins; comseg.standins.install()
        import adafruit_ssd1306, board

        def test_it(comseg_display):
            comseg_display("sh1106")
            assert not adafruit_ssd1306.SSD1306_I2C(128, 64, board.I2C())
    """
    status, said = run(script, "script.py", "pytest")
    assert status == 1 and "comseg findings" in said and "the traffic suits the SSD1306" in said
