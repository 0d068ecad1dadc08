// The entry `printbang/jest`: expands macros, then passes the code to a transformer that strips
// types.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import remapping from "@jridgewell/remapping";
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
import { readInlineMap } from "../../project/inline-map.js";
import type { SourceMap } from "../../transform/source-map.js";
import {
  checkOptions,
  type JestOptions,
  type Transformer,
  type JestRequest,
  type JestOutput,
} from "./options.js";
import { withSourceMap, errorWithoutStack, transpiler } from "./transpile.js";

/** The length in hex digits of a cache key, which Jest puts in a file name. */
const CACHE_KEY_LENGTH = 32;

interface TransformerModule extends Partial<Transformer> {
  default?: TransformerModule;
  createTransformer?(options: unknown): Partial<Transformer>;
}

/** Loads a transformer as Jest would, from the project's root. */
function load(name: string, options: unknown, rootDir: string): Transformer {
  const require = createRequire(path.join(rootDir, "package.json"));
  let file: string;
  try {
    file = require.resolve(name.replace(/^<rootDir>/, "."));
  } catch (cause) {
    const message = `printbang/jest cannot find the transformer "${name}" from ${rootDir}`;
    throw new Error(message, { cause });
  }
  const loaded = require(file) as TransformerModule;
  const module = loaded.default ?? loaded;
  const transformer = module.createTransformer?.(options) ?? module;
  if (typeof transformer.process !== "function") {
    throw new TypeError(`printbang/jest: "${name}" is not a synchronous Jest transformer`);
  }
  return transformer as Transformer;
}

/** Wraps the user's transformer. It loads with the first file, when Jest reveals `rootDir`. */
function delegateTo(entry: NonNullable<JestOptions["transformer"]>): Transformer {
  const [name, options = {}] = typeof entry === "string" ? [entry] : entry;
  let loaded: Transformer | undefined;
  const delegate = ({ config }: JestRequest): Transformer =>
    (loaded ??= load(name, options, config.rootDir));
  // Coverage is turned off here. Jest instruments afterwards, when the map leads to the source.
  const adapt = (request: JestRequest): JestRequest => ({
    ...request,
    instrument: false,
    transformerConfig: options,
  });
  return {
    getCacheKey: (code, file, request) =>
      delegate(request).getCacheKey?.(code, file, adapt(request)) ?? "",
    process: (code, file, request) => delegate(request).process(code, file, adapt(request)),
  };
}

/** Composes the map of `output`, which leads to the expanded code, with the expansion's map. */
function mappedToSource(output: JestOutput, expansion: SourceMap, file: string): JestOutput {
  const outputMap = output.map ?? readInlineMap(output.code);
  if (!outputMap) return output;
  const text = typeof outputMap === "string" ? outputMap : JSON.stringify(outputMap);
  const map = remapping([text, JSON.stringify(expansion)], () => null);
  return withSourceMap(file, output.code, map);
}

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
