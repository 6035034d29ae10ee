#!/usr/bin/env bash
# Installs the committed package outside the checkout, from `npm pack` and from a git URL, and checks an example with each.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

tarball=$scratch/$(cd "$root" && npm pack --ignore-scripts --silent --pack-destination "$scratch" | tail -n 1)
for source in "$tarball" "git+file://$root"; do
  cd "$(mktemp -d -p "$scratch")"
  npm init --yes >/dev/null
  npm install --silent --no-audit --no-fund "$source"
  npx --no-install genproof fifo node_modules/genproof/examples/fifo.vhd | tail -n 1
  node --input-type=module --eval 'import { check } from "genproof"; if (typeof check !== "function") process.exit(1);'
done
