#!/usr/bin/env bash
# Usage: conda-node.sh MAJOR FOLDER BINARY [OPTION...]
# Installs conda-forge's build of Node in FOLDER, unless FOLDER/BINARY is there.
set -euo pipefail
major=$1 folder=$2 binary=$3
shift 3

[ -f "$folder/$binary" ] && exit
if ! command -v micromamba >/dev/null; then
  echo "Install micromamba, or put Node $major at $folder/$binary" >&2
  exit 1
fi
micromamba create --quiet --yes --prefix "$folder" "$@" \
  --override-channels --channel conda-forge "nodejs=$major"
