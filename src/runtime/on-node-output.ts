// `openWriter` and `capture`, each with what it needs of the platform. The calls are marked as pure,
// so a bundler drops all that if the export is unused.
import "./on-node.js";
import { consoleTap } from "./host/output/console-tap.js";
import { nodeOutputFiles } from "./host/platform/files.js";
import * as captures from "./stdio/capture.js";
import { platform } from "./stdio/host.js";
import * as files from "./stdio/output/open-writer.js";

function withOutputFiles<T>(value: T): T {
  platform.outputFiles = nodeOutputFiles;
  return value;
}

/**
 * Creates or empties a file, by its path or its `URL`, and returns a buffered writer on it. With
 * `append`, it adds to the file's end. The path `"-"` is stdout. Text that is still buffered is
 * written at exit.
 *
 * @throws `IoError` if the path is a folder, its folder is missing, or it cannot be opened.
 * @throws `TypeError` if `path` is neither a string nor a `URL`, or for an unknown option.
 *
 * @example
 * ```ts
 * import { openWriter, writeln } from "printbang";
 *
 * using out = openWriter(process.argv[2] ?? "-");
 * writeln!(out, "{} rows", 3);
 * ```
 */
export const openWriter: typeof files.openWriter = /* @__PURE__ */ withOutputFiles(
  files.openWriter,
);

function withConsoleTap<T>(value: T): T {
  platform.consoleTap = consoleTap;
  return value;
}

/**
 * Runs a function with scripted input, and returns what it printed and returned. For an async
 * function, it returns a promise.
 *
 * @throws whatever the function throws, unless `reject` is `false`.
 *
 * @example
 * ```ts
 * import { capture, input, println } from "printbang";
 *
 * const result = capture(() => println!("Hi, {}", input!()), { stdin: "Ada\n" });
 * result.stdout; // "Hi, Ada\n"
 * ```
 */
export const capture: typeof captures.capture = /* @__PURE__ */ withConsoleTap(captures.capture);
