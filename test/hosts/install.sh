#!/usr/bin/env bash
# Installs Bun and Deno from their makers' npm packages, and conda-forge's builds of Node.
set -euo pipefail
cd "$(dirname "$0")/../.."

npm ci --prefix test/hosts/installed
for major in 20 22 24 26; do
  bash test/support/conda-node.sh "$major" "$PWD/node_modules/.cache/hosts/node$major" bin/node
done
