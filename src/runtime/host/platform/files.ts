// How Node, Bun and Deno open files. Reading and writing are apart, so that a bundler can drop either.
import { platform, type Files, type OutputFiles } from "../../stdio/host.js";
import { closeSync, fstatSync, openSync } from "./builtins.js";
import { isExiting } from "./process.js";

/** The files of Node, Bun and Deno. */
export const nodeFiles: Files = {
  pathOf: (url) => process.getBuiltinModule("node:url").fileURLToPath(url),
  open(path) {
    // A FIFO blocks the open, and its writer may be waiting for one of our files.
    platform.host.flushFiles?.();
    return openSync(path, "r");
  },
  stat: (fd) => fstatSync(fd),
  close: (fd) => closeSync(fd),
};

/** How Node, Bun and Deno open a file for writing. */
export const nodeOutputFiles: OutputFiles = {
  pathOf: (url) => process.getBuiltinModule("node:url").fileURLToPath(url),
  open: (path, append) => openSync(path, append ? "a" : "w"),
  stat: (fd) => fstatSync(fd),
  close: (fd) => closeSync(fd),
  attach(events) {
    if (isExiting()) return events.onExit();
    // These go first, since a listener that throws or exits keeps the later ones from running.
    process.prependListener("exit", () => events.onExit());
    process.prependListener("uncaughtExceptionMonitor", (error) => events.onUncaught(error));
  },
};
