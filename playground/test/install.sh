#!/usr/bin/env bash
# Installs Chromium, from apt and so on Debian, unless CHROMIUM names another.
set -euo pipefail

if ! command -v "${CHROMIUM:-chromium}" >/dev/null; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update
  $sudo apt-get install -y --no-install-recommends chromium fonts-dejavu-core
fi
