#!/usr/bin/env bash
# Runs glslangValidator on every shader as the viewer assembles it, with every pair of its options.
# Mesa accepts GLSL that other drivers refuse. Usage: validate_shaders.sh [BUILD_FOLDER], after building the tests.
set -euo pipefail

build=${1:-$(dirname "$0")/../../build/release}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"$build/tests/viewer/gl/write_shaders" "$folder"
shaders=("$folder"/*)
if ! report=$(glslangValidator "${shaders[@]}"); then
  grep --before-context=1 ERROR <<<"$report" >&2
  exit 1
fi
echo "${#shaders[@]} shaders are valid"
