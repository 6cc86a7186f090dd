#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests. Arguments go to ctest:  deploy/test.sh -R scenario
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

deploy/install.sh build viewer test
deploy/build.sh --tests
# Tests that need a display start their own.
exec env -u DISPLAY -u WAYLAND_DISPLAY -u FOOTFALL_TOKEN ctest --preset release --parallel "$(nproc)" "$@"
