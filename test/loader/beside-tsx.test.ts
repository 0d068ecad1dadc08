// A project with no macros does what it does under tsx, over a grid of layouts.
import path from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "../support/folder.js";
import { CLI, run } from "../support/process.js";
import { HOST } from "../support/program.js";

const TSX = path.join(ROOT, "node_modules/tsx/dist/cli.mjs");
const WRITTEN = { ts: "js", tsx: "js", mts: "mjs", cts: "cjs" };
const PATHS = { paths: { "@/*": ["./lib/*"] } };
const TSCONFIGS = {
  none: undefined,
  paths: PATHS,
  "older semantics": {
    ...PATHS,
    target: "es2020",
    useDefineForClassFields: false,
    experimentalDecorators: true,
  },
};

/** Every way to name every kind of file, by every style of import, in one program. */
function filesFor(type, main, compilerOptions) {
  const files = { "package.json": JSON.stringify({ type, imports: { "#lib/*": "./lib/*" } }) };
  if (compilerOptions) files["tsconfig.json"] = JSON.stringify({ compilerOptions });
  const lines: string[] = [];
  const later: string[] = [];
  for (const [extension, written] of Object.entries(WRITTEN)) {
    const specifiers = [
      (name) => [`./lib/${name}.${written}`],
      (name) => [`./lib/${name}.${extension}`],
      (name) => [`#lib/${name}.${written}`],
      ...(written === "js"
        ? [(name) => [`./lib/${name}`], (name) => [`./lib/${name}`, "/index"]]
        : []),
      ...(compilerOptions ? [(name) => [`@/${name}.${written}`]] : []),
    ];
    for (const [index, spell] of specifiers.entries()) {
      for (const style of ["named", "namespace", "effect", "dynamic"]) {
        const name = `${extension}${index}${style}`;
        const [specifier, inside = ""] = spell(name);
        files[`lib/${name}${inside}.${extension}`] =
          `class A { field?: number } console.log("${name}", Object.keys(new A())); export const ${name}: string = "${specifier}";`;
        if (style === "named")
          lines.push(`import { ${name} } from "${specifier}"; console.log(${name});`);
        if (style === "namespace")
          lines.push(`import * as ${name} from "${specifier}"; console.log(${name}.${name});`);
        if (style === "effect") lines.push(`import "${specifier}";`);
        if (style === "dynamic") later.push(`console.log((await import("${specifier}")).${name});`);
      }
    }
  }
  files[`main.${main}`] =
    `${lines.join("\n")}\n(async () => { ${later.join("\n")} })();\nconsole.log(typeof require, typeof __dirname);`;
  return files;
}

const grid = [undefined, "module", "commonjs"].flatMap((type, row) =>
  ["ts", "mts", "cts"].flatMap((main, column) =>
    // The other hosts take a third of the grid, in which each pair of choices still meets.
    Object.keys(TSCONFIGS)
      .filter((_, index) => !process.env.TEST_HOST || (row + column) % 3 === index)
      .map((tsconfig) => [type, main, tsconfig]),
  ),
);

test.concurrent.each(grid)("type %s, main.%s, tsconfig %s", async (type, main, tsconfig) => {
  const files = filesFor(type, main, TSCONFIGS[tsconfig]);
  const cwd = folder(files);
  const ours = await run([...HOST, CLI, "run", `main.${main}`], { cwd });
  const names = Object.keys(files).flatMap((file) => /^lib\/(\w+)/.exec(file)?.[1] ?? []);
  expect([ours.stderr, ours.status]).toEqual(["", 0]);
  expect(ours.stdout.match(/^\w+(?= \[)/gm)!.sort()).toEqual(names.sort());
  const theirs = await run([...HOST, TSX, `main.${main}`], { cwd });
  // On some versions of Node, tsx itself cannot run a .cts file that imports TypeScript.
  if (main !== "cts" || theirs.status === 0) expect(ours.stdout, theirs.stderr).toBe(theirs.stdout);
});
