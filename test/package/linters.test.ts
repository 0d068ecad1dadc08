import { beforeAll, describe, expect, test } from "vitest";
import { DIAGNOSTIC_CODES } from "../../src/transform/diagnostic.js";
import { readFile, ROOT } from "../support/folder.js";
import { must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";
import { tool, withTools } from "../support/tools.js";

let project;
beforeAll(async () => {
  project = await withTools("linters", await tarball());
});

const IMPORT = 'import { input, print, println, prompt } from "printbang";';
const BODY = `
import { EOL } from "node:os";

function show(width: number): void {
  print!("{:>width$}{EOL}", 7);
}
const name = input!("Name: ");
let step: string | number = 1;
prompt!("{name} {step} ");
step = name;
println!\`{\${step}}\`;
println!(\`\${name}\`);
show(3);
`;
const OUTPUT = success("Name: Ada 1 {Ada}\nAda\n  7\n");
const runMain = (cwd) => run(tool(".bin/printbang", "run", "main.ts"), { cwd, input: "Ada\n" });

describe("ESLint", () => {
  const CONFIG = readFile(ROOT, "test/fixtures/user-eslint-config.js");
  const tsconfig = (options = {}) =>
    JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", types: ["node"], ...options },
    });
  const linted = (files) =>
    project({ "eslint.config.js": CONFIG, "tsconfig.json": tsconfig(), ...files });
  const configOf = (...entries: string[]) =>
    `${CONFIG.split("export")[0]}export default defineConfig(${entries.join(", ")});`;

  async function messagesOf(files, file = "main.ts") {
    const result = await run(tool(".bin/eslint", "--format=json", file), { cwd: linted(files) });
    expect(result.stderr).toBe("");
    return JSON.parse(result.stdout)[0].messages;
  }
  const brief = (messages) => messages.map(({ line, ruleId }) => `${line} ${ruleId}`);

  test.each([
    ["imported", IMPORT, {}],
    ["global", 'import "printbang/globals";', {}],
    ["strict global", 'import "printbang/globals/strict";', { lib: ["es2023"] }],
  ])("strictTypeChecked accepts %s macros, and --fix keeps them", async (_, head, options) => {
    const source = head + BODY;
    const cwd = linted({
      "tsconfig.json": tsconfig(options),
      "main.ts": source.replace("const name", "let name"),
    });
    expect(await run(tool(".bin/eslint", "--fix", "main.ts"), { cwd })).toEqual(success());
    expect(readFile(cwd, "main.ts")).toBe(source);
    expect(await runMain(cwd)).toEqual(OUTPUT);
  });

  test("what is no macro is still reported, also in a macro's arguments", async () => {
    const source = [
      '\ufeffimport { println as say } from "printbang";',
      'say!("{}", process.env.HOME!.length);',
      "const format = Math.random() > 1 ? String : undefined;",
      'format!("a");',
      "const used = 1;",
      "export function inner(): void { const used = 2; }",
      'say!("{used}");',
      "String.raw`a`;",
    ];
    const config = configOf("printbang.configs.recommended", "ts.configs.strict");
    const files = { "eslint.config.js": config, "main.ts": source.join("\r\n") };
    expect(brief(await messagesOf(files))).toEqual([
      "2 @typescript-eslint/no-non-null-assertion",
      "4 @typescript-eslint/no-non-null-assertion",
      "6 @typescript-eslint/no-unused-vars",
      "8 @typescript-eslint/no-unused-expressions",
    ]);
  });

  test("the preset adds no file to those that are linted", async () => {
    const own = '{ files: ["src/**/*.ts"], languageOptions: { parser: ts.parser } }';
    const cwd = linted({
      "eslint.config.js": configOf(own, "printbang.configs.recommended"),
      "src/a.ts": 'println!("{}");',
      "other.ts": "let a: number;",
    });
    const { stdout } = await run(tool(".bin/eslint", "--format=json"), { cwd });
    expect(JSON.parse(stdout).flatMap(({ messages }) => brief(messages))).toEqual([
      "1 printbang/missing-argument",
    ]);
  });

  test("a JavaScript file may hold macros", async () => {
    const presets = [
      "js.configs.recommended",
      "ts.configs.strict",
      "printbang.configs.recommended",
    ];
    const files = {
      "eslint.config.js": configOf(...presets),
      "main.js": 'const a = 1;\nprintln!("{a}");\nprintln!("{}", absent);\n',
    };
    expect(brief(await messagesOf(files, "main.js"))).toEqual(["3 no-undef"]);
  });

  test("with globals off, an undeclared name is no macro", async () => {
    const settings = "{ settings: { printbang: { globals: false } } }";
    const config = configOf("ts.configs.strict", "printbang.configs.recommended", settings);
    const files = { "eslint.config.js": config, "main.ts": 'format!("{");' };
    expect(brief(await messagesOf(files))).toEqual(["1 @typescript-eslint/no-non-null-assertion"]);
  });

  test("a diagnostic is a rule, and its fix is a suggestion", async () => {
    const source = 'import { println } from "printbang";\nprintln!("a }");\n';
    const start = source.lastIndexOf("}");
    expect(await messagesOf({ "main.ts": source })).toMatchObject([
      {
        ruleId: "printbang/unmatched-brace",
        line: 2,
        column: 13,
        suggestions: [{ fix: { range: [start, start + 1], text: "}}" } }],
      },
    ]);
  });

  test("the preset has a rule for every code that ESLint can meet", async () => {
    const printed = await must(tool(".bin/eslint", "--print-config", "a.ts"), { cwd: linted({}) });
    const { rules } = JSON.parse(printed);
    const absent = DIAGNOSTIC_CODES.filter((code) => !rules[`printbang/${code}`]);
    expect(absent).toEqual(["invalid-encoding"]);
  });

  test("the config passes tsc", async () => {
    const cwd = linted({ "config.ts": CONFIG });
    expect(await run(tool(".bin/tsc", "--noEmit", "--skipLibCheck"), { cwd })).toEqual(success());
  });
});

