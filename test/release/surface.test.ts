import path from "node:path";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { readFile, ROOT } from "../support/folder.js";
import { must } from "../support/install.js";
import { checkoutOf, cliOf, projectOn, RELEASES } from "./releases.js";

const entriesOf = (root) => JSON.parse(readFile(root, "package.json")).exports;

/** Each declared export, with its public members. */
function declared(root: string) {
  const files = Object.entries(entriesOf(root)).flatMap(([entry, { import: esm }]) =>
    esm ? [[entry, path.join(root, esm.types)]] : [],
  );
  const program = ts.createProgram(
    files.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.esnext.d.ts"] },
  );
  const checker = program.getTypeChecker();
  const isPublic = ({ valueDeclaration: node }) =>
    node?.getSourceFile().fileName.startsWith(path.join(root, "dist")) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  return files.flatMap(([entry, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!);
    return (module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      const members = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)]
        .flatMap((type) => type.getProperties().filter(isPublic))
        .map(({ name }) => `.${name.replace(/@\d+$/, "")}`);
      return ["", ...members].map((member) => `${entry} ${exported.name}${member}`);
    });
  });
}

/** Each export that loads, by `import` and by `require`. */
async function loaded(root: string) {
  const names = Object.keys(entriesOf(root)).filter((name) => !/register|json/.test(name));
  const script = `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    for (const name of ${JSON.stringify(names.map((name) => `printbang${name.slice(1)}`))}) {
      for (const key of Object.keys(await import(name))) console.log("import", name, key);
      for (const key of Object.keys(require(name))) console.log("require", name, key);
    }`;
  const cwd = projectOn(root, { "list.js": script });
  return (await must([process.execPath, "list.js"], { cwd })).trim().split("\n");
}

async function flags(root: string) {
  const commands = (await must(cliOf(root, "--help")))
    .split("Commands:")[1]
    .match(/(?<=^ {2})\w+/gm)!;
  const found: string[] = [];
  for (const command of commands.filter((name) => name !== "help")) {
    const help = await must(cliOf(root, command, "--help"));
    found.push(...help.match(/--[\w-]+/g)!.map((flag) => `${command} ${flag}`));
  }
  return found;
}

function variables(root: string) {
  return globSync("dist/*.{js,cjs}", { cwd: root }).flatMap(
    (file) => readFile(root, file).match(/\b(?:PRINTBANG_|XDG_|LOCALAPP|NO_COL)[A-Z_]+/g) ?? [],
  );
}

function testSurface(commit: string) {
  test.each([
    ["entry point", (root) => Object.keys(entriesOf(root))],
    ["type or method", declared],
    ["export", loaded],
    ["command or flag", flags],
    ["environment variable", variables],
  ])("no %s is gone", async (_, list) => {
    const [then, today] = await Promise.all([checkoutOf(commit), ROOT].map(list));
    expect(then.length).toBeGreaterThan(3);
    expect(then.filter((name) => !today.includes(name))).toEqual([]);
  });
}

describe.each(RELEASES)("the surface of release %s", (commit) => testSurface(commit));
