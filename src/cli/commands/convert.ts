// `printbang convert`: rewrites a project's `console` calls as macros.
import { ProjectChecker } from "../../check/project-checker.js";
import { MENTIONS_CONSOLE } from "../../convert/console-calls.js";
import { Converter } from "../../convert/convert.js";
import { hasBlindLinter } from "../../convert/linters.js";
import { diskFiles } from "../../project/disk-files.js";
import { decodeSource, JAVASCRIPT_FILE } from "../../project/source-file.js";
import type { Source } from "../../transform/analyze/source.js";
import { hasErrors } from "../../transform/diagnostic.js";
import { mayUseOwnMacros } from "../../transform/prefilter.js";
import { applyEdits } from "../../transform/text.js";
import { RecordingReader } from "../../transform/types/files.js";
import { findInterceptors } from "../convert/interceptors.js";
import { ConvertReport } from "../convert/report.js";
import { realPath, sourcesAt } from "../files.js";
import { encodeLike, saveFixed } from "../fix.js";
import { EXIT_FAILURE, EXIT_SUCCESS, EXIT_USAGE, UsageError } from "../output.js";
import { formatLike } from "../prettier.js";
import { checkFile, STDIN, type CheckedFile } from "../source.js";
import { requiredFormatIfKnown } from "../../project/module-format.js";

export interface ConvertFlags {
  globals: boolean;
  dryRun?: boolean;
  exact?: boolean;
}

type Subject = CheckedFile & { source: Source };

/** Plain JavaScript may run with no build, or be the output of one. A tool loads its config itself. */
function mayRunUnbuilt(file: string): boolean {
  return (
    JAVASCRIPT_FILE.test(file) ||
    (/\.config\.[cm]?ts$/.test(file) && !/(?:^|[\\/])src[\\/]/.test(file))
  );
}

/** Reads the files that may have a call to convert. Returns whether all were free of errors. */
async function read(
  files: string[],
  named: string[],
  options: ConvertFlags,
  report: ConvertReport,
): Promise<[Subject[], boolean]> {
  const subjects: Subject[] = [];
  let scripts = 0;
  let isSound = true;
  for (const [index, file] of files.entries()) {
    report.progress(`Reading ${index + 1}/${files.length}`);
    const mayChange = (code: string): boolean =>
      !mayRunUnbuilt(file) || named.includes(file) || mayUseOwnMacros(code);
    const checked = await checkFile(file, {
      ...options,
      parsesAlso: (code) => MENTIONS_CONSOLE.test(code) && mayChange(code),
    });
    const { code, source, diagnostics, bytes } = checked;
    const hasCalls = MENTIONS_CONSOLE.test(code);
    const isUndecodable = hasCalls && decodeSource(bytes).invalidAt !== undefined;
    if (!mayChange(code)) scripts += Number(hasCalls);
    else if (hasErrors(diagnostics) || isUndecodable) {
      const error = diagnostics.find(({ severity }) => severity === "error");
      report.note(
        error
          ? `${file}:${error.line}:${error.column}: left the file: ${error.message}`
          : `${file}: left the file: it is not valid UTF-8`,
      );
      isSound = false;
    } else if (hasCalls && source)
      subjects.push({
        ...checked,
        source: { ...source, module: requiredFormatIfKnown(realPath(file)) ?? source.module },
      });
  }
  if (scripts > 0)
    report.note(
      `Left the JavaScript files and configs (${scripts}), which may run with no build. To convert one, name it.`,
    );
  return [subjects, isSound];
}

export async function convert(paths: string[], options: ConvertFlags): Promise<number> {
  if (paths.includes(STDIN)) throw new UsageError("convert needs files, not stdin");
  const found = (await Promise.all(paths.map(sourcesAt))).flat();
  // Two links to one file would have it converted twice.
  const files = [...new Map(found.map((file) => [realPath(file), file])).values()];
  const report = new ConvertReport(files.length);
  const [subjects, isSound] = await read(files, paths, options, report);
  let status = isSound ? EXIT_SUCCESS : EXIT_FAILURE;
  const isExact = options.exact ?? false;
  const interceptors = await findInterceptors(subjects.map(({ file }) => file));
  const packages = [...new Set(interceptors.values())];
  if (packages.some((each) => !each.ignoringBrokenPipe)) report.warnOfClosedPipe();
  for (const { grouping, ignoringBrokenPipe } of packages) {
    if (ignoringBrokenPipe)
      report.note(
        `${ignoringBrokenPipe} sets onBrokenPipe. Each program must run that line before it prints.`,
      );
    if (grouping && !isExact)
      report.note(
        `${grouping} uses console.group, which does not indent a macro in a function that it calls.`,
      );
  }
  const configs = new RecordingReader(diskFiles);
  const texts = subjects.map(({ file, code }): [string, string] => [file, code]);
  let done = 0;
  report.progress("Loading types");
  for (const [{ file, code, bytes, source }, types] of new ProjectChecker().withTypes(
    subjects,
    texts,
  )) {
    report.progress(`Converting ${++done}/${subjects.length}`);
    const converter = new Converter(source, {
      typesOf: () => types,
      exact: isExact,
      hasBlindLinter: () => hasBlindLinter(file, configs),
      obstacleTo: (call, passesOneString) =>
        interceptors.get(file)!.obstacleTo(call, passesOneString, isExact),
    });
    const outcomes = converter.calls.map((call) => converter.convert(call));
    const converted = outcomes.filter((each) => "macro" in each);
    try {
      if (converted.length > 0 && !options.dryRun)
        saveFixed({
          file,
          bytes: encodeLike(
            bytes,
            await formatLike(code, applyEdits(code, converter.edits(converted)), file),
          ),
        });
      report.add(
        source,
        converted,
        outcomes.filter((each) => "reason" in each),
      );
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      report.note(`error: ${error.message}`);
      status = EXIT_USAGE;
    }
  }
  report.finish(options.dryRun ?? false);
  return status;
}
