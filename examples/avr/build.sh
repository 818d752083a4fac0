#!/bin/sh
# Builds controller.elf and its runner: build.sh FOLDER [FLAGS FOR THE IMAGE]
set -eu
out=$1
shift
here=$(cd "$(dirname "$0")" && pwd)
logic=$here/../c-controller
mkdir -p "$out"
avr-gcc -mmcu=atmega2560 -DF_CPU=8000000UL -std=c99 -O2 -g -Wall -Wextra -I"$logic" "$@" \
    -o "$out/controller.elf" "$here/target.c" "$logic/controller.c"
cc -O2 -g -Wall -Wextra -o "$out/runner" "$here/runner.c" -lsimavr -lelf
