// The entry `printbang/jest`: expands macros, then passes the code to a transformer that strips
// types.
import { createHash } from "node:crypto";
import { hasErrors } from "../../transform/diagnostic.js";
import {
  editsKeepingLines,
  transformWith,
  type TransformResult,
} from "../../transform/transform.js";
import { renderDiagnostics } from "../../transform/render.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import type { FileReader } from "../../transform/types/files.js";
import { cachedResult, toolchainId } from "../../project/cached-result.js";
import { diskFiles, mayReadOtherFiles } from "../../project/disk-files.js";
import { displayName } from "../../project/source-file.js";
import { delegateTo } from "./delegate.js";
import { checkOptions, type JestOptions, type Transformer } from "./options.js";
import { mappedToSource } from "./source-map.js";
import { errorWithoutStack, transpiler } from "./transpile.js";

/** The length in hex digits of a cache key, which Jest puts in a file name. */
const CACHE_KEY_LENGTH = 32;

/**
 * Returns the transformer. Jest calls this with the options in its `transform` setting.
 *
 * @throws `TypeError` if an option is unknown or has the wrong type.
 *
 * @example
 * ```js
 * // jest.config.mjs
 * export default { transform: { "\\.ts$": ["printbang/jest", { globals: false }] } };
 * ```
 */
function createTransformer(options: JestOptions = {}): Transformer {
  checkOptions(options);
  const { globals, transformer } = options;
  const next = transformer === undefined ? transpiler : delegateTo(transformer);
  // Line numbers are kept, because the next transformer's errors are not source-mapped.
  const expand = (code: string, file: string, files: FileReader): TransformResult =>
    transformWith(editsKeepingLines, code, { filename: displayName(file), globals, files });
  /** Jest's key knows only the source, so for a file whose types may change, it gets the expansion. */
  const expansionKey = (code: string, file: string): string =>
    mayReadOtherFiles(code) && mayUseMacros(code)
      ? cachedResult(
          `jest:${file}`,
          [code, displayName(file), String(globals)],
          (files) => expand(code, file, files).code,
        )
      : code;
  return {
    getCacheKey(code, file, request) {
      const { configString, instrument, supportsStaticESM } = request;
      const own = [
        toolchainId(),
        code,
        expansionKey(code, file),
        file,
        displayName(file),
        configString,
      ];
      const inputs = [own, instrument, supportsStaticESM, next.getCacheKey?.(code, file, request)];
      return createHash("sha256")
        .update(JSON.stringify(inputs))
        .digest("hex")
        .slice(0, CACHE_KEY_LENGTH);
    },

    process(code, file, request) {
      const expanded = expand(code, file, diskFiles);
      const report = renderDiagnostics(expanded.diagnostics, code);
      if (hasErrors(expanded.diagnostics)) throw errorWithoutStack(report);
      if (report) process.stderr.write(report);
      const output = next.process(expanded.code, file, request);
      return expanded.map ? mappedToSource(output, expanded.map, file) : output;
    },
  };
}

export default { createTransformer };
