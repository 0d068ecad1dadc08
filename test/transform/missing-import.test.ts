// `ask!`, `scan!` and `tryScan!` with no import: a warning, and then an error that names the import.
import path from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { MACROS } from "../../src/transform/macros.js";
import { project, readFile, ROOT, writeFiles } from "../support/folder.js";
import { printbang, run } from "../support/process.js";
import { evaluatePlain, stripTypes } from "../support/program.js";

const NAMES = [...MACROS.values()].filter((each) => each.needsImport).map((each) => each.name);
const MANIFEST = { "package.json": '{ "type": "module" }' };

function errorFor(name) {
  return `\`${name}!\` is a macro only when it is imported: add \`import { ${name} } from "printbang";\``;
}

describe.each(NAMES)("%s", (name) => {
  test.each([
    'NAME!("a")',
    'let a = 1\nNAME!<number>("a")',
    'let a = 1\nimport { println } from "printbang";\nNAME!("a"); println!()',
    'println!("a")\nNAME!`a`',
    'println!("{}", (NAME)!("a"))',
    'if (false) NAME!("a"); else (NAME!)("b")',
    'const ReferenceError = 1; dbg!(NAME!(format!("{}", 1)))',
  ])("%j throws the warning's words", (template) => {
    const { code, diagnostics } = transform(template.replaceAll("NAME", name));
    expect(diagnostics[0]).toMatchObject({ code: "missing-import", severity: "warning" });
    expect(() => evaluatePlain(code)).toThrow(new ReferenceError(errorFor(name)));
    expect(transform(code).code).toBe(code);
  });

  test("a global of the program's own is called", () => {
    const { code } = transform(`
      globalThis.${name} = (text) => text + "!"
      ${name}!("unused")
      export const value = ${name}!("a");
      delete globalThis.${name};
      if (!value) ${name}!("never reached");`);
    expect(evaluatePlain(code).value.value).toBe("a!");
  });

  test("JavaScript gets the error too, in place of a syntax error", () => {
    const { code } = transform(`${name}!<string[]>("a");`, { filename: "main.js" });
    expect(new Function(code)).toThrow(errorFor(name));
  });
});

function runPlain(cwd, code) {
  writeFiles(cwd, { "plain.js": stripTypes(code, "esm") });
  return run([process.execPath, "plain.js"], { cwd });
}

const RUNNERS = {
  async "printbang expand"(cwd) {
    return runPlain(cwd, (await printbang(["expand", "main.ts"], { cwd })).stdout);
  },
  async "printbang build"(cwd) {
    writeFiles(cwd, { "src/main.ts": readFile(cwd, "main.ts") });
    await printbang(["build", "src", "--out-dir", "out"], { cwd });
    return runPlain(cwd, readFile(cwd, "out/main.ts"));
  },
  "printbang run": (cwd) => printbang(["run", "main.ts"], { cwd }),
  "the loader": (cwd) =>
    run([process.execPath, "--import", "printbang/register", "main.ts"], { cwd }),
  async "a bundler plugin"(cwd) {
    const { default: plugin } = await import(path.join(ROOT, "dist/esbuild.js"));
    const options = { bundle: true, format: "esm", platform: "node", logLevel: "silent" };
    const files = { absWorkingDir: cwd, entryPoints: ["main.ts"], outfile: "out.js" };
    await build({ ...options, ...files, plugins: [plugin()] });
    return run([process.execPath, "out.js"], { cwd });
  },
};

describe.each(Object.keys(RUNNERS))("under %s", (runner) => {
  test.each(['await ask!("a");', 'println!("{}", await ask!("a"));'])("%s", async (source) => {
    const { stderr, status } = await RUNNERS[runner](project({ ...MANIFEST, "main.ts": source }));
    expect(stderr).toContain(`ReferenceError: ${errorFor("ask")}`);
    expect(status).toBe(1);
  });
});
