// Builds a tsserver plugin from features, each of which wraps methods of the language service.
import path from "node:path";
import type { TS } from "../../transform/compiler.js";
import type { FileReader } from "../../transform/types/files.js";
import { diskFiles } from "../../project/disk-files.js";
import { Document } from "../document.js";
import { workspaceOf, type Workspace } from "../formats/references.js";
import { requiredFormatIfKnown } from "../../project/module-format.js";

type Service = TS.LanguageService;

/** The parts of tsserver's `PluginCreateInfo` that we use. */
export interface PluginInfo {
  languageService: Service;
  languageServiceHost: TS.LanguageServiceHost;
  project: { projectService: { logger: { info(message: string): void } } };
  config: { globals?: boolean };
}

export interface PluginContext {
  /** TypeScript's service, without the plugin's changes. */
  service: Service;
  host: TS.LanguageServiceHost;
  documentOf: (file: string) => Document;
  workspace: Workspace;
  /** TypeScript's own tree for the file. */
  sourceFileOf(file: string): TS.SourceFile | undefined;
  /**
   * Wraps a method so that its result passes through `amend`. If that throws, the error is logged
   * and the original result is returned.
   */
  decorate<Name extends keyof Service>(
    name: Name,
    amend: Service[Name] extends (...args: infer Args) => infer Result
      ? (original: Result, ...args: Args) => Result
      : never,
  ): void;
}

/** Installs one editor feature, by calling `decorate`. */
type Feature = (context: PluginContext) => void;

/** The size of the least-recently-used cache: enough for the files that are open side by side. */
const MAX_CACHED_DOCUMENTS = 8;

function documentCache({
  languageService: service,
  languageServiceHost: host,
  config,
}: PluginInfo): (file: string) => Document {
  // The program has the text of each unsaved buffer.
  const files: FileReader = {
    ...diskFiles,
    readFile: (file) => service.getProgram()?.getSourceFile(file)?.text ?? diskFiles.readFile(file),
  };
  const documents = new Map<string, Document>();
  return (file) => {
    const snapshot = host.getScriptSnapshot(file);
    const code = snapshot?.getText(0, snapshot.getLength()) ?? "";
    let document = documents.get(file);
    if (document?.code !== code || document.isStale()) {
      const filename = path.relative(host.getCurrentDirectory(), file);
      document = new Document(code, {
        filename,
        path: file,
        files,
        compilerOptions: host.getCompilationSettings(),
        module: requiredFormatIfKnown(file),
        globals: config.globals,
      });
    }
    documents.delete(file);
    documents.set(file, document);
    if (documents.size > MAX_CACHED_DOCUMENTS) documents.delete(documents.keys().next().value!);
    return document;
  };
}

/** Marks a project that the VS Code extension serves. Its plugin is another bundle than this one. */
const HAS_EXTENSION = Symbol.for("printbang.vscode");

/**
 * Returns the factory that tsserver expects a plugin's module to export. Where the extension's
 * plugin is loaded too, the one from a tsconfig does nothing, or all would show twice.
 */
export function createPlugin(
  features: Feature[],
  isExtension: boolean = false,
): () => { create(info: PluginInfo): Service } {
  const create = (info: PluginInfo): Service => {
    if (isExtension) Reflect.set(info.project, HAS_EXTENSION, true);
    const service = info.languageService;
    const decorated = { ...service };
    const methods = decorated as unknown as Record<string, (...args: unknown[]) => unknown>;
    const documentOf = documentCache(info);
    const context: PluginContext = {
      service,
      host: info.languageServiceHost,
      documentOf,
      workspace: workspaceOf(() => service.getProgram(), documentOf),
      sourceFileOf: (file) => service.getProgram()?.getSourceFile(file),
      decorate(name, amend) {
        const method = methods[name]!;
        methods[name] = (...args) => {
          const original = method.apply(service, args);
          // Checked at each call, since the extension's plugin loads after a tsconfig's.
          if (!isExtension && HAS_EXTENSION in info.project) return original;
          try {
            return (amend as (...args: unknown[]) => unknown)(original, ...args);
          } catch (error) {
            info.project.projectService.logger.info(`printbang: ${(error as Error).stack}`);
            return original;
          }
        };
      },
    };
    for (const feature of features) feature(context);
    return decorated;
  };
  return () => ({ create });
}
