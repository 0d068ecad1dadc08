// Whether a file is an ES module or CommonJS, as far as its name and its project's configs say.
import path from "node:path";
import { formatOfExtension, languageOf, type ModuleFormat } from "../transform/language.js";
import { absolutePath } from "../transform/project/paths.js";
import { RecordingReader, type FileReader } from "../transform/types/files.js";
import { findUp, readManifest } from "./config-files.js";
import { diskFiles } from "./disk-files.js";
import { compilerOptionsFor } from "./tsconfig.js";

/** Returns the `type` of a package.json, if it has a valid one. */
function formatIn(manifest: string, files?: FileReader): ModuleFormat | undefined {
  const { type } = readManifest(manifest, files);
  return type === "module" || type === "commonjs" ? type : undefined;
}

const knownFormats = new Map<string, ModuleFormat | undefined>();

/** Returns the `type` of the package.json that governs `folder`. Results are cached. */
export function packageFormat(folder: string): ModuleFormat | undefined {
  const manifest = findUp(folder, "package.json");
  if (!manifest) return undefined;
  if (!knownFormats.has(manifest)) knownFormats.set(manifest, formatIn(manifest));
  return knownFormats.get(manifest);
}

/** Returns the format that a file's extension sets, or else the one that its package.json sets. */
export function declaredFormat(file: string): ModuleFormat | undefined {
  return formatOfExtension(file) ?? packageFormat(path.dirname(file));
}

/**
 * {@link declaredFormat} for a process that outlives an edit. That one reads each package.json once,
 * as Node does, and this reads it anew through `files`.
 */
export function currentFormat(
  file: string,
  files: RecordingReader = new RecordingReader(diskFiles),
): ModuleFormat | undefined {
  const ofExtension = formatOfExtension(file);
  if (ofExtension) return ofExtension;
  const manifest = files.findUp(absolutePath(process.cwd(), file), "package.json");
  return manifest ? formatIn(manifest, files) : undefined;
}

/**
 * Returns the format in which an expansion must be written if it is saved in the project.
 * Returns undefined for most TypeScript, whose compiler turns an `import` into what is needed.
 */
export function requiredFormat(file: string): ModuleFormat | undefined {
  const forNode = (): ModuleFormat => currentFormat(file) ?? "commonjs";
  if (languageOf(file) === "js") return forNode();
  const { verbatimModuleSyntax, module = "" } = compilerOptionsFor(file);
  if (!verbatimModuleSyntax) return undefined;
  if (/^node/i.test(module)) return forNode();
  return /^commonjs$/i.test(module) ? (formatOfExtension(file) ?? "commonjs") : undefined;
}

/**
 * {@link requiredFormat} for editors, which must not throw. Returns undefined for an unsaved
 * buffer, and while a config is half typed.
 */
export function requiredFormatIfKnown(file: string): ModuleFormat | undefined {
  try {
    return path.isAbsolute(file) ? requiredFormat(file) : undefined;
  } catch {
    return undefined;
  }
}
