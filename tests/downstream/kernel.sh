#!/bin/sh
# Builds dtc, kconfig and genksyms from Debian's linux-source-6.1 with their grammars unmodified, and compares
# them with Bison's builds on the kernel's own files, whole and damaged.
#
#   KERNEL_TARBALL  the sources; by default the installed package, which is downloaded if it is missing
#   FILES           how many files each program gets (60)
#   SEED            chooses the files and the damage (1)

. "$(dirname "$0")/common.sh"

files=${FILES:-60} seed=${SEED:-1}
tarball=${KERNEL_TARBALL:-/usr/src/linux-source-6.1.tar.xz}
if [ -z "${KERNEL_TARBALL:-}" ] && [ ! -f "$tarball" ]; then
  (cd "$work" && apt-get download linux-source-6.1 && dpkg-deb -x linux-source-6.1_*.deb package) ||
    fail "cannot get linux-source-6.1; set KERNEL_TARBALL"
  tarball=$work/package$tarball
fi

echo "unpacking $tarball"
linux=$work/linux
mkdir "$linux"
tar -xf "$tarball" -C "$linux" --strip-components=1 --wildcards --no-wildcards-match-slash \
  '*/scripts' '*/include' '*/arch/x86/include' '*/arch/*/boot/dts' '*/lib/*.c' '*/kernel/*.c' \
  --wildcards-match-slash '*Kconfig*'
cd "$linux"

# build PROGRAM FOLDER GRAMMAR SCANNER SOURCES...
build() {
  program=$1 folder=$linux/scripts/$2 grammar=$3 scanner=$4
  shift 4
  for tool in bison bogenlr; do
    choose $tool
    out=$work/$tool/$program.build
    mkdir -p "$out"
    (
      cd "$folder"
      "$generator" -o "$out/$grammar.tab.c" --defines="$out/$grammar.tab.h" -t -l "$grammar.y" &&
        flex -o"$out/$scanner.lex.c" -L "$scanner.l" &&
        $CC -O1 -DNO_YAML -I. -Ilibfdt -I"$out" $includes -o "$out/../$program" "$out"/*.c "$@" $libraries
    ) >"$work/log" 2>&1 || { cat "$work/log"; fail "$program does not build with $tool"; }
  done
}

# Prints $files of the lines on standard input.
sample() {
  sort | awk -v seed="$seed" 'BEGIN { srand(seed) } { print rand(), $0 }' | sort | head -n "$files" | cut -d' ' -f2-
}

# damage FILE: prints the file with a character dropped or inserted on about three lines that are not comments.
damage() {
  seed=$((seed + 1))
  awk -v seed="$seed" -v lines="$(grep -c '^[^#]' "$1")" '
    BEGIN { srand(seed); count = split("; { } ( ) = , < > ! if end", junk, " ") }
    /^[^#]/ && rand() * lines < 3 {
      at = int(rand() * length($0)) + 1
      $0 = substr($0, 1, at - 1) (rand() < 0.3 ? "" : " " junk[int(rand() * count) + 1] " ") substr($0, at + 1)
    }
    { print }' "$1"
}

# whole_and_damaged LABEL FILE COMMAND...: compares on FILE, and on three damaged versions put in its place.
whole_and_damaged() {
  name=$1 file=$2
  shift 2
  same "$name" "$file" "$@"
  cp "$file" "$work/whole"
  for round in 1 2 3; do
    damage "$work/whole" >"$file"
    same "$name, damaged with seed $seed" "$file" "$@"
  done
  cp "$work/whole" "$file"
}

# The programs get the same name on both sides, since messages may hold it. On some damaged input genksyms
# allocates without end, whoever generated its parser.
run() (
  ulimit -v 1000000
  PATH=$side:$PATH exec "$@"
)

build dtc dtc dtc-parser dtc-lexer dtc.c flattree.c fstree.c data.c livetree.c treesource.c srcpos.c checks.c util.c
for source in $(find arch -name '*.dts' | sample); do
  $CC -E -nostdinc -Iscripts/dtc/include-prefixes -undef -D__DTS__ -x assembler-with-cpp -o "$work/tree.dts" "$source"
  whole_and_damaged "dtc on $source" "$work/tree.dts" run dtc -i "$(dirname "$source")" -O dts -T -T "$work/tree.dts"
done
summarise dtc

configure() {
  export srctree=. ARCH="$1" SRCARCH="${1%_64}" KERNELVERSION=6.1 CC LD=ld KCONFIG_CONFIG="$work/config"
  rm -f "$work/config"
  run conf "$2" Kconfig && cat "$work/config"
}

build conf kconfig parser lexer conf.c confdata.c expr.c menu.c preprocess.c symbol.c util.c
# The configuration would probe the compiler hundreds of times a run, so let every probe succeed.
sed -i -e 's/^if-success = .*/if-success = $(2)/' -e '/^$(error-if/d' scripts/Kconfig.include
for folder in arch/*/Kconfig; do
  arch=$(basename "$(dirname "$folder")")
  same "kconfig for $arch" /dev/null configure "$arch" --allyesconfig
done
for source in $(find block crypto fs init kernel lib mm net -name Kconfig | sample); do
  whole_and_damaged "kconfig on $source" "$source" configure x86 --alldefconfig
done
summarise kconfig

# The preprocessor needs the headers that a build would generate, but hardly their contents.
mkdir -p stubs/generated generic generic-uapi
ln -s ../include/asm-generic generic/asm
ln -s ../include/uapi/asm-generic generic-uapi/asm
(side=$work/bison && configure x86_64 --alldefconfig) |
  sed -n -e 's/=y$/=1/' -e 's/^\(CONFIG_[^=]*\)=/#define \1 /p' >stubs/generated/autoconf.h
preprocess() {
  $CC "$@" -nostdinc -D__KERNEL__ -D__GENKSYMS__ -DCONFIG_MODULES -DCONFIG_MODVERSIONS -Iarch/x86/include -Iinclude \
    -Iarch/x86/include/uapi -Iinclude/uapi -Igeneric -Igeneric-uapi -Istubs -include include/linux/kconfig.h \
    -include include/linux/compiler_types.h
}

# With its warnings on, it fails on good input too, for declaring a function twice.
checksums() {
  run genksyms -w -d -D || echo "exit status $?"
}

build genksyms genksyms parse lex genksyms.c
for source in $(grep -l EXPORT_SYMBOL lib/*.c kernel/*.c | sample); do
  for header in $(preprocess -M -MG "$source" 2>/dev/null | tr -d '\\' | cut -d: -f2); do
    [ -e "$header" ] || { mkdir -p "stubs/$(dirname "$header")" && : >"stubs/$header"; }
  done
  # An #error that the empty headers provoke does not stop the preprocessor.
  preprocess -E "$source" >"$work/unit.i" 2>/dev/null || true
  grep -q EXPORT_SYMBOL "$work/unit.i" || continue
  whole_and_damaged "genksyms on $source" "$work/unit.i" checksums
done
summarise genksyms
