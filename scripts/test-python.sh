#!/bin/sh
# Usage: test-python.sh FOLDER
# Installs the Python package as a user would into a fresh environment in FOLDER, and runs its tests from outside the checkout.
set -eu

package=$(cd "$(dirname "$0")/../python" && pwd)
python3 -c 'import ensurepip' 2>/dev/null || "$(dirname "$0")/install-tools.sh" python3-venv
python3 -m venv --clear "$1"
python=$(cd "$1" && pwd)/bin/python
install() { "$python" -m pip install --quiet --disable-pip-version-check "$@"; }
install "$package"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PYTHONDONTWRITEBYTECODE=1
# It must work with no more than it depends on.
echo 'import board; board.I2C().writeto(0x3C, bytes([0, 0xAE]))' >script.py
"$python" -m comseg --chip ssd1306 --out picture.png script.py

install pillow==13.0.0 pytest==9.2.0 cocotb==2.1.0 mypy==2.5.0 cbor2==6.4.0
# Their other dependencies are the modules for real hardware, whose place the stand-ins take.
install --no-deps luma.oled==3.16.0 luma.core==2.6.0 waveshare-epaper==1.4.0 adafruit-circuitpython-ssd1306==2.12.24 \
    adafruit-circuitpython-busdevice==5.2.17 adafruit-circuitpython-framebuf==1.6.12 adafruit-circuitpython-typing==1.13.0
"$python" -m mypy.stubtest comseg._native
TMPDIR="$scratch" "$python" -m pytest --quiet -p no:cacheprovider --disable-warnings "$package/tests" "$package/examples"
