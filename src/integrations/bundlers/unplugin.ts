// The plugin for Vite, Rollup, Rolldown, webpack and Rspack, written once with unplugin.
import { createUnplugin, type UnpluginBuildContext } from "unplugin";
import {
  checkBeforeCompiling,
  Dependencies,
  loaderContextOf,
  type WebpackCompiler,
} from "./dependencies.js";
import { createExpander, SOURCE_ID, type Reporter } from "./expander.js";
import type { PluginOptions, RollupPlugin, WebpackPlugin } from "./options.js";
import { externalRuntimeWarning, FALLBACK_FILES, RUNTIME_IMPORT } from "./runtime-fallback.js";

type Factories<Tool extends string, Plugin> = Record<Tool, (options?: PluginOptions) => Plugin>;

/** Matches the module types of webpack and Rolldown that treat a file as data. */
const DATA_MODULE_TYPE = /^(?:asset|text|json|base64|dataurl|binary|copy|empty)/;

interface Resolver {
  resolve(id: string, importer: string | undefined, options: object): Promise<unknown>;
}

/** The Rollup-style hook that resolves the runtime as usual, or else to the plugin's copy. */
const resolveId = {
  filter: { id: RUNTIME_IMPORT },
  async handler(
    this: Resolver,
    id: string,
    importer: string | undefined,
    options: object,
  ): Promise<unknown> {
    // Tested again, because Rollup before 4.38 ignores `filter` and calls this for every import.
    if (!RUNTIME_IMPORT.test(id)) return null;
    const others = { ...options, skipSelf: true };
    return (
      (await this.resolve(id, importer, others)) ?? this.resolve(id, FALLBACK_FILES[id], others)
    );
  },
};

/** The Rollup-style hook that warns of a runtime which was left external, and will be missing. */
function generateBundle(
  this: { warn(message: string): void },
  _options: unknown,
  bundle: Record<string, { imports?: string[]; moduleIds?: string[] }>,
): void {
  const chunk = Object.values(bundle).find(({ imports }) =>
    imports?.some((each) => RUNTIME_IMPORT.test(each)),
  );
  const source = chunk?.moduleIds?.at(-1);
  const warning = source && externalRuntimeWarning(source);
  if (warning) this.warn(warning);
}

/** Adds the plugin's copy of the runtime to `resolve.fallback` in webpack or Rspack. */
function addFallback({
  options: { resolve },
}: {
  options: { resolve: { fallback?: object } };
}): void {
  const { fallback } = resolve;
  const own = Object.entries(FALLBACK_FILES).map(([name, alias]) => ({ name, alias }));
  resolve.fallback = Array.isArray(fallback)
    ? [...(fallback as object[]), ...own]
    : { ...FALLBACK_FILES, ...fallback };
}

function setUpCompiler(compiler: WebpackCompiler & Parameters<typeof addFallback>[0]): void {
  addFallback(compiler);
  checkBeforeCompiling(compiler);
}

export const unplugin: Factories<"vite" | "rollup" | "rolldown", RollupPlugin> &
  Factories<"webpack" | "rspack", WebpackPlugin> = createUnplugin<PluginOptions | undefined, false>(
  (options) => {
    const expand = createExpander(options);
    const dependencies = new Dependencies();
    // Runs first, because a type stripper erases the `!`. Rollup and Rolldown read `order`, and the
    // others read `enforce`.
    const transform = {
      order: "pre",
      filter: { id: SOURCE_ID },
      handler(
        this: Reporter & UnpluginBuildContext,
        code: string,
        id: string,
        meta?: { moduleType?: string },
      ): ReturnType<typeof expand> {
        const type = loaderContextOf(this)?._module?.type ?? meta?.moduleType ?? "";
        if (DATA_MODULE_TYPE.test(type)) return undefined;
        // webpack refuses an `import` in such a module.
        const module = type === "javascript/dynamic" ? "commonjs" : undefined;
        const reporter: Reporter = {
          error: (message) => this.error(message),
          warn: (message) => this.warn(message),
          dependOn: (reads) => dependencies.add(this, id, reads),
        };
        return expand(code, id, reporter, { module });
      },
    };
    const forRollup = { resolveId, generateBundle } as object;
    return {
      name: "printbang",
      enforce: "pre",
      transform,
      rollup: { ...forRollup, ...dependencies.rollupHooks },
      rolldown: forRollup,
      vite: { ...forRollup, ...dependencies.viteHooks },
      webpack: setUpCompiler,
      rspack: setUpCompiler,
    };
  },
);
