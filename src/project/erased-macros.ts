// Detects that another tool stripped a file's types, and with them the `!` of its macros, before
// printbang saw it. The build would otherwise pass, and the program fail when it runs.
import fs from "node:fs";
import { analyze, type TransformOptions } from "../transform/analyze/analyze.js";
import { locate, type Diagnostic } from "../transform/diagnostic.js";
import { mayUseMacros } from "../transform/prefilter.js";

function readOriginal(file: string): string {
  try {
    return fs.readFileSync(file, "utf8");
  } catch {
    // A virtual module has no file.
    return "";
  }
}

/**
 * Compares `code` with `file` on disk. If a macro there is a plain call in `code`, returns an error
 * and the original text, to which the error's position refers.
 */
export function findErasedMacro(
  code: string,
  file: string,
  options: TransformOptions,
): [Diagnostic, string] | undefined {
  const original = readOriginal(file);
  if (original === code || !mayUseMacros(original)) return undefined;
  const { source } = analyze(original, options);
  const searched = new Set<string>();
  const site = source?.sites.find(({ node }) => {
    const name = node.getText().split("!", 1)[0]!.replace(/\W/g, "\\$&");
    if (searched.has(name)) return false;
    searched.add(name);
    return new RegExp(`(?<![\\w$.])${name}[(\`]`).test(code);
  });
  if (!source || !site) return undefined;
  const problem = {
    code: "missing-bang",
    message: "another plugin compiled this file first, and erased the `!` of its macros",
    help:
      "@rollup/plugin-typescript does so, since it reads the sources from disk. Use " +
      "rollup-plugin-esbuild in its place, or give it the output of `printbang build`",
    start: site.node.getStart(),
    end: site.node.end,
  } as const;
  return [locate(problem, source.filename, source.lines), original];
}
