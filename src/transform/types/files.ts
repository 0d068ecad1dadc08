// How the transform reads the other files that a type comes from, and remembers which it read.

/**
 * A way to read other files, for the types that a macro imports. TypeScript's `ts.sys` is one.
 * Paths are absolute, with `/` on every system.
 *
 * @example
 * ```ts
 * import { transform, type FileReader } from "printbang/transform";
 *
 * const texts = new Map([["/app/types.ts", 'export type Size = "s" | "m";']]);
 * const files: FileReader = { readFile: (path) => texts.get(path) };
 * const code = 'import type { Size } from "./types.js"; input!<Size>();';
 * transform(code, { filename: "/app/main.ts", files }).dependencies; // ["/app/types.ts"]
 * ```
 */
export interface FileReader {
  /** Returns the text of a file, or `undefined` if there is none. */
  readFile(path: string): string | undefined;
  /** The folder that a relative `filename` is in. Default: the root. */
  getCurrentDirectory?(): string;
  /** Follows symbolic links, by which pnpm and workspaces install packages. */
  realpath?(path: string): string;
  /** Lists the files that a tsconfig includes, to find those that declare global types. */
  readDirectory?(
    path: string,
    extensions: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
  ): readonly string[];
}

/** Each file that was asked for, with its text, or `undefined` if it was missing. */
export type Reads = ReadonlyMap<string, string | undefined>;

/** Whether any of `reads` would now give another answer. A new file counts: it may hide another. */
export function hasChanged(reads: Reads, files: FileReader): boolean {
  return [...reads].some(([path, text]) => files.readFile(path) !== text);
}

/** The files among `reads` that exist. */
export function existingFiles(reads: Reads): string[] {
  return [...reads.keys()].filter((path) => reads.get(path) !== undefined);
}

/** Reads each file once, and keeps the record. It has the shape of TypeScript's hosts. */
export class RecordingReader {
  readonly reads: Map<string, string | undefined> = new Map();
  readonly useCaseSensitiveFileNames: boolean = true;
  private readonly files: FileReader | undefined;

  constructor(files: FileReader | undefined) {
    this.files = files;
  }

  get canRead(): boolean {
    return this.files !== undefined;
  }

  readonly readFile = (path: string): string | undefined => {
    if (this.files && !this.reads.has(path)) this.reads.set(path, this.files.readFile(path));
    return this.reads.get(path);
  };

  readonly fileExists = (path: string): boolean => this.readFile(path) !== undefined;

  readonly realpath = (path: string): string => withSlashes(this.files?.realpath?.(path) ?? path);

  readonly getCurrentDirectory = (): string =>
    withSlashes(this.files?.getCurrentDirectory?.() ?? "/");

  readonly readDirectory: NonNullable<FileReader["readDirectory"]> = (...args) =>
    this.files?.readDirectory?.(...args) ?? [];

  /** Returns the nearest file called `name` in the folder of `path` or above it. */
  findUp(path: string, name: string): string | undefined {
    const segments = path.split("/").slice(0, -1);
    for (; segments.length > 0 && segments.at(-1) !== "node_modules"; segments.pop()) {
      const candidate = [...segments, name].join("/");
      if (this.fileExists(candidate)) return candidate;
    }
    return undefined;
  }
}

// The transform also runs in a browser, so these stand in for `node:path`.

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

export function absolutePath(folder: string, path: string): string {
  const whole = withSlashes(/^(?:[a-z]:)?[\\/]/i.test(path) ? path : `${folder}/${path}`);
  const [root = "", ...rest] = whole.split(/(?<!^)\/|^\/(?!\/)/);
  const segments: string[] = [];
  for (const segment of rest) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return `${root === "/" ? "" : root}/${segments.join("/")}`;
}

/** Returns the path from the file `from` to the file `to`, as an import writes it. */
export function relativePath(from: string, to: string): string {
  const [up, down] = [from.split("/").slice(0, -1), to.split("/")];
  while (up.length > 0 && up[0] === down[0]) [up, down].forEach((each) => each.shift());
  return (up.length > 0 ? "../".repeat(up.length) : "./") + down.join("/");
}
