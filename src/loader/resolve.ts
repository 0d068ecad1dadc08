// Resolves specifiers as TypeScript does, for both `import` and `require`.
//
// It only proposes candidates, such as `./a.ts` for `./a.js`, and Node resolves each. It is a
// generator so that synchronous and asynchronous hooks can share it.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fromTsconfig, isLibrary, isTypeScript } from "./files.js";
import { readManifest } from "../project/config-files.js";
import { configs } from "./cached-compile.js";

export interface ResolveRequest {
  specifier: string;
  importer: string | undefined;
  by: "import" | "require";
}

/** A specifier for Node to try. `fromOwnPackage` resolves it from printbang's own folder. */
export interface ResolveAttempt {
  specifier: string;
  fromOwnPackage?: boolean;
}

/** Yields attempts. The caller passes each result to `next`, or its error to `throw`. */
export type Resolution<Result> = Generator<ResolveAttempt, Result, Result>;

/** What Node resolves a specifier to: a path for `require`, and a URL for `import`. */
type Resolved = string | { url: string };

/** The extensions that are tried in place of each JavaScript extension. */
const SOURCE_EXTENSIONS: Record<string, string[]> = {
  ".js": [".ts", ".tsx", ".js", ".jsx"],
  ".jsx": [".tsx", ".ts", ".jsx", ".js"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};
const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];
const HAS_EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx|json|node|wasm)$/i;
const NOT_FOUND = ["MODULE_NOT_FOUND", "ERR_MODULE_NOT_FOUND", "ERR_UNSUPPORTED_DIR_IMPORT"];

function isPathLike(specifier: string): boolean {
  return /^(?:\.\.?(?:[\\/]|$)|file:)/.test(specifier) || path.isAbsolute(specifier);
}

interface Candidates {
  /** What to try before the specifier is taken for a folder. */
  files: string[];
  /** The package.json of that folder. Missing if the specifier has a file's extension. */
  manifest?: string;
  /** What to try if the folder has no `main`. */
  rest: string[];
  /** The query and fragment of an import, which name an instance of the file. */
  suffix: string;
}

