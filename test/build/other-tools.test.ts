import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project, readFile, ROOT } from "../support/folder.js";
import { printbang, run, success } from "../support/process.js";

const BODY = `
let name = input!( 'Name: ' )
let age = input!<number>\`Age of \${name}: \`
print!("{name} is {:>w$}", age, {w: 4}); prompt!(".")
println!\` {ok}\`
`;

test.each([
  ["imported", 'import {input, print, println, prompt} from "printbang"', {}, "error"],
  ["global", 'import "printbang/globals"', {}, "off"],
  ["strict global", 'import "printbang/globals/strict"', { lib: ["es2023"] }, "error"],
])(
  "eslint --fix and Prettier keep the behaviour of %s macros",
  async (_, head, options, assertions) => {
    const cwd = project({
      "package.json": '{ "type": "module" }',
      "eslint.config.js": readFile(ROOT, "test/fixtures/user-eslint-config.js"),
      "tsconfig.json": JSON.stringify({
        compilerOptions: { strict: true, module: "nodenext", types: ["node"], ...options },
      }),
      "main.ts": head + BODY,
    });
    for (const name of ["eslint", "typescript-eslint", ".bin"]) {
      fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(cwd, "node_modules", name));
    }
    const rule = `@typescript-eslint/no-unnecessary-type-assertion: ${assertions}`;
    expect(
      await run(["node_modules/.bin/eslint", "--fix", "--rule", rule, "main.ts"], { cwd }),
    ).toEqual(success());
    await run(["node_modules/.bin/prettier", "--write", "main.ts"], { cwd });
    expect(readFile(cwd, "main.ts")).toContain('const name = input!("Name: ");');
    const result = await printbang(["run", "main.ts"], { cwd, input: "Ada\n36\n" });
    expect(result).toEqual(success("Name: Age of Ada: Ada is   36. {ok}\n"));
  },
);
