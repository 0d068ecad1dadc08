// The entry that `printbang run --trace` preloads on every thread, before the runtime.
import { offerToOlderCopies } from "../runtime/compat/keyboard.js";
import { installInput } from "../runtime/host/install-input.js";
import { nodeHost } from "../runtime/host/node.js";
import { StderrLog } from "./stderr-log.js";
import { Tracer } from "./tracer.js";

const log = new StderrLog();
// Every copy of the runtime looks for a host under this name, and so takes the traced one.
offerToOlderCopies(nodeHost, () => installInput(nodeHost));
const tracer = new Tracer(nodeHost, log);

// Print the totals after the last `exit` listener. This wraps `emit`, since a listener added now
// would run before the program's own, which may print.
const emitter: NodeJS.EventEmitter = process;
const emit = emitter.emit.bind(process);
emitter.emit = (event, ...args: unknown[]) => {
  try {
    return emit(event, ...args);
  } finally {
    if (event === "exit") tracer.untraced(() => log.writeLine(`total: ${tracer.summary()}`));
  }
};
