"""MicroPython's hints for its compiler, which change nothing here."""

from typing import TypeVar

_Value = TypeVar("_Value")


def const(value: _Value) -> _Value:
    return value


native = viper = const
