#!/bin/sh
# Installs whichever of the outside tools is missing: those named as arguments, or else all that comseg uses. --all adds
# those of the tests and the lint.
set -eu

used="yosys nextpnr-ice40 icepack verilator iverilog z3 make"
# shellcheck disable=SC2086 # The list is meant to be split.
if [ "$*" = --all ]; then
    set -- $used g++ clang++ shellcheck cppcheck cmake node npm chromium
elif [ "$#" -eq 0 ]; then
    set -- $used
    # Any C++ compiler will do.
    if [ -z "${CXX:-}" ] && ! command -v clang++ >/dev/null 2>&1; then
        set -- "$@" g++
    fi
fi

packages=""
for program in "$@"; do
    if ! command -v "$program" >/dev/null 2>&1; then
        case "$program" in
        icepack) packages="$packages fpga-icestorm" ;;
        node) packages="$packages nodejs" ;;
        clang++) packages="$packages clang" ;;
        *) packages="$packages $program" ;;
        esac
    fi
done

if ! command -v cargo >/dev/null 2>&1; then
    echo "comseg is built with Rust 1.90 or later; https://rustup.rs installs it." >&2
    exit 3
fi
if [ -z "$packages" ]; then
    exit 0
fi

if ! command -v apt-get >/dev/null 2>&1; then
    echo "Please install these (by their Debian names), then try again:$packages" >&2
    echo "YosysHQ's OSS CAD Suite has all of the FPGA tools for Linux, macOS and Windows." >&2
    exit 3
fi

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null 2>&1; then
        sudo "$@"
    else
        echo "Please run this as root, then try again: apt-get install$packages" >&2
        exit 3
    fi
}

echo "Installing:$packages"
# One unreachable source need not stop packages that another has.
as_root apt-get update -qq || true
# shellcheck disable=SC2086 # The list is meant to be split.
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
