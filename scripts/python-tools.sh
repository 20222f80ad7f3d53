#!/bin/sh
# Usage: python-tools.sh FOLDER
# Makes FOLDER a Python environment with FuseSoC, the checkers of the Python source and the packages whose types they
# need, unless it is that already.
set -eu

wanted="fusesoc==2.4.7 edalize==0.6.8 ruff==0.17.8 mypy==2.5.0 types-PyYAML==6.0.12.20261230 cocotb==2.1.0 pillow==13.0.0 pytest==9.2.0"
if [ "$(cat "$1/installed" 2>/dev/null)" = "$wanted" ] && "$1/bin/fusesoc" --version >/dev/null 2>&1; then
    exit 0
fi
# Debian keeps a part of Python's own venv in a package of that name, which is no program.
python3 -c 'import ensurepip' 2>/dev/null || "$(dirname "$0")/install-tools.sh" python3-venv
python3 -m venv "$1"
# shellcheck disable=SC2086 # The list is meant to be split.
"$1/bin/pip" install --quiet --disable-pip-version-check $wanted
echo "$wanted" >"$1/installed"
