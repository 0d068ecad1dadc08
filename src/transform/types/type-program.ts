// Builds the TypeScript program that works out the type arguments of one file.
import { ts, type TS } from "../compiler.js";
import {
  hasLibs,
  LIB_FOLDER,
  MINIMAL_LIB,
  NODE_TYPES,
  PACKAGE_TYPES,
} from "./built-in-declarations.js";
import { absolutePath, folderOf, RecordingReader, type FileReader } from "./files.js";
import { ModuleResolver } from "./module-resolver.js";
import { NeededImports } from "./needed-imports.js";
import { SourceFiles } from "./source-files.js";

export interface ProgramInput {
  filename: string;
  files?: FileReader | undefined;
  path?: string | undefined;
  compilerOptions?: object | undefined;
}

/**
 * How much a program holds. Each takes several times as long to load as the one before.
 * - `"minimal"`: the imports that the types need, and the minimal library.
 * - `"library"`: the same with TypeScript's real library.
 * - `"project"`: every import, the project's global declarations and its `@types`.
 */
export type Extent = "minimal" | "library" | "project";

const STANDARD_LIB = "lib.es2023.d.ts";

/** Returns the node of `file` that has the range of `node`, which is in another parse of its text. */
export function sameNodeIn<Node extends TS.Node>(file: TS.SourceFile, node: Node): Node {
  const covers = ({ pos, end }: TS.ReadonlyTextRange): boolean =>
    pos <= node.pos && node.end <= end;
  let found: TS.Node = file;
  while (found.kind !== node.kind || found.pos !== node.pos || found.end !== node.end)
    found = found.forEachChild((child) => (covers(child) ? child : undefined))!;
  return found as Node;
}

/** The checker for one file. It starts as small as its types allow, and can be extended. */
export class TypeProgram {
  readonly reader: RecordingReader;
  readonly resolver: ModuleResolver;
  readonly root: TS.SourceFile;
  checker!: TS.TypeChecker;
  private program!: TS.Program;
  private extent!: Extent;
  private readonly files: SourceFiles;
  private readonly needed: NeededImports;

  /** `types` are the type arguments in `own`, the macro's file. */
  constructor(own: TS.SourceFile, types: TS.TypeNode[], input: ProgramInput) {
    const reader = (this.reader = new RecordingReader(input.files));
    const path = reader.realpath(
      absolutePath(reader.getCurrentDirectory(), input.path ?? input.filename),
    );
    this.resolver = new ModuleResolver(
      reader,
      path,
      input.compilerOptions as TS.CompilerOptions | undefined,
    );
    this.files = new SourceFiles(reader, path, own);
    this.root = this.files.root;
    const nodes = types.map((type) => sameNodeIn(this.root, type));
    const needed = (this.needed = new NeededImports(nodes, this.files, this.resolver));
    this.build(needed.needsLibrary && hasLibs() ? "library" : "minimal");
    const isMissing = ([name, meaning]: [string, TS.SymbolFlags]): boolean =>
      !this.checker.resolveName(name, undefined, meaning, false);
    // A name that is missing here would silently count as `any` in a conditional type.
    if (needed.hasUnresolvedImport || [...needed.globals].some(isMissing)) this.extendTo("project");
  }

  sourceFile(path: string): TS.SourceFile | undefined {
    return this.program.getSourceFile(path);
  }

  /** Loads more declarations, and returns whether there were any more. */
  extend(): boolean {
    return this.extendTo(this.extent === "minimal" ? "library" : "project");
  }

  private extendTo(extent: Extent): boolean {
    const isPossible = (extent !== "project" || this.reader.canRead) && hasLibs();
    if (extent === this.extent || !isPossible) return false;
    this.build(extent);
    return true;
  }

  private build(extent: Extent): void {
    const { resolver, root } = this;
    const isWhole = extent === "project";
    const own = isWhole ? resolver.options : {};
    const options: TS.CompilerOptions = {
      // Without `strict`, `Int | undefined` would be `Int`, and a `?` would leave no trace.
      strict: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.Preserve,
      allowJs: true,
      allowNonTsExtensions: true,
      resolveJsonModule: true,
      libReplacement: false,
      noEmit: true,
      ...(extent === "minimal" ? { noLib: true } : { lib: [STANDARD_LIB, ...(own.lib ?? [])] }),
      types: isWhole ? (own.types ?? ["node"]) : [],
      ...(own.typeRoots && { typeRoots: own.typeRoots }),
    };
    const rootNames = [
      ...(extent === "minimal" ? [MINIMAL_LIB] : []),
      PACKAGE_TYPES,
      ...(isWhole ? resolver.ambientFiles() : []),
      NODE_TYPES,
      root.fileName,
    ];
    this.program = ts.createProgram(rootNames, options, this.hostFor(isWhole));
    this.checker = this.program.getTypeChecker();
    this.extent = extent;
  }

  private hostFor(isWhole: boolean): TS.CompilerHost {
    const { reader, resolver, needed, files, root } = this;
    return {
      readFile: reader.readFile,
      fileExists: reader.fileExists,
      realpath: reader.realpath,
      getCurrentDirectory: () => folderOf((isWhole && resolver.configPath) || root.fileName),
      getSourceFile: (path) => files.get(path),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${STANDARD_LIB}`,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile() {},
      resolveModuleNameLiterals: (literals, path, _reference, _options, importer) =>
        literals.map(({ text }) => ({
          resolvedModule:
            isWhole || needed.has(importer, text) ? resolver.resolve(text, path) : undefined,
        })),
      ...(!isWhole && {
        resolveTypeReferenceDirectiveReferences: (names) =>
          names.map(() => ({ resolvedTypeReferenceDirective: undefined })),
      }),
    };
  }
}
