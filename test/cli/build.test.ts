import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { fixtures, PROGRAMS } from "../support/fixtures.js";
import { folder, project, readFile, ROOT } from "../support/folder.js";
import { printbang, run, success, tsc } from "../support/process.js";
import { evaluatePlain, stripTypes } from "../support/program.js";

const list = (cwd) => globSync("**", { cwd, dot: true }).sort();

describe("expand", () => {
  test("formats the generated code with the user's config, and nothing else", async () => {
    const cwd = folder({
      ".prettierrc": '{ "semi": false, "singleQuote": true, "useTabs": true }',
      "a.ts": 'const  n  =  "x" ;\nprintln!("a{}",   n  +  "y");\n',
    });
    const { stdout } = await printbang(["expand", "a.ts"], { cwd });
    expect(stdout).toContain('const  n  =  "x" ;\n');
    expect(stdout).toContain('(n  +  "y")');
    expect(stdout).toContain("\n\t\tout.write(text)\n");
    expect(stdout).toContain("from 'printbang/runtime'\n");
    expect(evaluatePlain(stdout).stdout).toBe("axy\n");
  });

  test("reads stdin", async () => {
    const { stdout } = await printbang(["expand", "-"], { input: 'println!("{}", 1)' });
    expect(evaluatePlain(stdout).stdout).toBe("1\n");
  });
});

