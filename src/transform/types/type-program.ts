// Builds the TypeScript program that works out the type arguments of one file.
import { EMPTY_HOST, ts, type TS } from "../compiler.js";
import { absolutePath, folderOf } from "../project/paths.js";
import { projectOf, sourcesOf } from "../project/sources.js";
import { ModuleResolver } from "../project/module-resolver.js";
import type { Project } from "../project/project.js";
import {
  hasLibs,
  isBuiltIn,
  LIB_FOLDER,
  MINIMAL_LIB,
  NODE_TYPES,
  PACKAGE_TYPES,
} from "./built-in-declarations.js";
import { RecordingReader, type FileReader } from "./files.js";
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

const DECLARED_NAME =
  /(?<=\b(?:interface|type|class|enum|namespace|var|let|const|function)\s+)[\w$]+/g;

const STANDARD_LIB = "lib.es2023.d.ts";

/** The options of a project that bear on what a type is, or on where `types` are found. */
const TYPE_OPTIONS = [
  "strict",
  "strictNullChecks",
  "strictFunctionTypes",
  "strictBindCallApply",
  "strictBuiltinIteratorReturn",
  "noImplicitAny",
  "noImplicitThis",
  "exactOptionalPropertyTypes",
  "noUncheckedIndexedAccess",
  "allowArbitraryExtensions",
  "moduleResolution",
  "customConditions",
  "typeRoots",
];

/** Whether `file` declares one of `names` as a global. */
function declaresAny(file: TS.SourceFile, names: ReadonlyMap<string, unknown>): boolean {
  const scopes = ts.isExternalModule(file)
    ? file.statements.filter(ts.isModuleDeclaration).filter(({ name }) => name.text === "global")
    : [file];
  const words = scopes.flatMap((scope) => scope.getText().match(DECLARED_NAME) ?? []);
  return words.some((word) => names.has(word));
}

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
  private readonly project: Project;
  private strictChecker: TS.TypeChecker | undefined;
  private readonly files: SourceFiles;
  private readonly needed: NeededImports;

  /** `types` are the type arguments in `own`, the macro's file. */
  constructor(own: TS.SourceFile, types: TS.TypeNode[], input: ProgramInput) {
    const reader = (this.reader = new RecordingReader(input.files));
    const path = reader.realpath(
      absolutePath(reader.getCurrentDirectory(), input.path ?? input.filename),
    );
    this.project = projectOf(path, reader, input.compilerOptions as TS.CompilerOptions | undefined);
    this.resolver = new ModuleResolver(this.project);
    this.files = new SourceFiles(reader, this.resolver, path, own);
    this.root = this.files.root;
    const nodes = types.map((type) => sameNodeIn(this.root, type));
    const needed = (this.needed = new NeededImports(nodes, this.files, this.resolver));
    const ambient = needed.isOpen ? this.ambientFiles() : [];
    needed.addAugmentations(ambient);
    const usesOwnGlobal = ambient.some((file) => declaresAny(file, needed.globals));
    if ((needed.needsAmbientModule || usesOwnGlobal) && this.extendTo("project")) return;
    this.build(needed.needsLibrary && hasLibs() ? "library" : "minimal");
    const isFromLibrary = ([name, meaning]: [string, TS.SymbolFlags]): boolean =>
      this.checker
        .resolveName(name, undefined, meaning, false)
        ?.declarations?.every((each) => isBuiltIn(each.getSourceFile().fileName)) ?? false;
    // A missing name would silently count as `any`, and any file may add to one that is not ours.
    if (![...needed.globals].every(isFromLibrary)) this.extendTo("project");
  }

  /** A checker that sees `null` in a union, which `checker` does not without `strictNullChecks`. */
  get nullChecker(): TS.TypeChecker {
    const { strict = true, strictNullChecks = strict } = this.project.options;
    if (strictNullChecks) return this.checker;
    this.strictChecker ??= this.programOf(this.extent, { strictNullChecks: true }).getTypeChecker();
    return this.strictChecker;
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

  private ambientFiles(): TS.SourceFile[] {
    return sourcesOf(this.project).ambient.flatMap((path) => this.files.get(path) ?? []);
  }

  private build(extent: Extent): void {
    this.program = this.programOf(extent);
    this.checker = this.program.getTypeChecker();
    this.strictChecker = undefined;
    this.extent = extent;
  }

  private programOf(extent: Extent, overrides: TS.CompilerOptions = {}): TS.Program {
    const { project, needed, root } = this;
    const isWhole = extent === "project";
    const own = project.options;
    const options: TS.CompilerOptions = {
      ...Object.fromEntries(TYPE_OPTIONS.map((name) => [name, own[name]])),
      ...overrides,
      target: ts.ScriptTarget.ESNext,
      module: own.module ?? ts.ModuleKind.ESNext,
      jsx: ts.JsxEmit.Preserve,
      allowJs: true,
      allowNonTsExtensions: true,
      resolveJsonModule: true,
      libReplacement: false,
      noEmit: true,
      ...(extent === "minimal"
        ? { noLib: true }
        : { lib: [STANDARD_LIB, ...((isWhole && own.lib) || [])] }),
      types: isWhole ? project.typePackages() : [],
    };
    const rootNames = [
      ...(extent === "minimal" ? [MINIMAL_LIB] : []),
      PACKAGE_TYPES,
      ...(isWhole
        ? sourcesOf(project).ambient
        : [...needed.augmenters].map((each) => each.fileName)),
      NODE_TYPES,
      root.fileName,
    ];
    return ts.createProgram(rootNames, options, this.hostFor(isWhole));
  }

  private hostFor(isWhole: boolean): TS.CompilerHost {
    const { project, resolver, needed, files, root } = this;
    return {
      ...EMPTY_HOST,
      ...project.host,
      getCurrentDirectory: () => folderOf((isWhole && resolver.configPath) || root.fileName),
      getSourceFile(path) {
        const file = files.get(path);
        // Projects share the trees, and may differ in this.
        if (file && !isBuiltIn(path))
          file.impliedNodeFormat = resolver.formatOf(path).impliedNodeFormat;
        return file;
      },
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${STANDARD_LIB}`,
      resolveModuleNameLiterals: (literals, path, _reference, _options, importer) =>
        literals.map((literal) => ({
          resolvedModule:
            isWhole || needed.has(importer, literal.text)
              ? resolver.resolve(literal.text, path, literal)
              : undefined,
        })),
      ...(!isWhole && {
        resolveTypeReferenceDirectiveReferences: (names) =>
          names.map(() => ({ resolvedTypeReferenceDirective: undefined })),
      }),
    };
  }
}
