#!/bin/bash
# Usage: short-traces.sh COMSEG [OPTION...]
# Co-simulates each chip's trace in testbench/traces on each of its buses, with these options of `comseg cosim`.
set -euo pipefail
comseg=$1
shift
traces=$(dirname "$0")/../testbench/traces

"$comseg" list | tail -n +2 | sed -E 's/, /,/g' | while read -r chip buses _; do
    for bus in ${buses//,/ }; do
        if "$comseg" decode --bus "$bus" "$traces/$chip.trace" >/dev/null 2>&1; then
            "$comseg" cosim --bus "$bus" "$@" "$traces/$chip.trace"
        else
            # This bus cannot read.
            sed -E 's/^(read|status).*//' "$traces/$chip.trace" | "$comseg" cosim --bus "$bus" "$@" -
        fi
    done
done
