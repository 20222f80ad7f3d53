"""Linux's I2C, as `smbus2` and `smbus` give it. Every bus is the display's."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .._gpio import current
from ._port import Closable

# The clock of a Raspberry Pi's I2C as it is shipped.
_HERTZ = 100_000
I2C_SMBUS_BLOCK_MAX = 32
I2C_M_RD = 1


@dataclass
class i2c_msg:
    addr: int
    flags: int
    buf: bytes

    @staticmethod
    def write(address: int, buf: Iterable[int] | str) -> "i2c_msg":
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else bytes(buf))

    @staticmethod
    def read(address: int, length: int) -> "i2c_msg":
        return i2c_msg(address, I2C_M_RD, bytes(length))

    def __iter__(self) -> Iterator[int]:
        return iter(self.buf)

    def __len__(self) -> int:
        return len(self.buf)


class SMBus(Closable):
    def __init__(self, bus: int | str | None = None, force: bool = False) -> None:
        pass

    def open(self, bus: int | str) -> None:
        pass

    def i2c_rdwr(self, *i2c_msgs: i2c_msg) -> None:
        for message in i2c_msgs:
            if message.flags & I2C_M_RD:
                message.buf = current().i2c_read(message.addr, len(message), _HERTZ)
            else:
                current().i2c_write(message.addr, message.buf, _HERTZ)

    def write_quick(self, i2c_addr: int) -> None:
        current().i2c_write(i2c_addr, b"", _HERTZ)

    def write_byte(self, i2c_addr: int, value: int) -> None:
        self.write_i2c_block_data(i2c_addr, value, [])

    def write_byte_data(self, i2c_addr: int, register: int, value: int) -> None:
        self.write_i2c_block_data(i2c_addr, register, [value])

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Iterable[int]) -> None:
        values = bytes(value & 0xFF for value in [register, *data])
        if len(values) > 1 + I2C_SMBUS_BLOCK_MAX:
            raise ValueError(f"Data length cannot exceed {I2C_SMBUS_BLOCK_MAX} bytes")
        current().i2c_write(i2c_addr, values, _HERTZ)

    def read_byte(self, i2c_addr: int) -> int:
        return current().i2c_read(i2c_addr, 1, _HERTZ)[0]

    def read_byte_data(self, i2c_addr: int, register: int) -> int:
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int) -> list[int]:
        self.write_byte(i2c_addr, register)
        return list(current().i2c_read(i2c_addr, length, _HERTZ))
