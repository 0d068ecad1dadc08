// The entry `printbang/bun`. It does not use unplugin, whose adapter works in `Bun.build` but not
// in `Bun.plugin`.
import path from "node:path";
import { findUp } from "../../project/config-files.js";
import {
  readSource,
  SOURCE_FILE,
  SourceError,
  TYPESCRIPT_FILE,
} from "../../project/source-file.js";
import { createExpander, LOADER_LANGUAGES, type Reporter } from "./expander.js";
import type { PluginOptions, SetupPlugin } from "./options.js";
import { RUNTIME_IMPORT, FALLBACK_FILES } from "./runtime-fallback.js";

/** The part of Bun's plugin builder that is used here. */
interface Builder {
  /** Present in `Bun.build`, and not under `Bun.plugin`. */
  config?: { external?: string[]; packages?: string };
  onLoad(
    options: { filter: RegExp },
    load: (args: {
      path: string;
      loader?: string;
      suffix?: string;
    }) => { contents: string; loader: string } | undefined,
  ): void;
  onResolve(
    options: { filter: RegExp },
    resolve: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): void;
}

const reporter: Reporter = {
  error({ message }) {
    throw new SourceError(message);
  },
  warn: ({ message }) => console.warn(message),
};

function defaultLoader(file: string): string {
  if (!TYPESCRIPT_FILE.test(file)) return "jsx";
  return file.endsWith(".tsx") ? "tsx" : "ts";
}

/**
 * Whether `onLoad` may return undefined to leave a file to Bun. Before Bun 1.5, `Bun.plugin` throws
 * then (https://github.com/oven-sh/bun/issues/5303), and takes returned CommonJS for an ES module
 * (https://github.com/oven-sh/bun/issues/39786). There the plugin loads only TypeScript.
 */
function canSkipFiles({ config }: Builder): boolean {
  const version = process.versions["bun"] ?? "";
  return config !== undefined || version.localeCompare("1.5", "en", { numeric: true }) >= 0;
}

/** Whether the build leaves imports of printbang out of the bundle. */
function leavesExternal({ config }: Builder): boolean {
  return (
    config?.packages === "external" ||
    !!config?.external?.some((name) => /^(?:printbang|\*)/.test(name))
  );
}

/**
 * Returns the Bun plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * import { plugin } from "bun";
 * import printbang from "printbang/bun";
 *
 * plugin(printbang()); // Or pass it in the `plugins` of `Bun.build`.
 * ```
 */
export default function printbang(options?: PluginOptions): SetupPlugin {
  const expand = createExpander(options);
  return {
    name: "printbang",
    setup(build: Builder): void {
      const canSkip = canSkipFiles(build);
      build.onLoad({ filter: canSkip ? SOURCE_FILE : TYPESCRIPT_FILE }, (args) => {
        const { path: file, loader = defaultLoader(file), suffix = "" } = args;
        const language = LOADER_LANGUAGES[loader];
        if (!language) return undefined;
        const code = readSource(file);
        const expanded = expand(code, file + suffix, reporter, { language });
        return expanded || !canSkip ? { contents: expanded?.code ?? code, loader } : undefined;
      });
      if (leavesExternal(build)) return;
      build.onResolve({ filter: RUNTIME_IMPORT }, ({ path: specifier, importer }) =>
        findUp(path.dirname(importer), "node_modules/printbang")
          ? undefined
          : { path: FALLBACK_FILES[specifier]! },
      );
    },
  };
}
