// Points an output's imports of the package at the copy of the runtime, and finds them again.
import path from "node:path";
import { loadWithCodeCache } from "../../project/code-cache.js";
import { loadCompiler, ts, walk, type TS } from "../../transform/compiler.js";
import { CORE, PACKAGE, RUNTIME } from "../../transform/macros.js";
import { applyEdits } from "../../transform/text.js";

/** The folder in the output that takes the package's place. */
export const RUNTIME_FOLDER = "printbang-runtime";
/** The folder in that, for the copy which is TypeScript. */
export const TYPESCRIPT_FOLDER = "typescript";

const SPECIFIERS = { index: PACKAGE, runtime: RUNTIME, core: CORE };
export type RuntimeEntry = keyof typeof SPECIFIERS;

const GLOBALS_REFERENCE =
  /^\/\/\/\s*<reference\s+types=["']printbang\/globals[^"']*["']\s*\/>.*\r?\n?/gm;
const REDIRECTED = String.raw`([./]+${RUNTIME_FOLDER})/(${TYPESCRIPT_FOLDER}/)?(index|runtime|core)(\.[cm]?[jt]s)`;

function entryFor(specifier: string): string | undefined {
  if (specifier.startsWith(`${PACKAGE}/globals`)) return "index";
  return Object.entries(SPECIFIERS).find(([, each]) => each === specifier)?.[0];
}

/**
 * Points a file's imports of the package at the copy. `file` is relative to the output's root, and
 * `nameOf` gives an entry's file in the runtime's folder.
 */
export function redirectImports(
  code: string,
  file: string,
  nameOf: (entry: string) => string,
): string {
  if (!code.includes(PACKAGE)) return code;
  const root = path.posix
    .relative(path.posix.dirname(file), RUNTIME_FOLDER)
    .replace(/^(?!\.)/, "./");
  const { importedFiles } = loadCompiler(loadWithCodeCache).preProcessFile(code, true, true);
  const edits = importedFiles.flatMap(({ fileName, pos }) => {
    const entry = entryFor(fileName);
    const start = code.indexOf(fileName, pos);
    return entry
      ? { start, end: start + fileName.length, newText: `${root}/${nameOf(entry)}` }
      : [];
  });
  const redirected = applyEdits(code, edits);
  return /\.[cm]?tsx?$/i.test(file) ? redirected.replace(GLOBALS_REFERENCE, "") : redirected;
}

/** Undoes `redirectImports`. */
export function restoreImports(code: string): string {
  return code.replace(
    new RegExp(`(?<=["'])${REDIRECTED}(?=["'])`, "g"),
    (_, _folder, _language, entry: RuntimeEntry) => SPECIFIERS[entry],
  );
}

interface RuntimeImport {
  /** The runtime's folder, as an absolute path. */
  folder: string;
  entry: RuntimeEntry;
  extension: string;
  isTypeScript: boolean;
  /** Undefined if any export may be used. */
  names: string[] | undefined;
}

/** The properties that are read from the variable `name`, if it is used in no other way. */
function membersOf(name: TS.Identifier): string[] | undefined {
  const members: (string | undefined)[] = [];
  walk(name.getSourceFile(), (node) => {
    if (!ts.isIdentifier(node) || node.text !== name.text || node === name) return;
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent)) members.push(parent.name.text);
    else members.push(ts.isQualifiedName(parent) ? parent.right.text : undefined);
  });
  return members.every((each) => each !== undefined) ? members : undefined;
}

function namesIn(node: TS.Node | undefined): string[] | undefined {
  if (!node) return undefined;
  if (ts.isIdentifier(node)) return membersOf(node);
  if (ts.isNamespaceImport(node)) return membersOf(node.name);
  if (!ts.isNamedImports(node) && !ts.isNamedExports(node) && !ts.isObjectBindingPattern(node))
    return undefined;
  const names = node.elements.map((each) =>
    (each.propertyName ?? each).getText().split(/\s+/).at(-1)!,
  );
  return names.every((each) => /^\w+$/.test(each)) && !node.getText().includes("=")
    ? names
    : undefined;
}

/** The exports that one `import`, `export`, `require` or `import()` takes. */
function namesTakenBy({ parent }: TS.Node): string[] | undefined {
  if (ts.isImportDeclaration(parent))
    return parent.importClause ? namesIn(parent.importClause.namedBindings) : [];
  if (ts.isExportDeclaration(parent)) return namesIn(parent.exportClause);
  if (ts.isExternalModuleReference(parent)) return namesIn(parent.parent.name);
  let user = parent.parent;
  if (ts.isImportTypeNode(user) && user.qualifier) return user.qualifier.getText().split(".", 1);
  // The type in `require("…") as typeof import("…")` takes nothing itself.
  if (ts.isImportTypeNode(user) && ts.isAsExpression(user.parent)) return [];
  while (ts.isAwaitExpression(user) || ts.isAsExpression(user)) user = user.parent;
  if (ts.isExpressionStatement(user)) return [];
  return ts.isVariableDeclaration(user) ? namesIn(user.name) : undefined;
}

/** Returns a file's imports of a copy of the runtime, and whether the file is an ES module. */
export function runtimeImportsOf(
  code: string,
  file: string,
): { imports: RuntimeImport[]; isModule: boolean } {
  const tree = loadCompiler(loadWithCodeCache).createSourceFile(
    file,
    code,
    ts.ScriptTarget.Latest,
    true,
  );
  const pattern = new RegExp(`^${REDIRECTED}$`);
  const imports: RuntimeImport[] = [];
  walk(tree, (node) => {
    const [, folder, language, entry, extension] =
      (ts.isStringLiteralLike(node) && pattern.exec(node.text)) || [];
    if (folder)
      imports.push({
        folder: path.resolve(file, "..", folder),
        entry: entry as RuntimeEntry,
        extension: extension!,
        isTypeScript: Boolean(language),
        names: namesTakenBy(node),
      });
  });
  return { imports, isModule: ts.isExternalModule(tree) };
}
