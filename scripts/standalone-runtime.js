// Writes dist/standalone, the runtime that `--standalone` copies: the ESM bundles saved as
// TypeScript, so that a user's compiler emits them, and typed by the declarations beside them.
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import ts from "typescript";

const OUT = "dist/standalone";
/** Each entry's bundle, by its path. That is also the path of its declarations in dist/types. */
const ENTRIES = { index: "index.js", "runtime/index": "runtime.js", "runtime/core": "core.js" };
/** The chunk that the entries share. It loses its hash, so a new release overwrites it. */
const SHARED = "shared";

const declarationsOf = (entry) => `dist/types/${entry}.d.ts`;

function specifier(from, to) {
  return `${path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.)/, "./")}.js`;
}

/** No option of the user's can fail a file that is not checked. */
function write(name, code) {
  const file = `${OUT}/${name}.ts`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `// @ts-nocheck\n${code}`);
}

/**
 * Returns a bundle's code with a type annotation on each export, so that `--declaration` has
 * nothing to infer from the JavaScript.
 */
function annotateExports(bundle, typeOf) {
  const code = fs.readFileSync(bundle, "utf8");
  const { statements } = ts.createSourceFile(bundle, code, ts.ScriptTarget.Latest);
  const list = statements.find(ts.isExportDeclaration);
  const exports = list.exportClause.elements.map(({ name: { text: name }, propertyName }) => {
    const value = propertyName?.text ?? name;
    return `const $${name}: ${typeOf(name)} = ${value};\nexport { $${name} as ${name} };\n`;
  });
  return `${code.slice(0, list.pos)}\n${exports.join("")}`;
}

/** Returns the statements that export an entry's types, including those of its classes. */
function typeExports(program, entry, from) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry)));
  return checker.getExportsOfModule(module).map((symbol) => {
    const { name } = symbol;
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!(target.flags & ts.SymbolFlags.Type)) return "";
    if (!(target.flags & ts.SymbolFlags.Value)) return `export type { ${name} } from "${from}";\n`;
    if (target.declarations.some((each) => each.typeParameters))
      throw new Error(`cannot export the generic class ${name} from the standalone runtime`);
    return `type $${name} = $types.${name};\n`;
  });
}

export function writeStandaloneRuntime() {
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  const program = ts.createProgram(Object.keys(ENTRIES).map(declarationsOf), options);
  // As `.ts` files, because tsc does not copy a `.d.ts` file to a library's output.
  for (const { fileName, text } of program.getSourceFiles()) {
    const name = path.relative("dist/types", fileName).replace(/\.d\.ts$/, "");
    if (!name.startsWith("..")) write(`types/${name}`, text);
  }

  const [chunk, ...others] = globSync("runtime-*.js", { cwd: "dist" });
  if (others.length > 0) throw new Error("expected the runtime's entries to share one chunk");
  write(
    SHARED,
    annotateExports(`dist/${chunk}`, () => "any"),
  );

  for (const [entry, bundle] of Object.entries(ENTRIES)) {
    const types = specifier(entry, `types/${entry}`);
    const code = annotateExports(`dist/${bundle}`, (name) => `typeof $types.${name}`);
    const parts = [
      entry.endsWith("index") ? '/// <reference types="node" />\n' : "",
      `import type * as $types from "${types}";\n`,
      code.replaceAll(`"./${chunk}"`, `"${specifier(entry, SHARED)}"`),
      ...typeExports(program, entry, types),
    ];
    write(entry, parts.join(""));
  }
}
