// Writes the declarations of `printbang/globals` and `printbang/globals/strict`. Each global gets
// its macro's doc comment from src/index.ts, since an editor does not follow `typeof` to find one.
import fs from "node:fs";

const FOLDER = "dist/types/globals";

/** The DOM, Bun and Deno declare these two as functions, and only overloads merge with a function. */
const OVERLOADS = {
  print: ["(format: string | TemplateStringsArray, ...args: unknown[]): void"],
  prompt: [
    // First, so that a plain `prompt("…", "default")` keeps the host's result type.
    "(message?: string, fallback?: string): string | null",
    "(format: string | TemplateStringsArray, ...args: unknown[]): void",
  ],
};

/** The globals that no host declares. Any later macro counts only when imported, so none is added. */
// prettier-ignore
const COMMON = [
  "println", "eprint", "eprintln", "eprompt", "input", "tryInput", "read", "tryRead", "flush",
  "write", "writeln", "format", "dbg",
];

export const GLOBALS = [...Object.keys(OVERLOADS), ...COMMON];

const DOCUMENTED_CONSTANT = /^(\/\*\*\n(?: \*.*\n)+)export const (\w+):/gm;
const EXAMPLE_IMPORT = /^ \* import \{ (.*) \} from "printbang";\n \*\n/m;

/** Takes the globals out of the import in a comment's example. */
function withoutImportedGlobals(comment) {
  return comment.replace(EXAMPLE_IMPORT, (line, names) => {
    const others = names.split(", ").filter((name) => !GLOBALS.includes(name));
    return others.length > 0 ? line.replace(names, others.join(", ")) : "";
  });
}

function writeFile(name, imports, declarations) {
  const body = declarations.join("\n").replace(/^/gm, "  ");
  fs.writeFileSync(
    `${FOLDER}/${name}.d.ts`,
    `${imports.join("\n")}\n\ndeclare global {\n${body}\n}\n`,
  );
}

export function writeGlobals() {
  // Git on Windows may check the source out with CRLF.
  const source = fs.readFileSync("src/index.ts", "utf8").replaceAll("\r\n", "\n");
  const found = source.matchAll(DOCUMENTED_CONSTANT);
  const comments = new Map([...found].map(([, comment, name]) => [name, comment]));
  const commentOf = (name) => withoutImportedGlobals(comments.get(name));
  const asConstant = (name) => `${commentOf(name)}const ${name}: typeof macros.${name};`;
  const asFunctions = (name) =>
    OVERLOADS[name].map((signature) => `${commentOf(name)}function ${name}${signature};`);

  const importMacros = 'import type * as macros from "../index.js";';
  const importCommon = 'import "./common.js";';
  fs.mkdirSync(FOLDER);
  writeFile("common", [importMacros], COMMON.map(asConstant));
  writeFile("index", [importCommon], Object.keys(OVERLOADS).flatMap(asFunctions));
  // For projects in which nothing else declares `print` and `prompt`.
  writeFile("strict", [importMacros, importCommon], Object.keys(OVERLOADS).map(asConstant));
}
