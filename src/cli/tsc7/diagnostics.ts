// Converts between our diagnostics and those of TypeScript 7.
import { pathFindings } from "../../check/findings.js";
import { ProjectChecker } from "../../check/project-checker.js";
import type { Document } from "../../editor/document.js";
import {
  messageWithHelp,
  numberOf,
  type Diagnostic,
  type Problem,
} from "../../transform/diagnostic.js";
import type { NativeConfig, NativeDiagnostic, Session } from "./api.js";

export const ERROR_CATEGORY = 1;
/** "Property does not exist on type", without and with a suggestion. */
const NO_SUCH_PROPERTY = [2339, 2551];

export function asDiagnostic(
  error: Diagnostic,
  fileName: string,
  { code }: Document,
): NativeDiagnostic {
  const { line, column, endLine, endColumn } = error;
  return {
    fileName,
    pos: error.start,
    end: error.end,
    startPosition: { line: line - 1, character: column - 1 },
    endPosition: { line: endLine - 1, character: endColumn - 1 },
    sourceLines: code
      .split(/\r\n?|\n/)
      .slice(line - 1, endLine)
      .map((text, index) => ({ line: line - 1 + index, text })),
    code: numberOf(error),
    category: ERROR_CATEGORY,
    text: messageWithHelp(error).replaceAll("\n", "\n  "),
  };
}

/**
 * Returns errors in the options as tsc words them, with their places in the config. Only a program
 * that is opened from that file knows those, and it cannot take the command line's options.
 */
export async function placedInConfig(
  errors: NativeDiagnostic[],
  { options: { configFilePath } }: NativeConfig,
  session: Session,
): Promise<NativeDiagnostic[]> {
  if (errors.length === 0 || !configFilePath) return errors;
  const snapshot = await session.createSnapshot({ openProjects: [configFilePath] });
  const placed = await snapshot
    .getConfiguredProject(configFilePath)
    ?.program.getProgramDiagnostics();
  return errors.map((error) => placed?.find(({ text }) => text === error.text) ?? error);
}

export function readsPaths(document: Document): boolean {
  return document.names().some(({ kind }) => kind === "member");
}

/**
 * Returns the properties that a file's paths lack. `errors`, of its expansion, tell whether there are
 * any. Only then is our own checker loaded, to say where, and to suggest a name.
 */
export function pathWarnings(
  errors: NativeDiagnostic[],
  file: string,
  document: Document,
): Problem[] {
  if (!errors.some(({ code, fileName }) => fileName === file && NO_SUCH_PROPERTY.includes(code)))
    return [];
  const source = document.source()!;
  const types = new ProjectChecker().typesOf({ file, source });
  return types ? pathFindings(source).flatMap((check) => check(types.paths) ?? []) : [];
}
