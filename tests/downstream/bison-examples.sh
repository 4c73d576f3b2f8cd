#!/bin/sh
# Builds the C examples that Debian's bison package ships, unmodified and with their own makefiles, and
# compares their output with that of Bison's builds. `glr` is left out. bistromathic needs libreadline-dev.
# BISON_EXAMPLES names another folder of examples.

. "$(dirname "$0")/common.sh"

examples=${BISON_EXAMPLES:-/usr/share/doc/bison/examples/c}
[ -d "$examples/calc" ] || fail "there are no examples in $examples"
command -v xsltproc >/dev/null || fail "xsltproc is not installed; the makefiles run bison --html, which needs it"

build() {
  for tool in bison bogenlr; do
    choose $tool
    mkdir -p "$work/$tool"
    cp -R "$examples/$1" "$work/$tool/"
    find "$work/$tool/$1" -name '*.gz' -exec gunzip {} +
    # The makefiles have no common variable for libraries, so they go with the compiler.
    make -C "$work/$tool/$1" BISON="$generator" CC="$CC $includes -Wl,--no-as-needed -lm $libraries" \
      >"$work/log" 2>&1 || { cat "$work/log"; fail "$1 does not build with $tool"; }
  done
}

example() {
  cd "$side/$1"
  shift
  "./$(sed -n 's/^BASE = //p' Makefile)" "$@"
}

infix='1+2*3
(1+2)*3-4/8
1++2
((2)
7 7
1/0
2^3^2
x = 3
sin(x) * y
(1+(2+3)*(4
(1 + @) * 2
"(1+2)" # 3'

for name in bistromathic calc lexcalc mfcalc pushcalc reccalc rpcalc; do
  build $name
  for input in '' '1' '1 2 + 3 *' '4 n 2 ^' '1 +' '(((1)+(2))*((3)+(4)))' "$infix"; do
    printf '%s\n' "$input" >"$work/input"
    same "$name on '$input'" "$work/input" example $name
    same "$name -p on '$input'" "$work/input" example $name -p
  done
  printf '1+\t\t\ns\t\t\n(1\t\t\n' >"$work/input" # completion, for bistromathic
  same "$name on tabs" "$work/input" example $name
  summarise $name
done
