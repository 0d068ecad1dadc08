// Tells each bundler of the files that a module's types come from. A bundler does not know them,
// since `import type` is erased, and would keep a parser for a type that has changed.
import path from "node:path";
import type { UnpluginBuildContext } from "unplugin";
import { diskFiles, mayReadOtherFiles } from "../../project/disk-files.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import {
  beyondExistingFiles,
  existingFiles,
  hasChanged,
  RecordingReader,
  type Reads,
} from "../../transform/types/files.js";
import { changeSignal, POLL_MS } from "./change-signal.js";
import { sourceOf } from "./expander.js";

/** The part of a loader's context in webpack and Rspack that is used here. */
interface LoaderContext {
  _module?: { type?: string };
  addDependency(file: string): void;
}

/** The part of their compiler that is used here. */
export interface WebpackCompiler {
  hooks: Record<
    "beforeRun" | "watchRun" | "afterCompile",
    { tap(name: string, run: () => void): void }
  >;
}

interface ModuleGraph {
  getModuleById(id: string): object | undefined;
  invalidateModule(module: object): void;
}

interface ViteServer {
  moduleGraph: ModuleGraph;
  /** Absent before Vite 6. */
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
  config: { server: { watch?: object | null } };
  watcher: {
    closed?: boolean;
    on(event: "all", listener: (event: string, file: string) => void): void;
    emit(event: "change", file: string): void;
  };
}

type DefineCacheKey = (key: (module: { sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name before Vitest 5, which warns of it. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

function isWatching(context: object): boolean {
  return (context as { meta?: { watchMode?: boolean } }).meta?.watchMode === true;
}

function invalidate({ environments, moduleGraph }: ViteServer, id: string): void {
  const graphs = environments
    ? Object.values(environments).map((each) => each.moduleGraph)
    : [moduleGraph];
  for (const graph of graphs) {
    const module = graph.getModuleById(id);
    if (module) graph.invalidateModule(module);
  }
}

export function loaderContextOf(context: UnpluginBuildContext): LoaderContext | undefined {
  return (context.getNativeBuildContext?.() as { loaderContext?: LoaderContext } | undefined)
    ?.loaderContext;
}

/** Has webpack or Rspack learn of changes before it trusts its cache, which may be on disk. */
export function checkBeforeCompiling({ hooks }: WebpackCompiler): void {
  for (const hook of [hooks.beforeRun, hooks.watchRun])
    hook.tap("printbang", () => changeSignal.resume());
  hooks.afterCompile.tap("printbang", () => changeSignal.save());
}

/** The dependencies of the modules that one instance of the plugin has transformed. */
export class Dependencies {
  private readonly readsById: Map<string, Reads> = new Map();
  private isViteServer: boolean = false;

  add(context: UnpluginBuildContext, id: string, reads: Reads): void {
    this.readsById.set(id, reads);
    const loader = loaderContextOf(context);
    const needsSignal = loader ?? (isWatching(context) && !this.isViteServer);
    const files = [...existingFiles(reads), ...(needsSignal ? changeSignal.filesFor(reads) : [])];
    for (const file of files) {
      if (loader) loader.addDependency(path.normalize(file));
      else context.addWatchFile(path.normalize(file));
    }
  }

  /** The hook for a Rollup build that is given the cache of an earlier one. */
  get rollupHooks(): object {
    const { readsById } = this;
    return {
      shouldTransformCachedModule(this: object, module: { id: string; code: string }): true | null {
        const reads = readsById.get(module.id);
        // A module that this instance has not seen may be from another process's cache.
        if (!reads) return module.code.includes("printbang") || null;
        // Only in watch mode is the cache sure to be that of the last build.
        return (isWatching(this) ? hasChanged(reads, diskFiles) : reads.size > 0) || null;
      },
    };
  }

  readonly viteHooks: object = {
    configureServer: (server: ViteServer): void => {
      this.isViteServer = true;
      // If a module also imports a value from the file that changed, Vite only renews that import.
      server.watcher.on("all", (_, file) => {
        for (const [id, reads] of this.readsById)
          if (reads.has(file.replaceAll(path.sep, "/"))) invalidate(server, id);
      });
      if (server.config.server.watch === null) return;
      const timer = setInterval(() => {
        if (server.watcher.closed) clearInterval(timer);
        else this.reportStale(server);
      }, POLL_MS).unref();
    },
    // Vitest's cache on disk goes by a module's own source. `false` keeps a module out of it.
    configureVitest: (vitest: VitestContext): void => {
      const define = vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
      define?.(({ sourceCode }) =>
        mayReadOtherFiles(sourceCode) && mayUseMacros(sourceCode) ? false : undefined,
      );
    },
  };

  /** Tells Vite's server that a module was edited, if it is stale in a way that no watcher sees. */
  private reportStale(server: ViteServer): void {
    const files = new RecordingReader(diskFiles);
    for (const [id, reads] of this.readsById) {
      if (!hasChanged(beyondExistingFiles(reads), files)) continue;
      this.readsById.delete(id);
      server.watcher.emit("change", path.normalize(sourceOf(id)!.file));
    }
  }
}
