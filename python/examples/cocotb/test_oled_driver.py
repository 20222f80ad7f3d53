"""Tests oled_driver.v on a virtual SSD1306, under Icarus Verilog. Run it with pytest."""

from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb_tools.runner import get_runner
from PIL import Image

from comseg import Display
from comseg.cocotb import Monitor


@cocotb.test(timeout_time=10, timeout_unit="ms")
async def draws_a_chequerboard(dut: Any) -> None:
    display = Display("ssd1306")
    Monitor(display, sck=dut.sck, mosi=dut.mosi, dc=dut.dc, cs=dut.cs_n, res=dut.res_n)
    Clock(dut.clock, 250, "ns").start()
    await dut.done.rising_edge

    squares = bytes(255 * ((x // 8 + y // 8) % 2) for y in range(64) for x in range(128))
    display.assert_picture(Image.frombytes("L", (128, 64), squares))
    assert display.findings() == []


def test_oled_driver(tmp_path: Path) -> None:
    runner = get_runner("icarus")
    runner.build(sources=[Path(__file__).with_name("oled_driver.v")], hdl_toplevel="oled_driver", build_dir=tmp_path)
    runner.test(test_module=Path(__file__).stem, hdl_toplevel="oled_driver")
