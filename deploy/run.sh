#!/usr/bin/env bash
# Installs what is missing, builds Footfall and runs the plaza. Arguments go to footfall-viewer.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ $(uname -s) != Linux ]]; then
    echo "Footfall runs on Linux, and on Windows under WSL2. It needs OpenGL 4.3 and the packages in deploy/packages.txt." >&2
    exit 1
fi
"$root/deploy/install.sh" build viewer
"$root/deploy/build.sh"
viewer=$root/build/release/bin/footfall-viewer

arguments=("$@")
given() {
    local argument flag
    for argument in "${arguments[@]}"; do
        for flag in "$@"; do
            if [[ $argument == "$flag" || $argument == "$flag"=* ]]; then return 0; fi
        done
    done
    return 1
}

if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} || ${1:-} == capture ]] || given --help -h --version; then
    exec "$viewer" "$@"
fi

defaults=()
given --frames || defaults+=(--frames 75)
given --size || defaults+=(--size 960x540)
# Every camera of the plaza would take minutes without a GPU.
if (($# == 0)); then defaults+=(--camera cctv); fi
if given --out; then
    echo "There is no display, so the viewer films instead."
    exec "$viewer" capture "$@" "${defaults[@]}"
fi

# Each run gets a folder of its own, so that no earlier film is lost.
number=1
while [[ -e out/film-$number ]]; do number=$((number + 1)); done
out=$PWD/out/film-$number
echo "There is no display, so the viewer films a few seconds instead."
"$viewer" capture "$@" "${defaults[@]}" --out "$out"
echo "The film is in $out:"
find "$out" -name video.mp4 | sort | sed 's/^/    /'
