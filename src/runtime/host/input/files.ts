import { platform, type Files } from "../../stdio/host.js";
import { closeSync, fstatSync, openSync } from "../platform/builtins.js";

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
