import { expect, test } from "vitest";
import { fixtures } from "../support/fixtures.js";
import { project } from "../support/folder.js";
import { success, tsc } from "../support/process.js";
import { expand } from "../support/program.js";

function check(files, options = {}) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    jsx: "react",
    jsxFactory: "h",
    ...options,
  };
  const config = {
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "package.json": '{ "type": "module" }',
  };
  return tsc(project({ ...files, ...config }));
}

test("sources pass --strict beside the DOM's own print and prompt", async () => {
  const files = Object.fromEntries(fixtures.map(({ name, source }) => [name, source]));
  const dom = 'export const typed: string | null = prompt("host"); print();';
  expect(await check({ ...files, "dom.ts": dom })).toEqual(success());
});

test("expansions pass --strict and --noUnusedLocals", async () => {
  const files = Object.fromEntries(
    fixtures.map(({ name, source }) => [name, expand(source, name)]),
  );
  const options = { noUnusedLocals: true, noUnusedParameters: true, skipLibCheck: true };
  expect(await check(files, options)).toEqual(success());
});

test("a forgotten ! and an inferred result type are type errors", async () => {
  const files = {
    "imported.ts": `import { input, println } from "printbang";
      println("a");
      export const n: number = input!();`,
    "strict.ts": 'print("a");\nprint!("a");\nexport {};',
  };
  const options = { lib: ["es2022"], types: ["printbang/globals/strict"], skipLibCheck: true };
  const { stdout } = await check(files, options);
  expect(stdout.match(/^\S+: error TS\d+/gm)).toEqual([
    "imported.ts(2,7): error TS2722",
    "imported.ts(3,20): error TS2322",
    "strict.ts(1,1): error TS2722",
  ]);
});
