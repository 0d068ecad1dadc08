// Preloaded into forked processes: queues a cluster worker's IPC events until its main file has
// run.
//
// With `import` hooks, the event loop turns before the main file runs, which it does not for plain
// CommonJS. To see the loss without this file, call `cluster.fork().send(1)`: the message can
// arrive before the worker has added its listener.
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
