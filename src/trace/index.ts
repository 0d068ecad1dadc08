// What `printbang run --trace` preloads on every thread, ahead of the runtime.
import { nodeHost } from "../runtime/host/node.js";
import { StderrLog } from "./stderr-log.js";
import { Tracer } from "./tracer.js";

const log = new StderrLog();
const tracer = new Tracer(nodeHost, log);

// Not a listener, since the program's own listeners would print after it.
const emitter: NodeJS.EventEmitter = process;
const emit = emitter.emit.bind(process);
emitter.emit = (event, ...args: unknown[]) => {
  try {
    return emit(event, ...args);
  } finally {
    if (event === "exit") tracer.untraced(() => log.writeLine(`total: ${tracer.summary()}`));
  }
};
