#!/bin/bash
# Usage: identify-check.sh COMSEG FOLDER
# Checks that `identify` has CHIP among its first two for each FOLDER/CHIP/*.trace. Files named datasheet_* are left out,
# since they show a feature and are no driver's traffic.
set -euo pipefail
comseg=$1 folder=$2

status=0
for trace in "$folder"/*/*.trace; do
    [[ ${trace##*/} != datasheet_* ]] || continue
    chip=$(basename "$(dirname "$trace")")
    best=$("$comseg" identify "$trace" | awk 'NR == 2 || NR == 3 { printf " %s", $1 }') || true
    if [[ "$best " == *" $chip "* ]]; then
        echo "ok      $trace:$best"
    else
        echo "FAILED  $trace:$best"
        status=1
    fi
done
exit "$status"
