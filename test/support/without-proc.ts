import path from "node:path";
import { folder } from "./folder.js";

/** A Node `command` in which every path that matches `hidden` seems not to exist. */
export function withoutPaths(hidden: RegExp, [node, ...args]: string[]) {
  const mock = `
    const fs = require("node:fs");
    for (const name of ["openSync", "readFileSync", "readlinkSync"]) {
      const real = fs[name];
      fs[name] = (file, ...rest) => real(${hidden}.test(file) ? "/no/such/file" : file, ...rest);
    }`;
  return [node, "--require", path.join(folder({ "mock.cjs": mock }), "mock.cjs"), ...args];
}

/** As on macOS and the BSDs. */
export function withoutProc(command: string[]) {
  return withoutPaths(/^\/proc\//, command);
}
