#!/usr/bin/env bash
# Installs Neovim, Chromium and VS Code (as code-server). Packages come from apt, so on Debian.
set -euo pipefail
cd "$(dirname "$0")/installed"

if ! command -v nvim chromium g++ make python3 | awk 'END { exit NR < 5 }'; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update
  $sudo apt-get install -y neovim chromium g++ make python3
fi

[ -e node_modules/.complete ] && exit
# The native modules build against the headers that came with Node, where it has them.
prefix=$(node -p 'path.resolve(process.execPath, "../..")')
[ -e "$prefix/include/node/node.h" ] && export npm_config_nodedir=$prefix

# code-server's own install script needs downloads and modules that these tests do not.
npm ci --ignore-scripts
npm rebuild argon2 --build-from-source
(
  cd node_modules/code-server/lib/vscode
  npm install --omit=dev --ignore-scripts
  ln -s node_modules node_modules.asar
  npm rebuild @vscode/spdlog native-watchdog
  cd extensions
  npm install --omit=dev --ignore-scripts
)
touch node_modules/.complete
