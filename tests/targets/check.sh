#!/bin/sh
# check.sh [TARGET...]
#
# Builds the runtime for other Linux machines, and runs on it the frozen programs and parsers from the generator under
# $BOGENLR_PREFIX. It uses Debian's cross compilers and qemu-user. Rust's library for each target comes from rustup;
# where that fails, or with BUILD_STD=1, it is built from Debian's sources. The target `avr` is a board without
# the runtime: see board.sh.
set -eu
cd "$(dirname "$0")/../.."
root=$(pwd)
generator=$(cd "$BOGENLR_PREFIX" && pwd)/bin/bogenlr
folder=$(mkdir -p "${CARGO_TARGET_DIR:=target}/targets" && cd "$CARGO_TARGET_DIR/targets" && pwd)
[ $# -gt 0 ] || set -- aarch64-unknown-linux-gnu s390x-unknown-linux-gnu powerpc-unknown-linux-gnu \
  i686-unknown-linux-gnu x86_64-unknown-linux-musl avr

# Sets $cc, $tools (the prefix of objcopy and ar), and $runner, which runs a program of $target.
choose_tools() {
  machine=${target%%-*}
  case $target in
    x86_64-*-musl)
      packaging/need.sh musl-gcc:musl-tools
      cc=musl-gcc tools='' runner=''
      return
      ;;
    aarch64-*) debian=arm64 qemu=aarch64 ;;
    s390x-*) debian=s390x qemu=s390x ;;
    powerpc-*) debian=powerpc qemu=ppc ;;
    i686-*) debian=i386 qemu='' ;;
    *) echo "$0: no tools are known for $target" >&2 && exit 1 ;;
  esac
  tools=$machine-linux-gnu- cc=$machine-linux-gnu-gcc system=/usr/$machine-linux-gnu
  packaging/need.sh "$cc:gcc-$machine-linux-gnu" "$system/include/stdio.h:libc6-dev-$debian-cross" \
    ${qemu:+qemu-$qemu:qemu-user}
  runner="qemu-$qemu -L $system"
  [ -n "$qemu" ] || runner="$system/lib/ld-linux.so.2 --library-path $system/lib"
}

# Debian's Rust conflicts with other installations, so it is only unpacked.
unpack_debians_rust() {
  rust=$folder/rust/usr
  [ ! -x "$rust/bin/rustc" ] || return 0
  mkdir -p "$folder/packages"
  library=$(apt-cache depends libstd-rust-web-dev | sed -n 's/.*Depends: \(libstd-rust.*\)/\1/p')
  llvm=$(apt-cache depends "$library" | sed -n 's/.*Depends: \(libllvm.*\)/\1/p')
  (cd "$folder/packages" && apt-get download rustc-web rust-web-src libstd-rust-web-dev "$library" $llvm)
  for package in "$folder"/packages/*.deb; do dpkg -x "$package" "$folder/rust"; done
}

build_runtime() (
  flags=--locked
  if [ -n "${BUILD_STD:-}" ] || ! rustup target add "$target"; then
    unpack_debians_rust
    export RUSTC="$rust/bin/rustc" RUSTC_BOOTSTRAP=1 LD_LIBRARY_PATH="$rust/lib:$rust/lib/$(cc -dumpmachine)"
    flags="$flags -Zbuild-std=core,alloc"
  fi
  export "CARGO_TARGET_$(echo "$target" | tr a-z- A-Z_)_LINKER=$cc" CARGO_BUILD_TARGET="$target"
  make -s libraries CARGO_TARGET_DIR="$folder" CARGO_FLAGS="$flags" CC="$cc" OBJCOPY="${tools}objcopy" AR="${tools}ar"
)

# run LINKING ARGUMENTS...: compiles a program that checks itself, and runs it.
run() {
  linking=$1
  shift
  $cc -O1 -w -pthread -o program "$@" $linking
  $runner ./program 2>log || { tail -n 5 log && echo "$0: on $target, this fails: $* $linking" >&2 && exit 1; }
  count=$((count + 1))
}

for target in "$@"; do
  cd "$root"
  if [ "$target" = avr ]; then
    tests/targets/board.sh "$generator" "$folder/avr"
    continue
  fi
  choose_tools
  build_runtime
  built=$folder/$target/make count=0
  shared="$built/libbogenfix.so.1 -Wl,-rpath,$built" static="-static $built/libbogenfix.a"
  rm -rf "$built/work"
  cp -R tests/fixtures "$built/work"
  cd "$built/work"

  while IFS='|' read -r parser generation program; do
    parser=${parser% }
    case $generation in
      *--standalone*)
        run '' -I"$parser" $program "$parser/parser.c"
        "$generator" $generation -Wnone -d -o anew.c
        run '' -I"$parser" $program anew.c
        ;;
      *)
        for linking in "$shared" "$static"; do
          run "$linking" -I"${parser%/*}" -I"$parser" $program "$parser/parser.c"
        done
        ;;
    esac
  done <frozen.txt
  for layouts in format-*/layouts.c; do $cc -std=c11 -fsyntax-only -I"$root/include" "$layouts"; done

  for options in '' '-l 2' '--engine=graph -l 2'; do
    "$generator" $options -Wnone -o runtime/parser.c --tables=runtime/lists.h runtime/lists.y
    for program in any_int threads; do run "$shared" -I. -I"$root/include" "runtime/$program.c"; done
  done

  echo "$target: $count programs passed"
done
