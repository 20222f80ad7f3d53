#!/bin/bash
# Usage: replay.sh COMSEG FOLDER [ENGINE | sample [N]]
# Checks that each FOLDER/CHIP/NAME.trace gives the picture NAME.png: on model, verilator and rtl with each bus that can
# carry it, or on ENGINE with its default bus. With `sample`, the two cores get each trace on only one bus, in turn.
# With N too, Verilator gets every Nth trace, and rtl none. A chip may lack a folder, but not all of them.
set -euo pipefail
export comseg=$1
folder=$2
engine=${3:-}
every=${4:-}
export sample=
if [[ $engine == sample ]]; then
    engine='' sample=yes
fi

# Takes an engine, a bus or nothing, a tolerance and a trace.
replay() {
    local said
    if [[ $# -eq 0 ]]; then
        echo "FAILED  the folder has no chip's traces"
        return 1
    fi
    if said=$("$comseg" run "$4" --engine "$1" ${2:+--bus "$2"} --tolerance "$3" --expect "${4%.trace}.png" 2>&1); then
        echo "ok      $1 $2 $4"
    elif [[ $said != *"cannot be done on the $2 bus"* ]]; then
        echo "FAILED  $1 $2 $4: $said"
        return 1
    elif [[ $sample && $1 != model ]]; then
        replay "$1" "" "$3" "$4"
    fi
}
export -f replay

# Prints the value that each chip's plan has for a key, one a line.
planned() {
    "$comseg" list --json | sed -nE "s/^ *\"$1\": ([a-z0-9]+),?$/\1/p"
}

chips=$("$comseg" list | tail -n +2 | sed -E 's/, /,/g')
paste <(planned picture_tolerance) <(planned quick_on_rtl) - <<<"$chips" | while read -r tolerance quick chip buses _; do
    [[ -d $folder/$chip ]] || continue
    traces=0
    for trace in "$folder/$chip"/*.trace; do
        if [[ $engine ]]; then
            printf '%s\0' "$engine" "" "$tolerance" "$trace"
            continue
        fi
        traces=$((traces + 1))
        IFS=, read -ra each_bus <<<"$buses"
        turn=${each_bus[traces / ${every:-1} % ${#each_bus[@]}]}
        for bus in "${each_bus[@]}"; do
            printf '%s\0' model "$bus" "$tolerance" "$trace"
            if [[ $sample && $bus != "$turn" ]] || ((traces % ${every:-1} != 0)); then
                continue
            fi
            printf '%s\0' verilator "$bus" "$tolerance" "$trace"
            # The rtl engine is slow on the large chips, so it gets two of their traces, on one bus.
            if [[ -z $every && ($quick == true || $traces -le 2 && $bus == "$turn") ]]; then
                printf '%s\0' rtl "$bus" "$tolerance" "$trace"
            fi
        done
    done
done | xargs -0 -n 4 -P "$(nproc)" bash -c 'replay "$@"' replay
