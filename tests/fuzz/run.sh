#!/usr/bin/env bash
# Builds the fuzzer and runs each target in turn:  tests/fuzz/run.sh SECONDS [TARGET...]
# What each has learnt stays in build/fuzz/corpus for the next run. Logs and failing inputs go to build/fuzz/findings.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

seconds=${1:-}
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: tests/fuzz/run.sh SECONDS [TARGET...]" >&2
    exit 2
fi
shift

deploy/install.sh build fuzz
cmake --preset fuzz >/dev/null
cmake --build --preset fuzz --parallel "$(nproc)"
cd build/fuzz
export UBSAN_OPTIONS=${UBSAN_OPTIONS:-print_stacktrace=1}
targets=("$@")
if ((${#targets[@]} == 0)); then
    mapfile -t targets < <(bin/fuzzer 2>/dev/null)
fi

fuzz() {
    local target=$1 refusals=$2 log=findings/$1-$2.log
    if bin/fuzzer --target="$target" --refusals="$refusals" --seeds-into="corpus/$target" "corpus/$target" \
        -max_total_time=$(((seconds + 1) / 2)) -max_len=65536 -timeout=60 -malloc_limit_mb=512 -rss_limit_mb=3072 \
        -artifact_prefix="findings/$target-" >"$log" 2>&1; then
        echo "$target, $refusals refusals: $(grep -a 'DONE' "$log")"
    else
        echo "$target: FAILED; see build/fuzz/$log"
        return 1
    fi
}

# The first half of the time goes to the checks, and the second to what lies behind them.
status=0
for target in "${targets[@]}"; do
    mkdir -p "corpus/$target" findings
    { fuzz "$target" keep && fuzz "$target" drop; } || status=1
done
exit $status
