// Stands for the two modules of Node's that the transform imports.

/** TypeScript's `lib` files for ES2023, by name. The build fills it in. */
declare const LIBS: Record<string, string>;

function readFile(path: string): string | undefined {
  return LIBS[path.slice(path.lastIndexOf("/") + 1)];
}

/** The part of ts-morph through which the transform's `readLib` gets those files. */
class Project {
  getModuleResolutionHost(): object {
    return { readFile, fileExists: (path: string) => readFile(path) !== undefined };
  }
}

/** The transform requires only ts-morph. Its compiler is bundled, and is given to `loadCompiler`. */
export function createRequire(): () => object {
  return () => ({ Project });
}

/** A browser does not tell its limit. This is less than any gives. */
export default { getHeapStatistics: () => ({ heap_size_limit: 512 * 1024 * 1024 }) };
