import fs from "node:fs";
import { findSourceMap } from "node:module";
import { fileURLToPath } from "node:url";
import { LINE_BREAK } from "../transform/text.js";
import { decodeSource, displayName } from "../project/source-file.js";
import { macroAtStartOf, type Caller } from "./tracer.js";

const sources = new Map<string, string[]>();

function linesOf(file: string): string[] {
  if (!sources.has(file)) {
    const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
    sources.set(
      file,
      decodeSource(bytes)
        .code.replace(/^\ufeff/, "")
        .split(LINE_BREAK),
    );
  }
  return sources.get(file)!;
}

function callSites(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, {
    stackTraceLimit: 40,
    prepareStackTrace: (_: Error, sites: unknown) => sites,
  });
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return sites;
}

/** The nearest place in the program's own source. The map takes an expansion to its macro. */
export function findCaller(): Caller | undefined {
  for (const site of callSites()) {
    const name = site.getFileName();
    const entry =
      name &&
      findSourceMap(name)?.findEntry(site.getLineNumber()! - 1, site.getColumnNumber()! - 1);
    // The runtime, Node and the compiler's helpers have no place in a map.
    if (!entry || !("originalSource" in entry) || !entry.originalSource?.startsWith("file:"))
      continue;
    const { originalLine: line, originalColumn: column } = entry;
    const file = fileURLToPath(entry.originalSource);
    const text = linesOf(file)[line]?.slice(column) ?? "";
    return {
      position: `${displayName(file)}:${line + 1}:${column + 1}`,
      macro: macroAtStartOf(text),
    };
  }
  return undefined;
}
