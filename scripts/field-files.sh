#!/bin/bash
# Usage: field-files.sh COMSEG FOLDER
# Checks that the files in FOLDER, which are shaped like those that users bring, give the results in its README.
# shellcheck disable=SC2317 # The checks are called through `try`.
set -euo pipefail
comseg=$1
folder=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=scripts/traffic.sh
source "$(dirname "$0")/traffic.sh"

# Prints the milliseconds that a trace waits in all.
waited() {
    awk '{ sub(/#.*/, "") }
        $1 == "wait" { time = $2 $3; total += time * (time ~ /us$/ ? 0.001 : time ~ /ms$/ ? 1 : 1000) }
        END { print total + 0 }' "$1"
}

# Usage: imports FILE OPTION...
# FILE must give the resets and bytes of the trace of its name. If that waits, the import must wait as long, to within
# the 0.1 ms by which it may lag a capture.
imports() {
    local wanted=$folder/${1%.*}.trace
    "$comseg" import "$folder/$1" "${@:2}" --out "$scratch/trace" &&
        diff <(traffic "$wanted") <(traffic "$scratch/trace") &&
        awk -v wanted="$(waited "$wanted")" -v found="$(waited "$scratch/trace")" 'BEGIN {
            print "waits " found " ms in place of " wanted
            exit wanted > 0 && (found < wanted - 0.1 || found > wanted + 0.1) }'
}

# Usage: finds RULE FILE OPTION...
finds() {
    local status=0
    "$comseg" check --json "$folder/$2" "${@:3}" >"$scratch/findings" || status=$?
    cat "$scratch/findings"
    ((status == 1)) && grep -q "\"rule\": \"$1\"" "$scratch/findings"
}

# Usage: draws_like TRACE FILE OPTION...
draws_like() {
    "$comseg" run "$folder/$1" --out "$scratch/wanted.png" &&
        "$comseg" run "$folder/$2" "${@:3}" --expect "$scratch/wanted.png" --out "$scratch/found.png"
}

# Usage: is_white TRACE PANEL
is_white() {
    "$comseg" run "$folder/$1" --panel "$folder/$2" --expect "$(dirname "$0")/white-98x68.png"
}

status=0
try() {
    if "$@" >"$scratch/said" 2>&1 </dev/null; then
        echo "ok      $*"
    else
        echo "FAILED  $*"
        sed 's/^/        /' "$scratch/said"
        status=1
    fi
}

files=0
while read -r -a words || ((${#words[@]} > 0)); do
    if ((${#words[@]} > 0)); then
        files=$((files + 1))
        try imports "${words[@]}"
    fi
done < <(tail -n +2 "$folder/imports.tsv")
if ((files == 0)); then
    echo "FAILED  $folder/imports.tsv lists no file"
    status=1
fi

try finds busy vcd_inner_busy.vcd --chip ssd1680
try draws_like ssd0858_at_3D.trace ssd0858_at_3D.sr --chip ssd0858 --strap SA0=1
try finds bus-timing ssd1788_reset_100ns.vcd --chip ssd1788
try finds timeout busy_over_60s.trace
try is_white ssd1788_A6_FFF.trace ssd1788_normally_white.toml
try is_white ssd1788_A7_FFF.trace ssd1788_normally_black.toml
exit "$status"
