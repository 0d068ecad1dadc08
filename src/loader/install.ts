// Installs the loader in the current thread: source maps, error reports, and both kinds of hooks.
import module from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { replaceCrashReport } from "../runtime/host/platform/uncaught.js";
import { isSourceError } from "../project/source-file.js";
import { hookRequire } from "./require-hooks.js";
import type { ModuleFormat } from "../transform/language.js";
import { program, RELEASE_MESSAGES, USES_SYNC_HOOKS } from "./files.js";
import { formatOf } from "./choose-format.js";
import { needsCompiling } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";
import { loadHookSync, resolveHookSync } from "./import-hooks.js";

const QUEUE_PRELOAD = fileURLToPath(new URL("./queue-ipc-messages.cjs", import.meta.url));

/** Returns the main file's format, or undefined if there is none or Node must detect it. */
export function formatOfEntry(): ModuleFormat | undefined {
  const { entry } = program;
  if (entry === undefined) return undefined;
  return needsCompiling(entry) ? formatOf(entry) : declaredFormat(entry);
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
  if (!USES_SYNC_HOOKS) module.register("./hooks-thread.js", import.meta.url, { data: program });
  else
    (module as unknown as { registerHooks(hooks: object): void }).registerHooks({
      resolve: resolveHookSync,
      load: loadHookSync,
    });
  // Only a CommonJS main file expects to run before the first IPC message.
  if (process.listenerCount(RELEASE_MESSAGES) > 0 && formatOfEntry() !== "commonjs")
    releaseMessages();
  // Forked processes inherit `execArgv`.
  if (!process.execArgv.includes(QUEUE_PRELOAD)) process.execArgv.push("--require", QUEUE_PRELOAD);
}
