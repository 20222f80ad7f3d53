#!/bin/bash
# Usage: sides-replay.sh COMSEG FOLDER [N]
# Checks that each FOLDER/CHIP/NAME.trace gives the picture NAME.png through a top with each host port and each picture
# port, while core and model agree. With N, only every Nth trace is played, and the tops take turns.
set -euo pipefail
export comseg=$1
folder=$2 every=${3:-}

# Takes a host, an output, a tolerance and a trace.
replay() {
    local said
    if said=$("$comseg" cosim "$4" --mode lockstep --host "$1" --output "$2" --tolerance "$3" --expect "${4%.trace}.png" 2>&1); then
        echo "ok      $1 $2 $4"
    else
        echo "FAILED  $1 $2 $4: $said"
        return 1
    fi
}
export -f replay

tolerances=$("$comseg" list --json | sed -nE 's/^ *"picture_tolerance": ([0-9]+),?$/\1/p')
traces=0
paste <(echo "$tolerances") <("$comseg" list | tail -n +2) | while read -r tolerance chip rest; do
    [[ -d $folder/$chip ]] || continue
    tops=("stream panel" "wishbone panel")
    [[ $rest == *e-paper* ]] || tops+=("pins pixels" "stream video" "wishbone pixels" "pins video" "stream pixels" "wishbone video")
    for trace in "$folder/$chip"/*.trace; do
        ((traces++ % ${every:-1} == 0)) || continue
        for number in "${!tops[@]}"; do
            [[ -z $every ]] || ((number == traces / every % ${#tops[@]})) || continue
            printf '%s\0' "${tops[number]% *}" "${tops[number]#* }" "$tolerance" "$trace"
        done
    done
done | xargs -0 -n 4 -P "$(nproc)" bash -c 'replay "$@"' replay
