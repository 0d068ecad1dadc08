// How the transform reads the other files that a type comes from, and remembers what it learnt.
import { foldersInPackage, withSlashes } from "../project/paths.js";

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

type Listing = Parameters<NonNullable<FileReader["readDirectory"]>>;

/**
 * Each question that was put to the file system, with its answer. A question is a text that can be
 * stored and asked again. A path alone asks for that file's text, which is `undefined` if it is missing.
 */
export type Reads = ReadonlyMap<string, string | undefined>;

type QuestionKind = "text" | "link" | "listing" | "search";

/** Parts the path, the kind and the details of a question. No path has this character. */
const SEPARATOR = "\0";

function questionOf(path: string, kind: QuestionKind, details: string = ""): string {
  return [path, kind, details].join(SEPARATOR);
}

function partsOf(question: string): { path: string; kind: QuestionKind; details: string } {
  const [path = "", kind = "text", details = ""] = question.split(SEPARATOR);
  return { path, kind: kind as QuestionKind, details };
}

/** Returns the answer that `files` gives to a question now. */
export function answerOf(
  question: string,
  files: FileReader | RecordingReader,
): string | undefined {
  // A reader that records must hear the question itself, and not the reads that answer it.
  if ("ask" in files) return files.ask(question);
  const { path, kind, details } = partsOf(question);
  switch (kind) {
    case "text":
      return files.readFile(path);
    case "link":
      return withSlashes(files.realpath?.(path) ?? path);
    case "listing": {
      const [extensions, excludes, includes] = JSON.parse(details) as string[][];
      const listed = files.readDirectory?.(path, extensions!, excludes ?? undefined, includes!);
      return JSON.stringify(listed ?? []);
    }
    case "search": {
      const pattern = new RegExp(...(JSON.parse(details) as [source: string, flags: string]));
      const matches = files.readFile(path)?.match(pattern);
      return matches ? JSON.stringify(matches) : undefined;
    }
  }
}

/** Whether a question is part of a look through the whole project, which many files repeat. */
export function isProjectWide(question: string): boolean {
  return ["listing", "search"].includes(partsOf(question).kind);
}

/** Whether any of `reads` would now give another answer. A new file counts: it may hide another. */
export function hasChanged(reads: Reads, files: FileReader): boolean {
  return [...reads].some(([question, answer]) => answerOf(question, files) !== answer);
}

/** The files whose text was read. */
export function existingFiles(reads: Reads): string[] {
  return [...reads.keys()].filter(
    (question) => partsOf(question).kind === "text" && reads.get(question) !== undefined,
  );
}

/** The files in which an edit can change an answer: those that were read, or only searched. */
export function consultedFiles(reads: Reads): string[] {
  const searched = [...reads.keys()].map(partsOf).filter(({ kind }) => kind === "search");
  return [...new Set([...existingFiles(reads), ...searched.map(({ path }) => path)])];
}

/** What is left of `reads` for one who already watches its {@link existingFiles}. */
export function beyondExistingFiles(reads: Reads): Reads {
  const rest = new Map(reads);
  for (const file of existingFiles(reads)) rest.delete(file);
  return rest;
}

/** Asks each question once, and keeps the record. It has the shape of TypeScript's hosts. */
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

  ask(question: string): string | undefined {
    if (this.files && !this.reads.has(question))
      this.reads.set(question, answerOf(question, this.files));
    return this.reads.get(question);
  }

  readonly readFile = (path: string): string | undefined => this.ask(path);

  readonly fileExists = (path: string): boolean => this.readFile(path) !== undefined;

  /**
   * Returns what `match` finds in a file's text. Only that is recorded, so an edit elsewhere in the
   * file makes nothing stale. Use it to look through files that a type may have nothing to do with.
   */
  readonly search = (path: string, { source, flags }: RegExp): string[] => {
    const question = questionOf(path, "search", JSON.stringify([source, flags]));
    return JSON.parse(this.ask(question) ?? "[]") as string[];
  };

  readonly realpath = (path: string): string =>
    this.ask(questionOf(path, "link")) ?? withSlashes(path);

  readonly getCurrentDirectory = (): string =>
    withSlashes(this.files?.getCurrentDirectory?.() ?? "/");

  readonly readDirectory = (...[path, extensions, excludes, includes]: Listing): string[] => {
    const details = JSON.stringify([extensions, excludes, includes]);
    return JSON.parse(this.ask(questionOf(path, "listing", details)) ?? "[]") as string[];
  };

  /** Returns the nearest file called `name` in the folder of `path` or above it. */
  findUp(path: string, name: string): string | undefined {
    for (const folder of foldersInPackage(path))
      if (this.fileExists(`${folder}/${name}`)) return `${folder}/${name}`;
    return undefined;
  }
}

/** Enough for the configs of a large repository. */
const MAX_ENTRIES = 500;

/**
 * Shares what is worked out from a project's files between the transforms of its sources. It keeps
 * each value while all that was read for it is unchanged. A kept value's questions are put to the
 * new reader, so one that records them misses nothing.
 */
export class Memo<Value> {
  private readonly entries: Map<string, { value: Value; reads: Reads }> = new Map();

  get(key: string, files: FileReader, make: (reader: RecordingReader) => Value): Value {
    const kept = this.entries.get(key);
    if (kept && !hasChanged(kept.reads, files)) return kept.value;
    const reader = new RecordingReader(files);
    const value = make(reader);
    if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
    this.entries.set(key, { value, reads: reader.reads });
    return value;
  }
}
