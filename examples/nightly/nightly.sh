#!/bin/sh
# Builds the firmware, runs the suite, explores, compares with the last good run and plots the trend.
# Run it from the root of the firmware's repository. Arguments go to pytest.
#
# Exit status: 0 passed and no worse, 1 a failure, 2 a wrong call or build, 3 incomplete.
set -eu

: "${BUILD:=cc -O2 -o controller examples/c-controller/*.c}"
: "${FIRMWARE:=./controller}"
: "${SITE:=half-barrier}"
: "${BENCH:=direct}"
: "${WORKERS:=auto}"
: "${OUT:=reports/nightly}"
: "${HISTORY:=reports/history}"
: "${EXPLORE:=200}" # scenarios; 0 for none
: "${SEED:=$(date -u +%Y%m%d)}"
: "${ACCEPT:=false}" # true: a run that passes is good even if it covers less than the last

# Yesterday's results must not be published as tonight's.
rm -rf "$OUT/run" "$OUT/found" "$OUT/compare.txt" "$OUT/trend.html"
sh -c "$BUILD" || exit 2

status=0
rig run --site "$SITE" --bench "$BENCH" --firmware "$FIRMWARE" --out "$OUT/run" \
    --firmware-version "$(git describe --tags --always --dirty)" -- -n "$WORKERS" "$@" || status=$?
if [ ! -f "$OUT/run/record.json" ]; then
    echo "The run left no record." >&2
    exit 2
fi

# After a failure it would only find that one again.
if [ "$status" = 0 ] && [ "$EXPLORE" != 0 ]; then
    rig explore --site "$SITE" --firmware "$FIRMWARE" --seed "$SEED" --examples "$EXPLORE" \
        --out "$OUT/found" || status=$?
    if [ -d "$OUT/found" ]; then
        mkdir -p "$HISTORY/found"
        cp "$OUT"/found/* "$HISTORY/found/"
    fi
fi

compared=0
if [ -f "$HISTORY/last-good/record.json" ]; then
    rig compare "$HISTORY/last-good" "$OUT/run" >"$OUT/compare.txt" || compared=$?
else
    echo "There is no good run to compare with yet." >"$OUT/compare.txt"
fi
cat "$OUT/compare.txt"
if [ "$ACCEPT" = true ] && [ "$compared" = 3 ]; then
    compared=0
fi
if [ "$status" = 0 ]; then
    status=$compared
fi

# The comparison and the trend need only the records.
keep() {
    mkdir -p "$1"
    cp "$OUT/run/record.json" "$1/record.partial"
    mv "$1/record.partial" "$1/record.json"
}
keep "$HISTORY/runs/$(date -u +%Y%m%d-%H%M%S)"
if [ "$status" = 0 ]; then
    keep "$HISTORY/last-good"
fi

if ! rig trend "$HISTORY"/runs/*/record.json --out "$OUT/trend.html" && [ "$status" = 0 ]; then
    status=2
fi
exit "$status"
