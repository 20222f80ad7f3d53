#!/bin/bash
# Usage: replay.sh COMSEG FOLDER [ENGINE]
# Checks that each FOLDER/CHIP/NAME.trace gives the picture NAME.png: on model, verilator and rtl with each bus that can
# carry it, or on ENGINE with its default bus.
set -euo pipefail
export comseg=$1
folder=$2
engine=${3:-}

# Takes an engine, a bus or nothing, a tolerance and a trace.
replay() {
    local said
    if said=$("$comseg" run "$4" --engine "$1" ${2:+--bus "$2"} --tolerance "$3" --expect "${4%.trace}.png" 2>&1); then
        echo "ok      $1 $2 $4"
    elif [[ $said != *"cannot be done on the $2 bus"* ]]; then
        echo "FAILED  $1 $2 $4: $said"
        return 1
    fi
}
export -f replay

"$comseg" list | tail -n +2 | sed -E 's/, /,/g' | while read -r chip buses _; do
    case $chip in
    ssd1812) tolerance=0 small=1 ;;
    ssd0858) tolerance=2 small=1 ;;
    ssd1680) tolerance=42 small=0 ;;
    *) tolerance=12 small=0 ;;
    esac
    traces=0
    for trace in "$folder/$chip"/*.trace; do
        if [[ $engine ]]; then
            printf '%s\0' "$engine" "" "$tolerance" "$trace"
            continue
        fi
        traces=$((traces + 1))
        for bus in ${buses//,/ }; do
            printf '%s\0' model "$bus" "$tolerance" "$trace" verilator "$bus" "$tolerance" "$trace"
            # The rtl engine is slow on the large chips, so it gets two of their traces, on one bus.
            if ((small)) || [[ $traces -le 2 && $bus == "${buses%%,*}" ]]; then
                printf '%s\0' rtl "$bus" "$tolerance" "$trace"
            fi
        done
    done
done | xargs -0 -n 4 -P "$(nproc)" bash -c 'replay "$@"' replay
