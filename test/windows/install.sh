#!/usr/bin/env bash
# Installs Wine, from apt and so on Debian, and conda-forge's Windows builds of Node.
set -euo pipefail
cd "$(dirname "$0")/../.."

# Debian packages the preloader apart. It reserves the addresses that Windows needs. Without it, the
# randomly placed heap covers one of them in about 1 start of 2,000, and Wine exits with status 1.
lacks_preloader() {
  [ -x /usr/lib/wine/wine64 ] && [ ! -x /usr/lib/wine/wine64-preloader ]
}

if ! command -v wine >/dev/null || ! command -v ld >/dev/null || lacks_preloader; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update
  $sudo apt-get install -y --no-install-recommends wine wine64 wine64-preloader binutils
fi

for major in 20 22; do
  bash test/support/conda-node.sh "$major" "$PWD/node_modules/.cache/windows/node$major" node.exe \
    --platform win-64 --no-deps
done
