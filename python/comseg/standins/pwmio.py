"""CircuitPython's `pwmio`."""

from .machine import PWM as PWMOut

__all__ = ["PWMOut"]
