// Which files are the loader's business.
import { fileURLToPath } from "node:url";
import { JAVASCRIPT_FILE, TYPESCRIPT_FILE } from "../project/source-file.js";

/** The real path of this thread's main file, if it has one. */
export const program: { entry: string | undefined } = { entry: undefined };

const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** This package counts, also where it is linked in. */
export function isLibrary(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(OWN_FOLDER);
}

/** A main file may have any name, as a script with a `#!` line does. */
export function isTypeScript(file: string): boolean {
  if (TYPESCRIPT_FILE.test(file)) return true;
  return (
    file === program.entry &&
    !isLibrary(file) &&
    !JAVASCRIPT_FILE.test(file) &&
    !/\.(?:json|node|wasm)$/.test(file)
  );
}

/** The event on `process` by which the loader says that the main file has had its first run. */
export const RELEASE_MESSAGES: symbol = Symbol.for("printbang.release-messages");
