import type { Files } from "../../stdio/host.js";
import { closeSync, fstatSync, openSync } from "../platform/builtins.js";

/** The files of Node, Bun and Deno. */
export const nodeFiles: Files = {
  pathOf: (url) => process.getBuiltinModule("node:url").fileURLToPath(url),
  open: (path) => openSync(path, "r"),
  stat: (fd) => fstatSync(fd),
  close: (fd) => closeSync(fd),
};
