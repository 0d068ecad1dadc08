import type { OutputFiles } from "../../stdio/host.js";
import { closeSync, fstatSync, openSync } from "../platform/builtins.js";
import { isExiting } from "../platform/process.js";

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
