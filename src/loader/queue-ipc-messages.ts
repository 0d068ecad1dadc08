// Preloaded into a fork. A loader lets the event loop turn before the main file runs, which plain
// CommonJS does not, and a cluster's worker would lose the messages that came meanwhile.
import cluster from "node:cluster";
import { RELEASE_MESSAGES } from "./files.js";

if (cluster.isWorker) {
  const emitter: NodeJS.EventEmitter = process;
  const emit = emitter.emit.bind(process);
  let queued: unknown[][] | undefined = [];
  emitter.emit = (event, ...args: unknown[]) =>
    queued && (event === "message" || event === "disconnect")
      ? queued.push([event, ...args]) > 0
      : emit(event, ...args);
  emitter.once(RELEASE_MESSAGES, () => {
    const events = queued!;
    queued = undefined;
    for (const [event, ...args] of events) emit(event as string, ...args);
  });
}
