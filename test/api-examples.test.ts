import { globSync } from "tinyglobby";
import path from "node:path";
import { Node, Project, type Symbol } from "ts-morph";
import { expect, test } from "vitest";
import { MACROS } from "../src/transform/macros.js";
import { project, readFile, ROOT } from "./support/folder.js";
import { success, tsc } from "./support/process.js";
import { expand } from "./support/program.js";

const EXAMPLE = /@example\n *\* ```(ts|js|json)\n([^]*?)\n *\* ```/g;

const sources = globSync(["src/**/*.ts", "dist/types/globals/*.d.ts"], { cwd: ROOT });

const examples = sources.flatMap((file) =>
  [...readFile(ROOT, file).matchAll(EXAMPLE)].map(([, language, code], index) => ({
    name: `${file.replace(/\W/g, "-")}-${index + 1}`,
    language,
    code: `${code.replace(/^ *\* ?/gm, "")}\n`,
  })),
);

// The built declarations, since those are what an editor shows.
const declarations = new Project({ compilerOptions: { types: [], lib: ["lib.esnext.d.ts"] } });
const declarationFile = (file) =>
  declarations.addSourceFileAtPath(path.join(ROOT, "dist/types", file));

function exportedValues(file: string) {
  return declarationFile(file)
    .getExportSymbols()
    .map((symbol) => ({ name: symbol.getName(), symbol: symbol.getAliasedSymbol() ?? symbol }))
    .filter(({ symbol }) => symbol.getValueDeclaration());
}

function hasExample(symbol: Symbol) {
  const checker = declarations.getTypeChecker().compilerObject;
  return symbol.compilerSymbol.getJsDocTags(checker).some(({ name }) => name === "example");
}

function withoutExample(values) {
  expect(values).not.toEqual([]);
  return values.filter(({ symbol }) => !hasExample(symbol)).map(({ name }) => name);
}

test("every export of printbang has an example", () => {
  expect(withoutExample(exportedValues("index.d.ts"))).toEqual([]);
});

test("the helpers of printbang/core that a program calls itself have an example", () => {
  const called = exportedValues("runtime/core.d.ts").filter(({ name }) =>
    ["debug", "display", "scanText"].includes(name),
  );
  expect(withoutExample(called)).toEqual([]);
});

test("every member of stdin, stdout and stderr has an example", () => {
  const members = exportedValues("index.d.ts")
    .filter(({ name }) => name.startsWith("std"))
    .flatMap(({ name, symbol }) =>
      symbol
        .getValueDeclarationOrThrow()
        .getType()
        .getProperties()
        .map((member) => ({ name: `${name}.${member.getName()}`, symbol: member })),
    );
  expect(withoutExample(members)).toEqual([]);
});

test.each(["common", "index", "strict"])("every global in %s.d.ts has an example", (name) => {
  const statements = declarationFile(`globals/${name}.d.ts`).getModules()[0].getStatements();
  const missing = statements.filter(
    (each) => !(Node.isJSDocable(each) && each.getText(true).includes("@example")),
  );
  expect(missing.map((each) => each.getText())).toEqual([]);
});

test.each(["index", "strict"])(
  "globals/%s.d.ts declares the macros that need no import",
  (name) => {
    const declared = [name, "common"].flatMap((file) =>
      declarationFile(`globals/${file}.d.ts`)
        .getText()
        .match(/(?<=^ {2}(?:const|function) )\w+/gm),
    );
    const wanted = [...MACROS.values()].filter((macro) => !macro.needsImport);
    expect(new Set(declared)).toEqual(new Set(wanted.map((macro) => macro.name)));
  },
);

test("every example is a fenced block, so that none goes unchecked", () => {
  const tags = sources.flatMap((file) => readFile(ROOT, file).match(/@example/g) ?? []);
  expect(examples).toHaveLength(tags.length);
});

test("every example expands with no diagnostic, and type-checks before and after", async () => {
  const files = examples.flatMap(({ name, language, code }) => {
    // Config files, which have no macro.
    if (language !== "ts") return [[`${name}.${language}`, code]];
    const module = `${code}export {};\n`;
    return [
      [`${name}.ts`, module],
      [`${name}.expanded.ts`, expand(module, `${name}.ts`)],
    ];
  });
  const compilerOptions = {
    strict: true,
    noEmit: true,
    checkJs: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: ["node", "printbang/globals"],
    paths: {
      "ts-morph": [path.join(ROOT, "node_modules/ts-morph/lib/ts-morph.d.ts")],
      esbuild: [path.join(ROOT, "node_modules/esbuild/lib/main.d.ts")],
    },
  };
  const dir = project({
    ...Object.fromEntries(files),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*", "src-*.json"] }),
    "bun.d.ts": 'declare module "bun";',
    "package.json": '{ "type": "module" }',
  });
  expect(await tsc(dir)).toEqual(success());
});
