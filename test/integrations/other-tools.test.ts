import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { project, readFile, ROOT } from "../support/folder.js";
import { printbang, run, success } from "../support/process.js";

const BODY = `
let name = input!( 'Name: ' )
let age = input!<number>\`Age of \${name}: \`
print!("{name} is {:>w$}", age, {w: 4}); prompt!(".")
println!\` {ok}\`
`;

test.each([
  ["imported", 'import {input, print, println, prompt} from "printbang"', {}],
  ["global", 'import "printbang/globals"', {}],
  ["strict global", 'import "printbang/globals/strict"', { lib: ["es2023"] }],
])("eslint --fix and Prettier keep the behaviour of %s macros", async (_, head, options) => {
  const cwd = project({
    "package.json": '{ "type": "module" }',
    "eslint.config.js": readFile(ROOT, "test/fixtures/user-eslint-config.js"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", types: ["node"], ...options },
    }),
    "main.ts": head + BODY,
  });
  for (const name of ["@eslint", "eslint", "typescript-eslint", ".bin"]) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(cwd, "node_modules", name));
  }
  expect(await run(["node_modules/.bin/eslint", "--fix", "main.ts"], { cwd })).toEqual(success());
  await run(["node_modules/.bin/prettier", "--write", "main.ts"], { cwd });
  expect(readFile(cwd, "main.ts")).toContain('const name = input!("Name: ");');
  const result = await printbang(["run", "main.ts"], { cwd, input: "Ada\n36\n" });
  expect(result).toEqual(success("Name: Age of Ada: Ada is   36. {ok}\n"));
});

test.each(['println?.("a");', "input?.<number>();"])(
  "%s gets a warning and its ! back",
  (source) => {
    const { code, diagnostics } = transform(source);
    expect([code, diagnostics]).toMatchObject([
      source,
      [{ code: "missing-bang", severity: "warning" }],
    ]);
    expect(applyEdits(source, diagnostics[0].fix!.edits)).toBe(source.replace("?.", "!"));
  },
);

test.each(['stream.write?.("a");', "(format) => format?.(1);", 'ask?.("a");'])(
  "%s is no macro that lost its !",
  (source) => expect(transform(source).diagnostics).toEqual([]),
);
