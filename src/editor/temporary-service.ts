// A short-lived TypeScript language service, for queries on text that the editor's service does not
// hold.
import { ts, type TS } from "../transform/compiler.js";

/**
 * Calls `ask` with a service that holds only `files` (text by path), then disposes of the service.
 */
export function withTemporaryService<T>(
  files: ReadonlyMap<string, string>,
  host: Partial<TS.LanguageServiceHost>,
  ask: (service: TS.LanguageService) => T,
): T {
  const options = { ...host.getCompilationSettings?.(), noLib: true, types: [] };
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => [...files.keys()],
    getScriptVersion: () => "",
    getScriptSnapshot: (name) =>
      files.has(name) ? ts.ScriptSnapshot.fromString(files.get(name)!) : undefined,
    getCurrentDirectory: () => host.getCurrentDirectory?.() ?? "/",
    getNewLine: () => host.getNewLine?.() ?? "\n",
    getDefaultLibFileName: () => "lib.d.ts",
    useCaseSensitiveFileNames: () => host.useCaseSensitiveFileNames?.() ?? true,
    fileExists: (name) => files.has(name) || (host.fileExists?.(name) ?? false),
    readFile: (name) => files.get(name) ?? host.readFile?.(name),
  });
  try {
    return ask(service);
  } finally {
    service.dispose();
  }
}
