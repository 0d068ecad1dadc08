// Passes expanded code to the transformer that the user named, such as ts-jest.
import { createRequire } from "node:module";
import path from "node:path";
import type { JestOptions, Request, Transformer } from "./options.js";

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
export function delegateTo(entry: NonNullable<JestOptions["transformer"]>): Transformer {
  const [name, options = {}] = typeof entry === "string" ? [entry] : entry;
  let loaded: Transformer | undefined;
  const delegate = ({ config }: Request): Transformer =>
    (loaded ??= load(name, options, config.rootDir));
  // Coverage is turned off here. Jest instruments afterwards, when the map leads to the source.
  const adapt = (request: Request): Request => ({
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
