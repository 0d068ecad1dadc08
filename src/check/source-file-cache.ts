// Reads and parses the files of a type-checking program, and caches their syntax trees.
import fs from "node:fs";
import { ts, withBlankMark, type TS } from "../transform/compiler.js";
import { languageOf } from "../transform/language.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { LIB_FOLDER, readLib } from "../transform/types/built-in-declarations.js";
import { declarationsIn } from "./fallback-declarations.js";

/** Returns the text of a `lib` file or of our fallback declarations. */
function readInMemoryFile(file: string): string | undefined {
  return file.startsWith(`${LIB_FOLDER}/`) ? readLib(file) : declarationsIn(file);
}

/** Returns a string that changes when the file does. */
function versionOnDisk(file: string): string {
  try {
    const { mtimeMs, size } = fs.statSync(file);
    return `${mtimeMs} ${size}`;
  } catch {
    return "";
  }
}

/** The TypeScript that will check the tree, which may be of another version than ours. */
export interface TreeMaker {
  createSourceFile: typeof TS.createSourceFile;
  forEachChild: typeof TS.forEachChild;
}

/**
 * Parses as TSX, since in JavaScript `input!<number>("")` is two comparisons. Then flags the nodes
 * as JavaScript, so that the checker still reads JSDoc and `require`.
 */
export function parseJavaScriptWithMacros(
  { createSourceFile, forEachChild }: TreeMaker,
  file: string,
  text: string,
  options: TS.CreateSourceFileOptions,
): TS.SourceFile {
  const all = { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseAll };
  const tree = createSourceFile(file, text, all, false, ts.ScriptKind.TSX);
  // The flag's value depends on the version. It is the only one that an empty file has.
  const { flags } = createSourceFile("empty.js", "", ts.ScriptTarget.ESNext);
  const pending: TS.Node[] = [tree];
  for (let node; (node = pending.pop());) {
    (node as { flags: TS.NodeFlags }).flags |= flags;
    pending.push(...((node as { jsDoc?: TS.Node[] }).jsDoc ?? []));
    forEachChild(node, (child) => {
      pending.push(child);
    });
  }
  return Object.assign(tree, { scriptKind: ts.ScriptKind.JSX });
}

function parse(file: string, code: string, options: TS.CreateSourceFileOptions): TS.SourceFile {
  const text = withBlankMark(code);
  if (languageOf(file) !== "js" || !/!\s*</.test(text) || !mayUseMacros(text)) {
    const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    return ts.createSourceFile(file, text, { ...options, jsDocParsingMode });
  }
  return parseJavaScriptWithMacros(ts, file, text, options);
}

/** Parsed files, each kept until its text changes. */
export class SourceFileCache {
  private readonly cached: Map<string, { version: string; tree: TS.SourceFile }> = new Map();

  /**
   * Returns the file's tree, or undefined if it is unreadable. `overrideText` replaces the text on
   * disk.
   */
  get(
    file: string,
    overrideText: string | undefined,
    options: TS.CreateSourceFileOptions,
  ): TS.SourceFile | undefined {
    const key = `${options.impliedNodeFormat} ${options.languageVersion} ${file}`;
    const version = overrideText ?? versionOnDisk(file);
    const cached = this.cached.get(key);
    if (cached?.version === version) return cached.tree;
    const code = overrideText ?? readInMemoryFile(file) ?? ts.sys.readFile(file);
    if (code === undefined) return undefined;
    const tree = parse(file, code, options);
    this.cached.set(key, { version, tree });
    return tree;
  }
}
