// The entry `printbang/esbuild`. It does not use unplugin, whose adapter guesses a file's loader
// and hides its import attributes.
import fs from "node:fs";
import path from "node:path";
import type {
  Loader,
  Metafile,
  OnLoadArgs,
  OnLoadResult,
  PartialMessage,
  PluginBuild,
} from "esbuild";
import { inlineMapComment } from "../../project/inline-map.js";
import { readSource, SOURCE_FILE } from "../../project/source-file.js";
import { RUNTIME } from "../../transform/macros.js";
import { existingFiles } from "../../transform/types/files.js";
import { changeSignal } from "./change-signal.js";
import {
  createExpander,
  LOADER_LANGUAGES,
  type BuildMessage,
  type Expander,
  type Reporter,
} from "./expander.js";
import type { PluginOptions, SetupPlugin } from "./options.js";
import { externalRuntimeWarning, FALLBACK_FILES, RUNTIME_IMPORT } from "./runtime-fallback.js";

/** Returns the loader that the build sets for `file`. As in esbuild, the longest extension wins. */
function chosenLoader(file: string, loaders: Record<string, Loader> = {}): Loader | undefined {
  const extensions = Object.keys(loaders).filter((extension) => file.endsWith(extension));
  return loaders[extensions.sort((a, b) => b.length - a.length)[0] ?? ""];
}

/** Expands one file. A result with no `contents` leaves the file to esbuild. */
function load(args: OnLoadArgs, build: PluginBuild, expand: Expander): OnLoadResult | undefined {
  const loader = chosenLoader(args.path, build.initialOptions.loader);
  const language = loader && LOADER_LANGUAGES[loader];
  if (args.with["type"] || (loader && !language)) return undefined;
  const errors: PartialMessage[] = [];
  const warnings: PartialMessage[] = [];
  const code = readSource(args.path);
  const watchFiles: string[] = [];
  const reporter: Reporter = {
    error: ({ message, loc }) => errors.push({ text: message, location: loc }),
    warn: ({ message, loc }) => warnings.push({ text: message, location: loc }),
    dependOn: (reads) => watchFiles.push(...existingFiles(reads), ...changeSignal.filesFor(reads)),
  };
  const expanded = expand(code, args.path + args.suffix, reporter, { language });
  if (!expanded) return { errors, warnings, watchFiles: [args.path, ...watchFiles] };
  return {
    contents: expanded.code + inlineMapComment(expanded.map),
    loader: "default",
    resolveDir: path.dirname(args.path),
    warnings,
    watchFiles,
  };
}

/** Warns if the output of `file` imports a runtime that will be missing. */
async function externalWarnings(file: string, build: PluginBuild): Promise<PartialMessage[]> {
  const text = externalRuntimeWarning(file);
  if (!text) return [];
  // Asking also covers a plugin that marks it as external, as tsup's does.
  const from = {
    kind: "import-statement",
    importer: file,
    resolveDir: path.dirname(file),
  } as const;
  const isExternal = !build.initialOptions.bundle || (await build.resolve(RUNTIME, from)).external;
  return isExternal ? [{ text }] : [];
}

/** Whether the file on disk has a macro, right or wrong, that the plugin would expand. */
function hasMacros(file: string, expand: Expander): boolean {
  if (!SOURCE_FILE.test(file) || !fs.existsSync(file)) return false;
  const errors: BuildMessage[] = [];
  const reporter: Reporter = { error: (message) => errors.push(message), warn() {} };
  return expand(readSource(file), file, reporter) !== undefined || errors.length > 0;
}

/**
 * Returns an error for each file whose macros an earlier plugin erased. esbuild gives a file to one
 * plugin only, so the build would otherwise pass, and the program fail when it runs.
 */
function erasedMacros(
  { inputs }: Metafile,
  root: string,
  isErased: (file: string) => boolean,
): PartialMessage[] {
  const text =
    "another plugin loaded this file first, and erased the `!` of its macros. List printbang " +
    "first. tsup puts SWC first under emitDecoratorMetadata: give it the output of `printbang build`";
  return Object.entries(inputs)
    .filter(([, { imports }]) => !imports.some((to) => RUNTIME_IMPORT.test(to.original ?? to.path)))
    .filter(([file]) => isErased(path.resolve(root, file)))
    .map(([file]) => ({ text: `${file}: ${text}` }));
}

/**
 * Returns the esbuild plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * import { build } from "esbuild";
 * import printbang from "printbang/esbuild";
 *
 * await build({ plugins: [printbang()], entryPoints: ["main.ts"], outdir: "dist" });
 * ```
 */
export default function printbang(options?: PluginOptions): SetupPlugin {
  const expand = createExpander(options);
  return {
    name: "printbang",
    setup(build: PluginBuild): void {
      const { initialOptions } = build;
      const offered = new Set<string>();
      let isChecked = false;
      build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, async (args) => {
        offered.add(args.path);
        const result = load(args, build, expand);
        if (result?.contents && !isChecked) {
          isChecked = true;
          result.warnings!.push(...(await externalWarnings(args.path, build)));
        }
        return result;
      });
      if (initialOptions.plugins?.[0]?.name !== "printbang") {
        initialOptions.metafile = true;
        const root = initialOptions.absWorkingDir ?? process.cwd();
        const isErased = (file: string): boolean => !offered.has(file) && hasMacros(file, expand);
        build.onEnd(
          ({ metafile }) => metafile && { errors: erasedMacros(metafile, root, isErased) },
        );
      }
      build.onResolve({ filter: RUNTIME_IMPORT }, async ({ path: specifier, ...args }) => {
        // `build.resolve` calls this hook again, and `pluginData` marks that call.
        if (args.pluginData === RUNTIME_IMPORT) return undefined;
        const { errors } = await build.resolve(specifier, { ...args, pluginData: RUNTIME_IMPORT });
        return errors.length > 0 ? { path: FALLBACK_FILES[specifier]! } : undefined;
      });
    },
  };
}
