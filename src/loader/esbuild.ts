import { createRequire } from "node:module";
import type * as Esbuild from "esbuild";

/** Starting esbuild's service takes about as long as this many runs of its program. */
const RUNS_BEFORE_SERVICE = 6;

const require = createRequire(import.meta.url);
let runs = 0;
let withoutService: typeof Esbuild | undefined;

/** esbuild reads its switch as it loads, so this is an instance of our own. */
function loadWithoutService(): typeof Esbuild {
  const file = require.resolve("esbuild");
  const [cached, setting] = [require.cache[file], process.env["ESBUILD_WORKER_THREADS"]];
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

/** After an edit only a file or two are compiled, and then the service is not worth its start. */
function esbuild(): typeof Esbuild {
  return runs++ < RUNS_BEFORE_SERVICE
    ? (withoutService ??= loadWithoutService())
    : (require("esbuild") as typeof Esbuild);
}

export function transformSync(
  code: string,
  options: Esbuild.TransformOptions,
): { code: string; map: string } {
  return esbuild().transformSync(code, options);
}

export function buildSync(options: Esbuild.BuildOptions): void {
  esbuild().buildSync(options);
}
