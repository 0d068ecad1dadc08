// Node's modules, past the module system, where a test runner's mocks live.

// Taken now, so that a later mock of `fs` sees only the program's own calls.
export const {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  writeSync,
} = process.getBuiltinModule("node:fs");

export const threads = process.getBuiltinModule("node:worker_threads");

/** Options for a helper, which has none of the program's flags, loaders or streams. */
export const HELPER_THREAD_OPTIONS = {
  eval: true,
  execArgv: [],
  env: {},
  stdout: true,
  stderr: true,
};
