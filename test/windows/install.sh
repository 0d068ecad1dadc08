#!/usr/bin/env bash
# Installs Wine, from apt and so on Debian, and conda-forge's Windows builds of Node.
set -euo pipefail
cd "$(dirname "$0")/../.."

if ! command -v wine >/dev/null || ! command -v ld >/dev/null; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update
  $sudo apt-get install -y --no-install-recommends wine wine64 binutils
fi

for major in 20 22; do
  bash test/support/conda-node.sh "$major" "$PWD/node_modules/.cache/windows/node$major" node.exe \
    --platform win-64 --no-deps
done
