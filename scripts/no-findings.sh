#!/bin/bash
# Usage: no-findings.sh COMSEG FOLDER PATTERN [OPTION...]
# Checks that no trace or capture in FOLDER whose name fits PATTERN draws a finding from `check` with the OPTIONs.
# Files named datasheet_* are left out, since they show a feature and are no driver's traffic.
set -euo pipefail

if [[ $# -lt 3 ]]; then
    echo "usage: $0 COMSEG FOLDER PATTERN [OPTION...]" >&2
    exit 2
fi
comseg=$1 folder=$2 pattern=$3
shift 3

status=0 files=0
while IFS= read -r -d '' file; do
    files=$((files + 1))
    if said=$("$comseg" check "$file" "$@" 2>&1); then
        echo "ok      $file"
    else
        echo "FAILED  $file: $said"
        status=1
    fi
done < <(find "$folder/" -maxdepth 1 -name "$pattern" ! -name 'datasheet_*' -print0 | sort -z)
if ((files == 0)); then
    echo "FAILED  $folder holds no $pattern"
    status=1
fi
exit "$status"
