#!/bin/bash
# Usage: shared.sh COMSEG
# Checks the traces, drivers' mistakes and captures that are kept beside the checkout, in ../shared. It ends by naming
# the folders that are not there.
set -euo pipefail
comseg=$(realpath "$1")
cd "$(dirname "$0")/.."

missing=() status=0
# Usage: check SCRIPT FOLDER ARGUMENT...
check() {
    if [[ -d ../shared/$2 ]]; then
        "scripts/$1" "$comseg" "../shared/$2" "${@:3}" || status=1
    else
        missing+=("../shared/$2")
    fi
}
check replay.sh traces sample
check replay.sh field/traces sample 4
check sides-replay.sh traces 12
check board-replay.sh field/traces/ssd1306 5
check board-replay.sh field/traces/sh1106 3
check check-mistakes.sh mistakes
check check-mistakes.sh field/mistakes ssd1812 uc1681 ssd1680 ssd1681 ssd1306 sh1106 st7565r st7567
check check-mistakes.sh field/traces/ssd1680
check check-mistakes.sh field/traces/ssd1681
check no-findings.sh field/traces/ssd1306 '*.trace'
check no-findings.sh field/traces/sh1106 '*.trace'
check no-findings.sh field/traces/st7565r '*.trace'
check no-findings.sh field/traces/st7567 '*.trace'
check no-findings.sh captures/real 'ssd1306_*.sr' --chip ssd1306
check identify-check.sh field/traces
check import-check.sh captures
check field-files.sh field/files

if ((${#missing[@]} > 0)); then
    echo "Not found, so not checked: ${missing[*]}"
fi
exit "$status"
