#!/bin/bash
# Usage: import-check.sh COMSEG FOLDER
# Checks that each capture NAME_BUS.* under FOLDER gives the resets and bytes of the NAME_BUS.trace beside it.
set -euo pipefail
comseg=$1
folder=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=scripts/traffic.sh
source "$(dirname "$0")/traffic.sh"

# The decoder that made a trace may have missed I2C starts. So more writes may be found, but bytes only for an address
# that gets bytes in the trace too.
agree() {
    awk 'BEGIN { matched = wanted = 0 }
        NR == FNR { want[wanted++] = $0; if (NF > 2) known[$2] = 1; next }
        matched < wanted && $0 == want[matched] { matched++; next }
        $1 != "i2c" || (NF > 2 && !($2 in known)) { wrong = 1 }
        END { printf "%d of %d, and %d more", matched, wanted, FNR - matched; exit wrong || matched < wanted }' "$1" "$2"
}

status=0
files=0
while IFS= read -r -d '' capture; do
    name=$(basename "$capture")
    name=${name%%.*}
    bus=$(cut -d _ -f 2 <<<"$name")
    files=$((files + 1))
    traffic "$(dirname "$capture")/$name.trace" >"$scratch/wanted"
    if said=$("$comseg" import "$capture" --bus "$bus" --out "$scratch/trace" 2>&1) &&
        traffic "$scratch/trace" >"$scratch/found" && said=$(agree "$scratch/wanted" "$scratch/found"); then
        echo "ok      $capture: $said"
    else
        echo "FAILED  $capture: $said"
        status=1
    fi
done < <(find "$folder" -type f \( -name '*.sr' -o -name '*.vcd' -o -name '*.csv' \) -print0 | sort -z)
if ((files == 0)); then
    echo "FAILED  $folder holds no capture"
    status=1
fi
exit "$status"