/** Returns the files that TypeScript would try for `specifier`, in its order. */
function candidatesFor(specifier: string, by: ResolveRequest["by"]): Candidates {
  const [, stem = specifier, suffix = ""] =
    (by === "import" && /^(.[^?#]*)(.*)$/s.exec(specifier)) || [];
  const extension = HAS_EXTENSION.exec(stem)?.[0];
  const endings = (start: string, all: string[]): string[] =>
    all.map((each) => start + each + suffix);
  if (extension) {
    const others = SOURCE_EXTENSIONS[extension.toLowerCase()] ?? [];
    return { files: endings(stem.slice(0, -extension.length), others), rest: [specifier], suffix };
  }
  const folder = stem.replace(/\/$/, "");
  return {
    files: /(?:^|[\\/])\.{0,2}$/.test(stem) ? [] : endings(stem, EXTENSIONS),
    manifest: `${folder}/package.json`,
    rest: [...endings(`${folder}/index`, EXTENSIONS), specifier],
    suffix,
  };
}

/** Returns the path that `main` names in the package.json at `specifier`, if there is one. */
function* mainOf<Result extends Resolved>(
  specifier: string,
): Generator<ResolveAttempt, string | undefined, Result> {
  let found: Resolved;
  try {
    found = yield { specifier };
  } catch {
    return undefined;
  }
  const manifest = typeof found === "string" ? found : fileURLToPath(found.url);
  const { main } = readManifest(manifest);
  return main && typeof main === "string" ? path.resolve(path.dirname(manifest), main) : undefined;
}

function specifierOf(file: string, by: ResolveRequest["by"]): string {
  return by === "import" ? pathToFileURL(file).href : file;
}

/** Returns the missing file to which a package's `exports`, `imports` or `main` led. */
function missingTarget(error: unknown): string | undefined {
  const { url, message } = error as { url?: string; message: string };
  if (url) return fileURLToPath(url);
  const quoted = /^[^']*'([^']+)'/.exec(message)?.[1];
  return quoted && path.isAbsolute(quoted) ? quoted : undefined;
}

/** Adds the importer and the candidates that were tried to an error's message and stack. */
function withTriedPaths(
  error: Error,
  { specifier, importer }: ResolveRequest,
  tried: Set<string>,
): Error {
  const shown = [...tried].map((each) => (each.startsWith("file:") ? fileURLToPath(each) : each));
  const note = `\n${importer ?? "The command"} asks for "${specifier}". Tried: ${shown.join(", ")}`;
  error.stack = error.stack?.replace(error.message, () => error.message + note) ?? note;
  error.message += note;
  return error;
}

/**
 * Resolves a request. A path is tried with TypeScript's extensions. A bare specifier is tried as a
 * tsconfig alias (if `mayAlias`), then as a package, and then as a source inside that package.
 */
export function* resolution<Result extends Resolved>(
  request: ResolveRequest,
  mayAlias: boolean = true,
): Resolution<Result> {
  const { specifier, importer, by } = request;
  const isPrintbang = /^printbang(?:\/|$)/.test(specifier);
  const isFromSource = importer !== undefined && isTypeScript(importer);
  const isUrl = /^(?!file:)[a-z][\w+.-]+:/.test(specifier);
  if (isUrl || (importer && isLibrary(importer) && !isFromSource && !isPrintbang))
    return yield { specifier };

  const tried = new Set<string>();
  let failure: Error | undefined;
  function* firstOf(specifiers: string[]): Generator<ResolveAttempt, Result | undefined, Result> {
    for (const each of specifiers.filter((one) => !tried.has(one))) {
      tried.add(each);
      try {
        return yield { specifier: each };
      } catch (error) {
        if (each === specifier) failure = error as Error;
        if (each === specifier && !NOT_FOUND.includes((error as NodeJS.ErrnoException).code ?? ""))
          throw error;
      }
    }
    return undefined;
  }
  /** Tries `name` as a file, then as a folder with a `main`, then as a folder with an index. */
  function* fileOrFolder(name: string): Generator<ResolveAttempt, Result | undefined, Result> {
    const { files, manifest, rest, suffix } = candidatesFor(name, by);
    let result = yield* firstOf(files);
    const main = result === undefined && manifest && (yield* mainOf<Result>(manifest));
    if (main) {
      // As in Node, a `main` that is a folder stands for its index, and not for another `main`.
      const target = candidatesFor(specifierOf(main, by) + suffix, by);
      result = yield* firstOf([...target.files, ...target.rest]);
    }
    return result ?? (yield* firstOf(rest));
  }

  let found: Result | undefined;
  if (isPathLike(specifier)) {
    // From JavaScript, Node's own result comes first.
    if (!isFromSource) found = yield* firstOf([specifier]);
    found ??= yield* fileOrFolder(specifier);
  } else {
    const aliases =
      importer && mayAlias && !isPrintbang && !isLibrary(importer)
        ? (fromTsconfig(importer, () => configs.aliasesOf(specifier, importer)) ?? [])
        : [];
    for (const alias of aliases) found ??= yield* fileOrFolder(specifierOf(alias, by));
    found ??= yield* firstOf([specifier]);
    const target = found === undefined && missingTarget(failure);
    if (target) found = yield* fileOrFolder(specifierOf(target, by));
    else if (/^(?:@[^/]+\/)?[^/@]+\//.test(specifier)) found ??= yield* fileOrFolder(specifier);
  }
  if (found !== undefined) return found;
  // A script with no node_modules uses the copy of printbang that is running it.
  if (isPrintbang && mayAlias) return yield { specifier, fromOwnPackage: true };
  throw withTriedPaths(failure!, request, tried);
}

/** Runs a resolution to its end with a synchronous resolver. */
export function resolveSync<Result>(
  steps: Resolution<Result>,
  attempt: (attempt: ResolveAttempt) => Result,
): Result {
  for (let step = steps.next(); ;) {
    if (step.done) return step.value;
    let result: Result;
    try {
      result = attempt(step.value);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
}

/** Runs a resolution to its end with an asynchronous resolver. */
export async function resolveAsync<Result>(
  steps: Resolution<Result>,
  attempt: (attempt: ResolveAttempt) => Result | Promise<Result>,
): Promise<Result> {
  for (let step = steps.next(); ;) {
    if (step.done) return step.value;
    const { value } = step;
    step = await (async () => attempt(value))().then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
}

/** Returns what `require` would load, without loading it, or undefined if that fails. */
export function requiredFile(specifier: string, importer: string): string | undefined {
  try {
    return resolveSync(resolution<string>({ specifier, importer, by: "require" }), (attempt) =>
      createRequire(attempt.fromOwnPackage ? import.meta.url : importer).resolve(attempt.specifier),
    );
  } catch {
    return undefined;
  }
}
