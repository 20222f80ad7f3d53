#!/bin/bash
# Usage: check-mistakes.sh COMSEG FOLDER
# Checks that each FOLDER/RULE_CHIP.trace draws that rule and no other, and that its twin RULE_CHIP_fixed.trace draws none.
set -euo pipefail

for trace in "$2"/*.trace; do
    name=$(basename "$trace")
    expected=${name%%_*}
    if [[ $name == *_fixed.trace ]]; then
        expected=""
    fi
    # Exit status 1 only says that there are findings.
    report=$("$1" check --json "$trace" 2>/dev/null) || [[ $? -eq 1 ]]
    found=$(sed -n 's/.*"rule": "\(.*\)".*/\1/p' <<<"$report" | sort -u)
    if [[ $found != "$expected" ]]; then
        echo "FAILED  $trace draws: $found"
        exit 1
    fi
    echo "ok      $trace"
done
