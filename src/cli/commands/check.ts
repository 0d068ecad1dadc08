// `printbang check`: reports the diagnostics and findings of files, and with `--fix` repairs them.
import { ProjectChecker } from "../../check/project-checker.js";
import { hasErrors } from "../../transform/diagnostic.js";
import { sourcesAt } from "../files.js";
import { fixedBytes, saveFixed } from "../fix.js";
import { checkFile, showDiagnostics, STDIN, type CheckedFile } from "../source.js";
import { err, out, EXIT_FAILURE, EXIT_SUCCESS, UsageError } from "../output.js";

export interface CheckOptions {
  globals: boolean;
  format: "text" | "json";
  fix?: boolean;
  denyWarnings?: boolean;
}

/**
 * The most rounds of `--fix`. One fix can reveal another; the limit stops fixes that undo each
 * other.
 */
const MAX_ROUNDS = 100;

/** Analyses the files, and returns those that call a macro or have a diagnostic. */
async function checkAll(files: Iterable<string>, options: CheckOptions): Promise<CheckedFile[]> {
  const all: CheckedFile[] = [];
  for (const file of files) {
    const checked = await checkFile(file, options);
    const isIdle = !checked.source?.calls.length && checked.diagnostics.length === 0;
    if (!isIdle) all.push(checked);
  }
  return all;
}

function withFindings(files: CheckedFile[], projects: ProjectChecker): CheckedFile[] {
  const parsed = files.filter(({ source }) => source);
  const findings = projects.check(
    parsed.map(({ file, source }) => ({
      file: file === STDIN ? "stdin.ts" : file,
      source: source!,
    })),
  );
  const added = new Map(parsed.map((checked, index) => [checked, findings[index]!]));
  return files.map((checked) => ({
    ...checked,
    diagnostics: [...checked.diagnostics, ...(added.get(checked) ?? [])].sort(
      (a, b) => a.start - b.start,
    ),
  }));
}

/**
 * Applies fixes in memory until nothing changes, then saves. Returns the files with their remaining
 * diagnostics.
 */
async function fixAll(
  files: CheckedFile[],
  projects: ProjectChecker,
  options: CheckOptions,
): Promise<CheckedFile[]> {
  const current = [...files];
  let reported = withFindings(current, projects);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixed = reported.map(fixedBytes);
    if (!fixed.some(Boolean)) break;
    for (const [index, bytes] of fixed.entries()) {
      if (bytes) current[index] = await checkFile(current[index]!.file, options, bytes);
    }
    reported = withFindings(current, projects);
  }
  for (const [index, checked] of current.entries()) {
    if (checked.bytes.equals(files[index]!.bytes)) continue;
    saveFixed(checked);
    if (options.format === "text") err.write(`fixed ${checked.file}\n`);
  }
  return reported;
}

export async function check(paths: string[], options: CheckOptions): Promise<number> {
  if (options.fix && paths.includes(STDIN)) throw new UsageError("--fix needs files, not stdin");
  const files = new Set(
    (
      await Promise.all(paths.map(async (given) => (given === STDIN ? [given] : sourcesAt(given))))
    ).flat(),
  );
  const read = await checkAll(files, options);
  const projects = new ProjectChecker();
  const checked = options.fix
    ? await fixAll(read, projects, options)
    : withFindings(read, projects);
  const found = checked.flatMap(({ diagnostics }) => diagnostics);
  if (options.format === "json") out.write(`${JSON.stringify(found, undefined, 2)}\n`);
  else checked.forEach(showDiagnostics);
  const fails = options.denyWarnings ? found.length > 0 : hasErrors(found);
  return fails ? EXIT_FAILURE : EXIT_SUCCESS;
}
