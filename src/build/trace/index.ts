// What `printbang run --trace` preloads, on every thread.
import { state } from "../../runtime/stdio/state.js";
import { Tracer } from "./tracer.js";

const tracer = new Tracer();
tracer.watchStream("stdout", state.process.stdout);
tracer.watchStream("stderr", state.process.stderr);
tracer.watchSystemCall("read");
tracer.watchSystemCall("write");

// Not a listener, since the program's own listeners would print after it.
const emitter: NodeJS.EventEmitter = process;
const emit = emitter.emit.bind(process);
emitter.emit = (event, ...args: unknown[]) => {
  try {
    return emit(event, ...args);
  } finally {
    if (event === "exit") tracer.reportTotals();
  }
};
