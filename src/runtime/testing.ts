// The entry point "printbang/testing", a setup file for test runners. It puts streams that print
// through `console` in the place of the process's, for every copy of the runtime.
import "./index.js";
import { ConsoleChannel } from "./host/output/console-channel.js";
import { findShared, shared, type SharedState } from "./stdio/shared.js";

const state = findShared<SharedState>(process, "state")!;
// A runner may load this once for each test file. The last wins, since it sees that file's console.
const real = shared(state, "real-process", () => state.process);

real.stdout.flush("flush");
real.stderr.flush("flush");
state.process = {
  // The methods are looked up at each call, so that a spy sees it.
  stdout: new ConsoleChannel(real.stdout, {
    log: (lines) => console.log(lines),
    write: (rest) => process.stdout.write(rest),
  }),
  stderr: new ConsoleChannel(real.stderr, {
    log: (lines) => console.error(lines),
    write: (rest) => process.stderr.write(rest),
  }),
  read: (bytes, offset, length) => real.read(bytes, offset, length),
  isInteractive: () => real.isInteractive(),
  get stdin() {
    return real.stdin;
  },
  set stdin(reader) {
    real.stdin = reader;
  },
  get asking() {
    return real.asking;
  },
  set asking(queue) {
    real.asking = queue;
  },
  get onBrokenPipe() {
    return real.onBrokenPipe;
  },
  set onBrokenPipe(action) {
    real.onBrokenPipe = action;
  },
};
