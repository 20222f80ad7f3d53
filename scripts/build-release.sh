#!/bin/bash
# Builds the program of the release that compat/release is from under FOLDER, and prints its path. Where git does not
# have that commit, as in an archive or a shallow clone, it says so and prints nothing.
set -euo pipefail
folder=$(realpath -m "${1:?usage: $0 FOLDER}")
cd "$(dirname "$0")/.."

release=$(sed -n '1s/.* from the release \([^ ]*\) .*/\1/p' compat/release/ports.txt)
if ! commit=$(git rev-parse --quiet --verify "$release^{commit}"); then
    echo "The release $release is not in this repository's history, so nothing is compared with it." >&2
    exit 0
fi
folder=$folder/$commit
if [[ ! -x $folder/comseg ]]; then
    mkdir -p "$folder/source"
    git archive "$commit" | tar -x -C "$folder/source"
    cargo build --release --locked --package comseg --manifest-path "$folder/source/Cargo.toml" --target-dir "$folder/target"
    mv "$folder/target/release/comseg" "$folder/comseg"
    rm -rf "$folder/source" "$folder/target"
fi
echo "$folder/comseg"
