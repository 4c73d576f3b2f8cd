#!/bin/sh
# install.sh install | relocatable | uninstall
#
# Run by the Makefile, which passes its variables in the environment. One list serves all three, so
# `uninstall` removes exactly what `install` adds.
set -eu
mode=$1
umask 022

# Without `.` and `..`, since the path is recorded and must outlive the source tree.
absolute() {
  case $1 in
    /*) path=$1 ;;
    "~"/*) path=$HOME/${1#"~"/} ;;
    *) path=$(pwd -P)/$1 ;;
  esac
  printf '%s/\n' "$path" |
    sed -e 's|//*|/|g' -e ':again' -e 's|/\./|/|' -e 't again' -e 's|/[^/]*/\.\./|/|' -e 't again' -e 's|/$||'
}

prefix=$(absolute "$PREFIX")
libdir=$(absolute "$LIBDIR")
lib=${libdir#"$prefix"/}
if [ "$lib" = "$libdir" ]; then
  echo "LIBDIR ($libdir) must be inside PREFIX ($prefix)" >&2
  exit 1
fi
root=$DESTDIR$prefix

# From $lib back up to the prefix.
up=$(printf '%s\n' "$lib" | sed 's|[^/][^/]*|..|g')
if [ "$mode" = relocatable ]; then
  pkgconfig_prefix="\${pcfiledir}/../$up"
else
  # Blanks are escaped for pkg-config, and then all that is special to sed.
  pkgconfig_prefix=$(printf '%s\n' "$prefix" | sed -e 's/[ #]/\\&/g' -e 's/[\\&|]/\\&/g')
fi

# Each of these three writes the file that its last argument names.
copy() { install -m "$1" "$2" "$3"; }
link() { ln -s "$1" "$2"; }
fill() {
  sed -e "s|@VERSION@|$VERSION|g" -e "s|@SONAME@|$SONAME|g" -e "s|@LIB@|$lib|g" -e "s|@UP@|$up|g" \
    -e "s|@PREFIX@|$pkgconfig_prefix|g" "$1" >"$2"
}

# entry PATH COMMAND...
entry() {
  destination=$root/$1
  shift
  # A program that has the old library mapped keeps it.
  rm -f "$destination"
  if [ "$mode" != uninstall ]; then
    mkdir -p "${destination%/*}"
    "$@" "$destination"
  fi
}

for header in include/bogenfix.h include/bogenfix/*.h; do
  entry "$header" copy 644 "$header"
done
entry "$lib/$SONAME" copy 755 "$BUILD/$SONAME"
entry "$lib/libbogenfix.so" link "$SONAME"
entry "$lib/libbogenfix.a" copy 644 "$BUILD/libbogenfix.a"
entry "$lib/pkgconfig/bogenfix.pc" fill packaging/bogenfix.pc.in
for name in BogenLRConfig BogenLRConfigVersion; do
  entry "$lib/cmake/BogenLR/$name.cmake" fill "packaging/$name.cmake.in"
done
for name in bison yacc; do
  entry "libexec/bogenlr/$name" link ../../bin/bogenlr
done
entry share/man/man1/bogenlr.1 copy 644 docs/bogenlr.1
for page in docs/*; do
  case $page in
    *.md | *.svg | *.png) entry "share/doc/bogenlr/${page#docs/}" copy 644 "$page" ;;
  esac
done
# Last, since the Makefile takes this file as the sign of a whole installation.
entry bin/bogenlr copy 755 "$GENERATOR"

if [ "$mode" = uninstall ]; then
  for folder in include/bogenfix "$lib/cmake/BogenLR" libexec/bogenlr share/doc/bogenlr; do
    [ ! -d "$root/$folder" ] || [ -n "$(ls -A "$root/$folder")" ] || rmdir "$root/$folder"
  done
  echo "removed BogenLR from $root/"
else
  echo "installed BogenLR $VERSION in $root/"
fi

# The loader finds libraries in folders like /usr/local/lib only through its cache.
if [ -z "$DESTDIR" ] && [ "$(id -u)" = 0 ] && ldconfig -NXv 2>/dev/null | cut -d: -f1 | grep -qxF "$libdir"; then
  ldconfig
fi