describe("oxlint", () => {
  const SETTINGS = readFile(ROOT, "test/package/linters/oxlint.recipe.json");
  const tsconfig = '{ "compilerOptions": { "module": "nodenext", "types": ["node"] } }';
  const EXTRA = `try { JSON.parse(""); } catch (error) { format!("{error}"); }
    export const port = () => input!<Int<80, 80> | Int<443, 443>>();`;
  const TYPES = 'import type { Int } from "printbang";';
  const oxlint = (cwd, ...args) => run(tool(".bin/oxlint", "--type-aware", ...args), { cwd });

  test.each([IMPORT.replace("input", "format, input"), 'import "printbang/globals";'])(
    "with our settings, no rule mistakes a macro, and no fix changes one (%j)",
    async (head) => {
      const source = head + TYPES + BODY + EXTRA;
      const files = { "tsconfig.json": tsconfig, "main.ts": source };
      expect(
        await oxlint(project({ ...files, ".oxlintrc.json": SETTINGS }), "--deny-warnings"),
      ).toMatchObject({ status: 0 });

      const names = [
        "correctness",
        "suspicious",
        "pedantic",
        "perf",
        "style",
        "restriction",
        "nursery",
      ];
      const categories = Object.fromEntries(names.map((name) => [name, "warn"]));
      const everything = JSON.stringify({ ...JSON.parse(SETTINGS), categories });
      const cwd = project({ ...files, ".oxlintrc.json": everything });
      for (const fix of ["--fix", "--fix-suggestions", "--fix-dangerously"]) {
        expect(await oxlint(cwd, fix)).toMatchObject({ status: 0 });
      }
      const macros = (text) => text.match(/\b\w+![(<`][^;\n]*[)`]|catch \(error\)/g);
      expect(macros(readFile(cwd, "main.ts"))).toEqual(macros(source));
      expect(await runMain(cwd)).toEqual(OUTPUT);
    },
  );

  test("without our settings, check finds what oxlint's fix removed", async () => {
    const cwd = project({ "main.ts": 'import { EOL } from "node:os";\nprint!("{EOL}");\n' });
    await run(tool(".bin/oxlint", "--fix-suggestions"), { cwd });
    const { stdout, stderr } = await run(tool(".bin/printbang", "check", "."), { cwd });
    expect(stdout + stderr).toContain("[name-not-in-scope]");
  });
});

describe("Biome", () => {
  const fix = tool(".bin/biome", "lint", "--write", "--unsafe", "--error-on-warnings", "main.ts");

  test.each([IMPORT, ""])("with our settings, its fixes keep macros (%j)", async (head) => {
    const settings = readFile(ROOT, "test/package/linters/biome.recipe.json");
    const cwd = project({ "biome.json": settings, "main.ts": head + BODY });
    await must(fix, { cwd });
    expect(await runMain(cwd)).toEqual(OUTPUT);
  });

  test("a macro in a JavaScript file is beyond it", async () => {
    const { stderr } = await run(tool(".bin/biome", "lint"), {
      cwd: project({ "a.js": "print!(``);" }),
    });
    expect(stderr).toMatch(/a\.js:1:\d+ parse/);
  });

  test("without them, check finds what its fix did to a script", async () => {
    const cwd = project({ "main.ts": 'println!("a");\n' });
    await run(fix, { cwd });
    expect(readFile(cwd, "main.ts")).toBe('println?.("a");\n');
    const { stdout, stderr, status } = await run(tool(".bin/printbang", "check", "."), { cwd });
    expect([status, stdout + stderr]).toEqual([
      0,
      expect.stringContaining("warning[missing-bang]"),
    ]);
  });
});
