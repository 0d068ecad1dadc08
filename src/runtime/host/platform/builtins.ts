// Node's built-in modules, loaded with `getBuiltinModule`, which a test runner does not mock.

if (!process.getBuiltinModule) throw new Error("printbang needs Node 20.19, 22.13 or later");

// Read at load, so that a later mock of `fs` sees only the program's own calls.
export const {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  writeSync,
} = process.getBuiltinModule("node:fs");

export const threads = process.getBuiltinModule("node:worker_threads");

/** `Worker` options for our own threads, which inherit none of the program's flags or streams. */
export const HELPER_THREAD_OPTIONS = {
  eval: true,
  execArgv: [],
  env: {},
  stdout: true,
  stderr: true,
};
