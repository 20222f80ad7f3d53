#!/bin/bash
# Usage: board-check.sh COMSEG FOLDER
# Builds every chip with the panel port and with VGA into FOLDER, and checks that each bitstream gives the model's
# picture of the chip's short trace.
set -euo pipefail
export comseg=$1 folder=$2
plans=$(dirname "$0")/../testbench/src/chips
export plans

# Takes a chip and an output.
check() {
    local build=$folder/$1-$2 trace=$plans/$1/short.trace
    set -e
    "$comseg" synth --chip "$1" --output "$2" --out "$build"
    "$comseg" run "$trace" --out "$build/model.png"
    "$comseg" board run "$trace" --port sim --bitstream "$build" --real-time --expect "$build/model.png" --tolerance 1
}
export -f check

"$comseg" list | tail -n +2 | while read -r chip rest; do
    echo "$chip panel"
    [[ $rest == *e-paper* ]] || echo "$chip vga"
done | xargs -n 2 -P "$(nproc)" bash -c 'check "$@"' check
