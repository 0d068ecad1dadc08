#!/usr/bin/env node
// The `printbang` executable.
import { parseRun } from "./run-arguments.js";

// `run` bypasses Commander: it accepts Node's own flags, and starts sooner without it.
const [command, ...args] = process.argv.slice(2);
const request = command === "run" ? parseRun(args) : undefined;
if (request) await (await import("./commands/run.js")).run(request);
else await import("./program.js");
