// `openWriter`, with what it needs of the platform. The call is marked as pure, so a bundler drops
// all that if the export is unused.
import "./on-node.js";
import { nodeOutputFiles } from "./host/output/files.js";
import { platform } from "./stdio/host.js";
import * as api from "./stdio/output/open-writer.js";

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
export const openWriter: typeof api.openWriter = /* @__PURE__ */ withOutputFiles(api.openWriter);
