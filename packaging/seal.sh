#!/bin/sh
# seal.sh RAW.a HEADER.h SEALED.a
#
# An archive from rustc defines hundreds of global names, which clash with those of any other Rust
# archive in the same program. This links it into one object that keeps only the headers' functions.
set -eu
raw=$1 header=$2 sealed=$3

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

grep -o 'bogen_[a-z_0-9]*(' -h "$header" "${header%.h}/generated.h" | tr -d '(' | sort -u >"$work/api"

combine() {
  ${CC:-cc} -r -nostdlib "$@" ${NO_UNWINDING:-} $(sed 's/^/-Wl,-u,/' "$work/api") -o "$work/bogenfix.o" "$raw"
}
# gold cannot drop unused sections from a partial link.
combine -Wl,--gc-sections 2>/dev/null || combine
# Section groups are dissolved, or the final link could pick our now local copy for another archive's use.
${OBJCOPY:-objcopy} --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd --remove-section=.group \
  --keep-global-symbols="$work/api" "$work/bogenfix.o"
# What only discarded code referred to is still listed as undefined.
${OBJCOPY:-objcopy} --strip-unneeded --wildcard --keep-symbol='*bogenfix*' "$work/bogenfix.o"

rm -f "$sealed"
${AR:-ar} rcsD "$sealed" "$work/bogenfix.o"
