// Calls esbuild in the way that is quicker for the number of files.
//
// Its synchronous API either runs the binary once per call, or starts a worker thread that keeps
// one running (the service). After an edit only a file or two are compiled, so the service starts
// late.
import { createRequire } from "node:module";
import type * as Esbuild from "esbuild";

/** Starting esbuild's service takes about as long as this many runs of its program. */
const RUNS_BEFORE_SERVICE = 6;

const require = createRequire(import.meta.url);
let runs = 0;
let withoutService: typeof Esbuild | undefined;

/**
 * Loads a private instance of esbuild with the service off. It reads that setting as it loads, so
 * the environment and `require.cache` are restored for the program's own use of esbuild.
 */
function loadWithoutService(): typeof Esbuild {
  const file = require.resolve("esbuild");
  const cached = require.cache[file];
  const setting = process.env["ESBUILD_WORKER_THREADS"];
  delete require.cache[file];
  process.env["ESBUILD_WORKER_THREADS"] = "0";
  try {
    return require(file) as typeof Esbuild;
  } finally {
    if (cached) require.cache[file] = cached;
    else delete require.cache[file];
    if (setting === undefined) delete process.env["ESBUILD_WORKER_THREADS"];
    else process.env["ESBUILD_WORKER_THREADS"] = setting;
  }
}

/** Returns the instance to use for the next call. */
export function esbuild(): typeof Esbuild {
  return runs++ < RUNS_BEFORE_SERVICE
    ? (withoutService ??= loadWithoutService())
    : (require("esbuild") as typeof Esbuild);
}
