import path from "node:path";
import { SOURCE_FILE } from "../build/source-file.js";
import { hasErrors, type Diagnostic } from "../transform/diagnostic.js";
import { listFiles, statOf } from "./files.js";
import { checkFile, showDiagnostics, STDIN } from "./source.js";
import { out, SOURCE_ERRORS, SUCCESS } from "./terminal.js";

export interface CheckOptions {
  globals: boolean;
  format: "text" | "json";
}

async function sourcesAt(given: string): Promise<string[]> {
  if (given === STDIN || !statOf(given).isDirectory()) return [given];
  const files = await listFiles(given);
  return files.filter((file) => SOURCE_FILE.test(file)).map((file) => path.join(given, file));
}

export async function check(paths: string[], options: CheckOptions): Promise<number> {
  const files = new Set((await Promise.all(paths.map(sourcesAt))).flat());
  const found: Diagnostic[][] = [];
  for (const file of files) {
    const checked = await checkFile(file, options);
    if (options.format === "text") showDiagnostics(checked);
    found.push(checked.diagnostics);
  }
  if (options.format === "json") out.write(`${JSON.stringify(found.flat(), undefined, 2)}\n`);
  return found.some(hasErrors) ? SOURCE_ERRORS : SUCCESS;
}
