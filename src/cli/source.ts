// Reads, analyses and expands one source file, for `check`, `expand` and `build`.
import { constants, isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { transform as esbuildTransform } from "esbuild";
import { loadWithCodeCache, saveCodeCache } from "../project/code-cache.js";
import { diskFiles } from "../project/disk-files.js";
import { requiredFormat } from "../project/module-format.js";
import { decodeSource, JAVASCRIPT_FILE } from "../project/source-file.js";
import { encodingErrors, esbuildMessages, usesColour } from "../project/source-problems.js";
import { readSome } from "../runtime/stdio/descriptor.js";
import { analyze, type Analysis, type TransformOptions } from "../transform/analyze/analyze.js";
import { MAX_SOURCE_BYTES, TOO_LARGE } from "../transform/analyze/limits.js";
import { loadCompiler } from "../transform/compiler.js";
import { hasErrors, locate } from "../transform/diagnostic.js";
import { layOut } from "../transform/expand/layout.js";
import { planExpansion } from "../transform/expand/plan.js";
import { quoteOf } from "../transform/expand/file-style.js";
import { usesSemicolons } from "../transform/expand/statements.js";
import { languageOf } from "../transform/language.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { renderDiagnostics } from "../transform/render.js";
import { applyEdits, LineIndex } from "../transform/text.js";
import { formatPlan } from "./prettier.js";
import { cannot, err } from "./output.js";

export const STDIN = "-";

export interface CheckedFile extends Analysis {
  file: string;
  bytes: Buffer;
  code: string;
}

/** The size limit on disk. UTF-16 takes up to twice the bytes of UTF-8, plus a byte-order mark. */
const MAX_FILE_BYTES = 2 * MAX_SOURCE_BYTES + 2;
const READ_CHUNK_BYTES = 64 * 1024;

/** Reads a file, stopping once past `limit` bytes, since a pipe or device may never end. */
function readBounded(file: string, limit: number): Buffer {
  const fd = file === STDIN ? 0 : fs.openSync(file, "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= limit;) {
      const chunk = Buffer.allocUnsafe(READ_CHUNK_BYTES);
      const count = readSome(fd, chunk, 0, chunk.length);
      if (count === 0) break;
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return Buffer.concat(chunks);
  } finally {
    if (fd !== 0) fs.closeSync(fd);
  }
}

/** Checks syntax with esbuild, so that a valid file with no macro never loads TypeScript. */
async function mayHaveSyntaxErrors(code: string, file: string): Promise<boolean> {
  try {
    await esbuildTransform(code, {
      loader: languageOf(file) === "tsx" ? "tsx" : "ts",
      logLevel: "silent",
    });
    return false;
  } catch (error) {
    return esbuildMessages(error).length > 0;
  }
}

/**
 * Reads and analyses a file. `edited` replaces its contents on disk. A file with no macro is parsed
 * only if `parsesAlso` asks for it. Throws a `UsageError` if it is
 * unreadable.
 */
export async function checkFile(
  file: string,
  { globals, parsesAlso }: TransformOptions & { parsesAlso?: (code: string) => boolean },
  edited?: Buffer,
): Promise<CheckedFile> {
  const filename = file === STDIN ? "<stdin>" : file;
  const isJavaScript = JAVASCRIPT_FILE.test(file);
  let bytes: Buffer;
  let limit = MAX_FILE_BYTES;
  try {
    // A bundle with no macro may be of any size.
    if (isJavaScript && fs.statSync(file).isFile()) limit = constants.MAX_STRING_LENGTH;
    bytes = edited ?? readBounded(file, limit);
  } catch (error) {
    throw cannot("read", filename, (error as Error).cause ?? error);
  }
  const decoded = decodeSource(bytes.subarray(0, limit));
  const { code } = decoded;
  const unparsed = { file, bytes, code, source: undefined };
  if (bytes.length > limit || (!isJavaScript && Buffer.byteLength(code) > MAX_SOURCE_BYTES)) {
    return { ...unparsed, diagnostics: [locate(TOO_LARGE, filename, new LineIndex(""))] };
  }
  const mayHaveMacros = mayUseMacros(code);
  const needsParser =
    mayHaveMacros ||
    parsesAlso?.(code) ||
    (!isJavaScript && (await mayHaveSyntaxErrors(code, file)));
  if (!needsParser) return { ...unparsed, diagnostics: [] };
  loadCompiler(loadWithCodeCache);
  const analysis = analyze(code, { filename, globals, files: diskFiles });
  saveCodeCache();
  // A file with no macro is passed on as bytes, so its encoding does not matter.
  const hasMacros = analysis.source
    ? analysis.source.sites.length > 0
    : mayHaveMacros && analysis.diagnostics.length > 0;
  const undecodable = hasMacros ? encodingErrors(decoded, filename) : [];
  return { ...unparsed, ...(undecodable.length > 0 ? { diagnostics: undecodable } : analysis) };
}

/** Prints a file's diagnostics on stderr. Returns true if none is an error. */
export function showDiagnostics({ diagnostics, code }: CheckedFile): boolean {
  if (diagnostics.length > 0) err.write(`${renderDiagnostics(diagnostics, code, usesColour(2))}\n`);
  return !hasErrors(diagnostics);
}

/** Returns the file with its macros expanded and formatted, or undefined if it needs no change. */
export async function expandFile(
  { file, bytes, source }: CheckedFile,
  plain: boolean = false,
): Promise<string | undefined> {
  // A file with no macro may be in any encoding, and an edit would then damage it.
  const checksImports = source && source.unimported.length > 0 && isUtf8(bytes);
  if (!source || (source.calls.length === 0 && !checksImports)) return undefined;
  const module = (file === STDIN ? undefined : requiredFormat(path.resolve(file))) ?? source.module;
  const plan = await formatPlan(
    planExpansion({ ...source, module }, { plain }),
    source,
    file === STDIN ? "stdin.ts" : file,
    plain
      ? {
          singleQuote: quoteOf(source.parsed.file) === "'",
          semi: usesSemicolons(source.parsed.file),
        }
      : {},
  );
  return applyEdits(source.code, layOut(source.code, source.lines, plan));
}
