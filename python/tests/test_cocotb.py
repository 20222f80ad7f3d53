"""The monitor answers reads and BUSY, on separate inputs and on an inout."""

from pathlib import Path

import cocotb
import pytest
from cocotb.simtime import get_sim_time
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner

from comseg import Display
from comseg.cocotb import Monitor


async def drive(dut, **levels):
    for name, level in levels.items():
        dut[name].value = level
    await Timer(500, "ns")


async def clock_bits(dut, answer, value, count=8):
    """Sends `value`, or lets the line go for `None`. Gives what `answer` was just before each rise of the clock."""
    read = 0
    for place in reversed(range(count)):
        bit = 1 if value is None else value >> place & 1
        await drive(dut, clock=0, second=bit, lets_go=bit)
        read = 2 * read + int(answer.value)
        await drive(dut, clock=1)
    return read


@cocotb.test()
@cocotb.parametrize(is_inout=[False, True])
async def spi_gives_the_ram_and_busy(dut, is_inout):
    await drive(dut, clock=0, cs=0, dc=0)
    pins = {"mosi": dut.line} if is_inout else {"mosi": dut.second, "miso": dut.answer}
    Monitor(Display("ssd1681"), sck=dut.clock, dc=dut.dc, cs=dut.cs, busy=dut.busy, time_scale=1000, **pins)

    async def send(command, *data):
        await drive(dut, dc=0)
        await clock_bits(dut, dut.second, command)
        await drive(dut, dc=1)
        return [await clock_bits(dut, dut.line if is_inout else dut.answer, byte) for byte in data]

    await send(0x24, 0x96, 0x0E)
    await send(0x4E, 0)
    assert (await send(0x27, None, None, None))[1:] == [0x96, 0x0E]
    await send(0x22, 0xF7)
    await send(0x20)
    began = get_sim_time("ms")
    assert dut.busy.value == 1
    await dut.busy.falling_edge
    # The module's update takes 2.5 s.
    assert get_sim_time("ms") - began == pytest.approx(2.5, rel=0.02)


@cocotb.test()
@cocotb.parametrize(is_inout=[False, True])
async def i2c_acknowledges_and_gives_the_status(dut, is_inout):
    await drive(dut, clock=1, second=1, lets_go=1)
    pins = {"sda": dut.line} if is_inout else {"sda": dut.second, "sda_in": dut.answer}
    display, line = Display("sh1106"), dut.line if is_inout else dut.answer
    Monitor(display, scl=dut.clock, **pins)

    async def transfer(*words):
        """Each word is a byte and its acknowledge."""
        await drive(dut)
        await drive(dut, second=0, lets_go=0)
        read = [await clock_bits(dut, line, word, 9) for word in words]
        await clock_bits(dut, line, 0, 1)
        await drive(dut, second=1, lets_go=1)
        return [divmod(word, 2) for word in read]

    assert await transfer(0x7A << 1 | 1) == [(0x7A, 1)]
    assert await transfer(0x78 << 1 | 1, 1) == [(0x78, 0), (0x00, 0)]
    assert await transfer(0x79 << 1 | 1, None) == [(0x79, 0), (0x48, 1)]
    assert display.trace() == "chip sh1106\ni2c 3D\ni2c 3C 00\ni2c-read 3C 1 = ??\n"


@cocotb.test()
@cocotb.parametrize(is_6800=[False, True], is_inout=[False, True])
async def a_parallel_bus_gives_the_ram(dut, is_6800, is_inout):
    await drive(dut, clock=not is_6800, second=1, cs=1, res=1)
    pins = {"data": dut.lines} if is_inout else {"data": dut.sent, "data_in": dut.answers}
    pins |= {"e": dut.clock, "rw": dut.second} if is_6800 else {"wr": dut.clock, "rd": dut.second}
    Monitor(Display("st7565r"), dc=dut.dc, cs=dut.cs, res=dut.res, **pins)

    async def access(dc, byte=None):
        is_read = byte is None
        strobe = {"clock": 1, "second": is_read} if is_6800 else {"clock": is_read, "second": not is_read}
        await drive(dut, cs=0, dc=dc, sent=byte or 0, lets_go=is_read, **strobe)
        read = (dut.lines if is_inout else dut.answers).value
        await drive(dut, cs=1, sent=0, clock=not is_6800, second=1)
        return read

    for dc, byte in [(1, 0x5A), (1, 0xC1), (0, 0x00), (1, None)]:
        await access(dc, byte)
    assert [await access(1), await access(1)] == [0x5A, 0xC1]


@cocotb.test()
async def wrong_pins_are_refused(dut):
    for pins, cause in [
        ({"sck": dut.clock}, "give the pins of a bus"),
        ({"sck": dut.clock, "mosi": dut.sent}, "mosi cannot have 8 bit"),
        ({"sck": dut.clock, "sda": dut.second}, "no bus of the ssd1306"),
        ({"led": dut.clock}, "has no pin `led`"),
        ({"sck": 3}, "sck is a signal of the design"),
    ]:
        with pytest.raises((ValueError, TypeError), match=cause):
            Monitor(Display("ssd1306"), **pins)


def test_under_icarus(tmp_path):
    runner = get_runner("icarus")
    runner.build(sources=[Path(__file__).with_name("pins.v")], hdl_toplevel="pins", build_dir=tmp_path)
    runner.test(test_module=Path(__file__).stem, hdl_toplevel="pins")
