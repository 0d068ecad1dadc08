// First, so that workers inherit the output lock even if this thread never prints.
import "printbang/runtime";
import module from "node:module";
import { replaceCrashReport } from "../runtime/process/uncaught.js";
import { hookRequire } from "./loader/commonjs.js";
import { isSourceError } from "./source-file.js";

process.setSourceMapsEnabled(true);
process.on("uncaughtExceptionMonitor", (error) => {
  if (isSourceError(error)) replaceCrashReport(() => process.stderr.write(error.message));
});
hookRequire();
module.register("./hooks.js", import.meta.url);
