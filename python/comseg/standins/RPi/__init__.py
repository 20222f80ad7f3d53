"""The package of `RPi.GPIO`."""

from . import GPIO

__all__ = ["GPIO"]
