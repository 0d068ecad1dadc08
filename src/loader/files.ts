// What all parts of the loader share: the main file, the kind of hooks, and which files are whose.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { findUp } from "../project/config-files.js";
import { isSourceError, JAVASCRIPT_FILE, TYPESCRIPT_FILE } from "../project/source-file.js";

/** The real path of this thread's main file, if it has one. */
export const program: { entry: string | undefined } = { entry: undefined };

/** Node 26 warns that `module.register` is deprecated, and Node 20 has no `registerHooks`. */
const FIRST_NODE_WITH_SYNC_HOOKS = 25;

/** Whether `import` is hooked by `module.registerHooks`, and not by `module.register`. */
export const USES_SYNC_HOOKS: boolean =
  Number.parseInt(process.versions.node) >= FIRST_NODE_WITH_SYNC_HOOKS;

const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** Whether `file` belongs to an installed package, or to printbang, even if that is linked. */
export function isLibrary(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(OWN_FOLDER);
}

/** Whether `file` is installed, or is in another package than the main file, as a linked one is. */
function isDependency(file: string): boolean {
  const manifestOf = (each: string): string | undefined =>
    findUp(path.dirname(each), "package.json");
  const { entry } = program;
  return isLibrary(file) || (entry !== undefined && manifestOf(file) !== manifestOf(entry));
}

/**
 * Calls `read`, which consults the tsconfig of `file`. Returns undefined if that is a dependency's
 * and is invalid: it often extends a file that only its authors have.
 */
export function fromTsconfig<T>(file: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isSourceError(error) && isDependency(file)) return undefined;
    throw error;
  }
}

/**
 * Whether `file` is TypeScript. So is a main file with no known extension, such as a `#!` script.
 */
export function isTypeScript(file: string): boolean {
  if (TYPESCRIPT_FILE.test(file)) return true;
  return (
    file === program.entry &&
    !isLibrary(file) &&
    !JAVASCRIPT_FILE.test(file) &&
    !/\.(?:json|node|wasm)$/.test(file)
  );
}

/** The event on `process` that ends the queueing in queue-ipc-messages.ts. */
export const RELEASE_MESSAGES: symbol = Symbol.for("printbang.release-messages");
