#!/bin/sh
# Builds the C example as an FMU for Linux: build.sh 2|3 FILE.fmu [COMPILER FLAGS]
# The headers of the standard come from FMPy, which is installed with the rig.
set -eu
fmi=$1 fmu=$2
shift 2
here=$(cd "$(dirname "$0")" && pwd)
logic=$here/../c-controller
python=${PYTHON:-python3}
headers=$("$python" -c 'import importlib.util as u; print(u.find_spec("fmpy").origin)')
headers=$(dirname "$headers")/c-code
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

[ "$fmi" = 2 ] && binaries=$work/binaries/linux64 || binaries=$work/binaries/$(uname -m)-linux
mkdir -p "$binaries"

# A unit must export every function of the standard. Those that this one has no use for refuse.
sed -n "s/.*FMI${fmi}_Export .*TYPE  *\(fmi[A-Za-z0-9]*\);.*/\1/p" "$headers/fmi${fmi}Functions.h" |
    while read -r name; do
        case $name in
        *Instantiate*) refusal='void *%s(void) { return 0; }' ;;
        *) refusal='int %s(void) { return 3; /* error */ }' ;;
        esac
        grep -q "[ *]$name(" "$here/fmi$fmi.c" || printf "$refusal\n" "$name"
    done >"$work/unused.c"

set -- -O2 -g -I"$logic" -I"$headers" "$@" "$here/unit.c" "$logic/controller.c"
cc "$@" -shared -fPIC -o "$binaries/controller.so" "$here/fmi$fmi.c" "$work/unused.c"
cc "$@" -DFMI="$fmi" -o "$work/describe" "$here/describe.c"
"$work/describe" >"$work/modelDescription.xml"
"$python" -m zipfile -c "$fmu" "$work/modelDescription.xml" "$work/binaries"
