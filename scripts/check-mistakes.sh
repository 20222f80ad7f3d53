#!/bin/bash
# Usage: check-mistakes.sh COMSEG FOLDER [CHIP...]
# Checks that each trace in FOLDER that has a twin NAME_fixed.trace draws the rule of its `# expect:` line and no other,
# and that the twin draws none. A trace with a `# findings:` line needs no twin: it must draw just the rules that the
# line lists, or `none`. With CHIPs, only their traces are checked, and each of them must have a pair or such a trace.
set -euo pipefail

if [[ $# -lt 2 ]]; then
    echo "usage: $0 COMSEG FOLDER [CHIP...]" >&2
    exit 2
fi
comseg=$1 folder=$2
shift 2
chips=" $* " checked=" " failed=0

fail() {
    echo "FAILED  $*"
    failed=1
}

# The second argument is the rules that the trace must draw, sorted, or empty for none.
judge() {
    local report found status=0
    report=$("$comseg" check --json "$1" 2>&1) || status=$?
    found=$(sed -n 's/.*"rule": "\([^"]*\)".*/\1/p' <<<"$report" | sort -u | paste -sd ' ' -)
    if [[ $status -gt 1 || $report != *'"findings"'* ]]; then
        fail "$1 cannot be checked: $report"
    elif [[ $found != "$2" || $status -ne $((${#2} > 0)) ]]; then
        fail "$1 draws ${found:-nothing} with exit status $status, and should draw ${2:-nothing}"
    else
        echo "ok      $1"
    fi
}

shopt -s nullglob
for trace in "$folder"/*.trace; do
    chip=$(awk '$1 == "chip" { sub(/\r/, ""); print $2; exit }' "$trace")
    if [[ $# -gt 0 && $chips != *" $chip "* ]]; then
        continue
    fi
    if [[ $trace == *_fixed.trace ]]; then
        [[ -f ${trace%_fixed.trace}.trace ]] || fail "$trace has no faulty twin"
        continue
    fi
    listed=$(awk '$1 == "#" && $2 == "findings:" { gsub(/[,\r]/, " "); for (i = 3; i <= NF; i++) print $i; exit }' "$trace")
    if [[ -n $listed ]]; then
        judge "$trace" "$(sed '/^none$/d' <<<"$listed" | sort -u | paste -sd ' ' -)"
        checked+="$chip "
        continue
    fi
    twin=${trace%.trace}_fixed.trace
    expected=$(awk '$1 == "#" && $2 == "expect:" { sub(/\r/, ""); print $3; exit }' "$trace")
    if [[ -z $expected || ! -f $twin ]]; then
        fail "$trace needs an \`# expect:\` line and a twin $twin, or a \`# findings:\` line"
        continue
    fi
    judge "$trace" "$expected"
    judge "$twin" ""
    checked+="$chip "
done

[[ $checked != " " || $# -gt 0 ]] || fail "$folder has no pair"
for chip in "$@"; do
    [[ $checked == *" $chip "* ]] || fail "$folder has no pair for the $chip"
done
exit $failed