describe("build", () => {
  test.each(["{}", '{ "semi": false, "printWidth": 30, "arrowParens": "avoid" }'])(
    "keeps the fixtures' behaviour under the Prettier config %s",
    async (config) => {
      const cwd = project({ ".prettierrc": config });
      fs.cpSync(PROGRAMS, path.join(cwd, "src"), { recursive: true });
      expect(await printbang(["build", "src", "--out-dir", "out"], { cwd })).toEqual(success());
      for (const { name, input, stdout } of fixtures) {
        const format = name.endsWith(".cts") ? "cjs" : "esm";
        const main = path.join(cwd, format === "cjs" ? "main.cjs" : "main.mjs");
        fs.writeFileSync(main, stripTypes(readFile(cwd, "out", name), format, name));
        expect(await run([process.execPath, main], { input }), name).toEqual(success(stdout));
      }
    },
  );

  test("mirrors a tree, and copies files with no macro byte for byte", async () => {
    const copied = {
      "data/logo.bin": Buffer.of(0xff, 0, 0xfe),
      "broken.ts": Buffer.from("const = 1;"),
      "latin1.ts": Buffer.from("// caf\xe9\r\n", "latin1"),
    };
    const cwd = folder({ ...copied, "deep/a.ts": 'println!("a");' });
    for (let round = 0; round < 2; round++) {
      expect(await printbang(["build", ".", "--out-dir", "out"], { cwd })).toEqual(success());
    }
    expect(list(path.join(cwd, "out"))).toEqual([
      "broken.ts",
      "data/logo.bin",
      "deep/a.ts",
      "latin1.ts",
    ]);
    for (const [name, bytes] of Object.entries(copied)) {
      expect(fs.readFileSync(path.join(cwd, "out", name))).toEqual(bytes);
    }
  });

  test("writes nothing when a file has an error", async () => {
    const cwd = folder({
      "src/a.ts": 'println!("a");',
      "src/b.ts": 'println!("{");',
      "out/a.ts": "old",
    });
    const { status, stderr } = await printbang(["build", "src", "--out-dir", "out"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining("src/b.ts:1:11")]);
    expect([list(path.join(cwd, "out")), readFile(cwd, "out/a.ts")]).toEqual([["a.ts"], "old"]);
  });

  const DEV = { name: "tool", devDependencies: { printbang: "*" } };
  test.each([
    [true, DEV, 'println!("a");', []],
    [true, DEV, 'export { stdout } from "printbang";', []],
    [false, DEV, 'import type { Int } from "printbang"; // import "printbang"', []],
    [false, DEV, 'println!("a");', ["--standalone"]],
    [false, { ...DEV, private: true }, 'println!("a");', []],
    [false, { ...DEV, peerDependencies: { printbang: "*" } }, 'println!("a");', []],
  ])("warns of a devDependency: %s for %j, %s %j", async (warns, manifest, source, flags) => {
    const cwd = folder({
      "package.json": JSON.stringify(manifest),
      "out/package.json": '{ "type": "module" }',
      "src/a.ts": source,
      "src/b.ts": source,
    });
    const { status, stderr } = await printbang(["build", "src", "--out-dir", "out", ...flags], {
      cwd,
    });
    expect([status, stderr.match(/^warning: .*devDependencies/gm)?.length ?? 0]).toEqual([
      0,
      +warns,
    ]);
  });

  test.each(["src", "./src/", "link", "."])(
    "refuses to overwrite its sources via %s",
    async (out) => {
      const source = 'println!("a");';
      const cwd = folder({ "src/a.ts": source, "src/src/a.ts": "" });
      fs.symlinkSync("src", path.join(cwd, "link"));
      const { status, stderr } = await printbang(["build", "src", "--out-dir", out], { cwd });
      expect([status, stderr]).toEqual([2, expect.stringContaining("refusing to overwrite")]);
      expect(readFile(cwd, "src/a.ts")).toBe(source);
    },
  );

  test.each([
    ["module", "es2022"],
    ["commonjs", "es2015"],
  ])("--standalone needs no package, as %s for %s", async (type, target) => {
    const compilerOptions = {
      strict: true,
      noUnusedLocals: true,
      module: "nodenext",
      target,
      rootDir: "out",
      outDir: "js",
      typeRoots: [path.join(ROOT, "node_modules/@types")],
    };
    const cwd = folder({
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["out"] }),
      "out/printbang-runtime/runtime/stale.ts": 'import { gone } from "./index.js";',
      "src/app/title.ts": 'export const title = format!("{:>3}", 1);',
      "src/app/main.ts": `import { input, println, stdout } from "printbang";
        println!("{:.1} {} {:.0}", input!<number>(), stdout.buffering, 2.5);
        println!("{:.101}", 0.1);`,
    });
    const args = ["build", "src", "--out-dir", "out", "--standalone"];
    expect(await printbang(args, { cwd })).toEqual(success());
    expect(await tsc(cwd)).toEqual(success());
    const result = await run([process.execPath, "js/app/main.js"], { cwd, input: "2" });
    expect(result).toEqual(success(`2.0 immediate 2\n${(0.1).toFixed(100)}0\n`));
  });

  test("--standalone keeps its types in a library's declarations, under an old lib", async () => {
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2018",
      lib: ["es2018"],
      types: ["node"],
      typeRoots: [path.join(ROOT, "node_modules/@types")],
    };
    const emit = { declaration: true, verbatimModuleSyntax: true, rootDir: "out", outDir: "js" };
    const cwd = folder({
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({
        compilerOptions: { ...compilerOptions, ...emit },
        include: ["out"],
      }),
      "src/lib.ts": `import { customDebug, StringWriter } from "printbang";
        export { ParseError, stdout, type Buffering } from "printbang";
        export class Point { [customDebug]() { return "P"; } }
        export const writer = new StringWriter();
        export const age = () => input!<number>();`,
      "user/tsconfig.json": JSON.stringify({
        compilerOptions: { ...compilerOptions, noEmit: true },
      }),
      "user/main.ts": `import { age, ParseError, stdout, writer, type Buffering } from "../js/lib.js";
        export const mode: Buffering = stdout.buffering;
        export const isOurs = (error: unknown): error is ParseError => error instanceof ParseError;
        // @ts-expect-error
        stdout.setBuffering("never");
        // @ts-expect-error
        writer.missing();
        // @ts-expect-error
        export const error: ParseError = 1;
        // @ts-expect-error
        export const text: string = age();`,
    });
    await printbang(["build", "src", "--out-dir", "out", "--standalone"], { cwd });
    expect(await tsc(cwd)).toEqual(success());
    expect(await tsc(path.join(cwd, "user"))).toEqual(success());
  });
});
