import module from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { replaceCrashReport } from "../runtime/host/platform/uncaught.js";
import { isSourceError } from "../project/source-file.js";
import { hookRequire } from "./require-hooks.js";
import type { ModuleFormat } from "../transform/language.js";
import { program, RELEASE_MESSAGES } from "./files.js";
import { formatOf } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";
import { loadHookSync, resolveHookSync } from "./import-hooks.js";

const QUEUE_PRELOAD = fileURLToPath(new URL("./queue-ipc-messages.cjs", import.meta.url));

/** Nothing if that is for Node to find out, or if there is no main file. */
export function formatOfEntry(): ModuleFormat | undefined {
  const { entry } = program;
  return entry === undefined
    ? undefined
    : needsCompiling(entry)
      ? formatOf(entry)
      : declaredFormat(entry);
}

function releaseMessages(): void {
  (process as NodeJS.EventEmitter).emit(RELEASE_MESSAGES);
}

/** Makes this thread load TypeScript, and JavaScript with macros. */
export function install(): void {
  process.setSourceMapsEnabled(true);
  process.on("uncaughtExceptionMonitor", (error) => {
    if (isSourceError(error)) replaceCrashReport(() => process.stderr.write(error.message));
  });
  const main = process.argv[1];
  if (main && path.isAbsolute(main))
    program.entry = requiredFile(main, path.join(path.dirname(main), "main.js"));
  hookRequire(() => process.nextTick(releaseMessages));
  // Node 26 warns that `register` is deprecated, and Node 20 has no `registerHooks`.
  if (Number.parseInt(process.versions.node) < 25)
    module.register("./hooks-thread.js", import.meta.url, { data: program });
  else
    (module as unknown as { registerHooks(hooks: object): void }).registerHooks({
      resolve: resolveHookSync,
      load: loadHookSync,
    });
  if (process.listenerCount(RELEASE_MESSAGES) > 0 && formatOfEntry() !== "commonjs")
    releaseMessages();
  if (!process.execArgv.includes(QUEUE_PRELOAD)) process.execArgv.push("--require", QUEUE_PRELOAD);
}
