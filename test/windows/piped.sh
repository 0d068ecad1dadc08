#!/usr/bin/env bash
# Runs Windows' Node behind real Windows pipes. Wine cannot pass on a Unix one, so files stand between.
files=$(mktemp -d -p "$TEST_SCRATCH")
cat >"$files/in"
RELAY_INPUT=Z:$files/in wine "$WINDOWS_NODE" 'C:\relay.cjs' "$@" </dev/null >"$files/out" 2>"$files/err"
status=$?
cat "$files/out"
cat "$files/err" >&2
exit $status
