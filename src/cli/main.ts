#!/usr/bin/env node
import { parseRun } from "./run-arguments.js";

// `run` takes Node's own flags, and leaves the rest of the command line's code unloaded.
const [command, ...args] = process.argv.slice(2);
const request = command === "run" ? parseRun(args) : undefined;
if (request) await (await import("./commands/run.js")).run(request);
else await import("./program.js");
