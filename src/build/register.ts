// First, so that workers inherit the output lock even if this thread never prints.
import "printbang/runtime";
import module from "node:module";
import { replaceCrashReport } from "../runtime/host/uncaught.js";
import { hookRequire } from "./loader/commonjs.js";
import { load, resolve } from "./loader/sync-hooks.js";
import { isSourceError } from "./source-file.js";

process.setSourceMapsEnabled(true);
process.on("uncaughtExceptionMonitor", (error) => {
  if (isSourceError(error)) replaceCrashReport(() => process.stderr.write(error.message));
});
hookRequire();
// Node 26 warns that `register` is deprecated, and Node 20 has no `registerHooks`.
if (Number.parseInt(process.versions.node) < 25) module.register("./hooks.js", import.meta.url);
else (module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
