#!/bin/sh
# need.sh WHAT[:PACKAGE]...
#
# Makes sure that each command, or file if it starts with a slash, is there. Installs the Debian
# packages of the missing ones if it can, and otherwise names them and fails.
set -eu

lacking() {
  for need in "$@"; do
    case $need in
      /*) [ -e "${need%:*}" ] ;;
      *) command -v "${need%:*}" >/dev/null ;;
    esac || printf ' %s' "${need#*:}"
  done
}

packages=$(lacking "$@")
[ -n "$packages" ] || exit 0

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif [ -t 0 ]; then
    sudo "$@"
  else
    sudo -n "$@"
  fi
}

if command -v apt-get >/dev/null; then
  echo "installing$packages"
  # One unreachable source fails the update, though the others may have what is needed.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $packages || true
  packages=$(lacking "$@")
fi

if [ -n "$packages" ]; then
  echo "please install these packages (their names are Debian's):$packages" >&2
  exit 1
fi
