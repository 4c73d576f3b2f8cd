#!/bin/sh
# board.sh GENERATOR FOLDER
#
# Runs the parser of board.y on a simulated ATmega644, which has 8 bits and 4 KiB of memory, and prints the bytes that
# the whole program takes with each kind of parser.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
generator=$1
"$here/../../packaging/need.sh" avr-gcc:gcc-avr /usr/lib/avr/include/avr/io.h:avr-libc simavr bison
mkdir -p "$2"
cd "$2"

printf '%s\n' 'high 13' 'wait 1000' 'syntax error' 'pulse 1015' 'memory exhausted' 'result 2' >due

# run TITLE C-FLAGS GENERATOR...
run() {
  title=$1 flags=$2
  shift 2
  "$@" -o board.c "$here/board.y"
  avr-gcc -mmcu=atmega644 -Os -Wall -Wextra -Werror $flags -o board.elf board.c
  # The simulator colours each line of the serial port, and shows its end as dots.
  timeout 60 simavr -m atmega644 -f 16000000 board.elf 2>&1 | sed -n 's/.*\[32m\([^.]*\)\..*/\1/p' >said
  grep -v '^stack ' said | diff due - || { echo "$0: $title does something else" >&2 && exit 1; }
  set -- $(avr-size board.elf | tail -n 1)
  printf '%-28s ROM %5d  RAM %4d  stack %4d\n' "$title" $(($1 + $2)) $(($2 + $3)) "$(sed -n 's/^stack //p' said)"
}

run bison '' bison
run --small '' "$generator" --standalone --small
run '--small, -DYYROM=__flash' -DYYROM=__flash "$generator" --standalone --small
run 'with a plan' '' "$generator" --standalone
