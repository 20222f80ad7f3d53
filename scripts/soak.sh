#!/bin/sh
# Usage: soak.sh COMSEG PROGRAMS SEED
# Runs random programs on every bus of every chip.
set -eu

"$1" list | tail -n +2 | sed -E 's/, /,/g' | while read -r chip buses _; do
    for bus in $(echo "$buses" | tr , ' '); do
        "$1" cosim --chip "$chip" --bus "$bus" --random "$2" --seed "$3"
    done
done
