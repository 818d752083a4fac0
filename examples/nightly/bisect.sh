#!/bin/sh
# One step of `git bisect run`. Arguments go to `rig run`.
# Use a copy outside the repository, since older commits do not have this file.
set -u

: "${BUILD:=cc -O2 -o controller examples/c-controller/*.c}"
: "${FIRMWARE:=./controller}"
: "${BENCH:=direct}"

GOOD=0 BAD=1 SKIP=125 ABORT=128

out=$(mktemp -d) || exit $ABORT
trap 'rm -rf "$out"' EXIT
trap 'exit $ABORT' INT TERM

sh -c "$BUILD" || exit $SKIP

rig run --bench "$BENCH" --firmware "$FIRMWARE" --out "$out" "$@"
# git takes 1 to 127 for bad, so rig's own statuses must not pass through.
case $? in
0) exit $GOOD ;;
1)
    # Python also gives 1 when it crashes, and then there is no record.
    [ -f "$out/record.json" ] && exit $BAD
    exit $ABORT
    ;;
2 | 3) exit $SKIP ;; # this commit's firmware may name an unknown signal, or crash
*) exit $ABORT ;;
esac
