// Tells each bundler of the files that a module's types come from. A bundler does not know them,
// since `import type` is erased, and would keep a parser for a type that has changed.
import path from "node:path";
import type { UnpluginBuildContext } from "unplugin";
import { mayReadOtherFiles } from "../../project/disk-files.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import { existingFiles, type Reads } from "../../transform/types/files.js";

/** The part of a loader's context in webpack and Rspack that is used here. */
export interface LoaderContext {
  _module?: { type?: string };
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

interface ModuleGraph {
  getModuleById(id: string): object | undefined;
  invalidateModule(module: object): void;
}

interface ViteServer {
  moduleGraph: ModuleGraph;
  /** Absent before Vite 6. */
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
  watcher: { on(event: "all", listener: (event: string, file: string) => void): void };
}

interface VitestContext {
  experimental_defineCacheKeyGenerator?(
    key: (module: { sourceCode: string }) => false | undefined,
  ): void;
}

export function loaderContextOf(context: UnpluginBuildContext): LoaderContext | undefined {
  return (context.getNativeBuildContext?.() as { loaderContext?: LoaderContext } | undefined)
    ?.loaderContext;
}

/** The dependencies of the modules that one instance of the plugin has transformed. */
export class Dependencies {
  private readonly readsById: Map<string, Reads> = new Map();
  private isViteServer: boolean = false;

  add(context: UnpluginBuildContext, id: string, reads: Reads): void {
    this.readsById.set(id, reads);
    const loader = loaderContextOf(context);
    // Vite's server resolves each watched file as an import, which a missing one would fail.
    for (const file of this.isViteServer ? existingFiles(reads) : reads.keys()) {
      const native = path.normalize(file);
      if (!loader) context.addWatchFile(native);
      else if (reads.get(file) === undefined) loader.addMissingDependency(native);
      else loader.addDependency(native);
    }
  }

  /** The hook for a Rollup build that is given the cache of an earlier one. */
  readonly rollupHooks: object = {
    // A module that this instance has not seen may be from another process's cache.
    shouldTransformCachedModule: ({ id, code }: { id: string; code: string }): true | null =>
      (this.readsById.get(id)?.size ?? Number(code.includes("printbang"))) > 0 || null,
  };

  readonly viteHooks: object = {
    // If a module also imports a value from the file that changed, Vite only renews that import.
    configureServer: ({ watcher, environments, moduleGraph }: ViteServer): void => {
      this.isViteServer = true;
      watcher.on("all", (_, file) => {
        const graphs = environments
          ? Object.values(environments).map((each) => each.moduleGraph)
          : [moduleGraph];
        for (const [id, reads] of this.readsById) {
          if (!reads.has(file.replaceAll(path.sep, "/"))) continue;
          for (const graph of graphs) {
            const module = graph.getModuleById(id);
            if (module) graph.invalidateModule(module);
          }
        }
      });
    },
    // Vitest's cache on disk goes by a module's own source. `false` keeps a module out of it.
    configureVitest: (vitest: VitestContext): void =>
      vitest.experimental_defineCacheKeyGenerator?.(({ sourceCode }) =>
        mayReadOtherFiles(sourceCode) && mayUseMacros(sourceCode) ? false : undefined,
      ),
  };
}
