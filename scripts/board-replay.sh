#!/bin/bash
# Usage: board-replay.sh COMSEG FOLDER [N]
# Checks that each FOLDER/NAME.trace, or every Nth from the first, gives exactly the picture NAME.png on the simulated board.
set -euo pipefail
comseg=$1 every=${3:-1} count=0 status=0

for trace in "$2"/*.trace; do
    ((count++ % every == 0)) || continue
    if said=$("$comseg" board run "$trace" --port sim --expect "${trace%.trace}.png" 2>&1); then
        echo "ok      board $trace"
    else
        echo "FAILED  board $trace: $said"
        status=1
    fi
done
exit "$status"
