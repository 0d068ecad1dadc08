// A program whose type is two re-exports away, for the tests that nothing keeps a stale parser.
import fs from "node:fs";
import path from "node:path";
import { writeFiles } from "./folder.js";

// The value import makes a tool think that it knows how main.ts depends on all.ts.
const MAIN = `import { format, tryParse } from "printbang";
import { UNIT, type Size } from "./all.js";
export const size = format!("{:?}{UNIT}", tryParse!<Size>("7"));
`;

const sizeUpTo = (max: number) => `import type { Int } from "printbang";
export type Size = Int<1, ${max}>;
export const UNIT = "m";
`;

/** With these, `size` is `"undefinedm"`. */
export const CHANGING_TYPE = {
  "src/size.ts": MAIN,
  "src/all.ts": 'export * from "./more.js";\n',
  "src/more.ts": 'export { UNIT, type Size } from "./types.js";\n',
  "src/types.ts": sizeUpTo(5),
  "src/main.ts":
    'import { println } from "printbang";\nimport { size } from "./size.js";\nprintln!("{}", size);\n',
};

/** After this, it is `"7m"`. */
export function widenType(cwd: string, max = 9) {
  writeFiles(cwd, { "src/types.ts": sizeUpTo(max) });
}

const packageOf = (max: number) => ({
  [`packages/${max}/package.json`]: '{ "name": "linked", "types": "index.d.ts" }',
  [`packages/${max}/index.d.ts`]: `export type Linked = ${max};`,
});

/** A program with three types, each of which can change with no edit to a file that was read. */
export const UNSEEN_TYPES = {
  ...packageOf(5),
  ...packageOf(7),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", types: [], rootDir: "src", outDir: "out" },
    include: ["src"],
  }),
  "src/sizes.d.ts": "interface Sizes { a: 5 }",
  "src/hidden.d.ts": "export type Hidden = 5;",
  "src/size.ts": `import { format, tryParse } from "printbang";
    import type { Linked } from "linked";
    import type { Hidden } from "./hidden.js";
    const values = [
      tryParse!<Sizes[keyof Sizes]>("7"),
      tryParse!<Linked>("7"),
      tryParse!<Hidden>("7"),
    ];
    export const size = format!("{}", values.map((each) => each ?? "-").join(""));`,
  "src/main.ts": CHANGING_TYPE["src/main.ts"],
};

/** Points the package `linked` at one of its two copies. With the first, `size` is `"---"`. */
export function linkPackage(cwd: string, max = 5) {
  const link = path.join(cwd, "node_modules/linked");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(path.join(cwd, `packages/${max}`), `${link}.new`);
  fs.renameSync(`${link}.new`, link);
  return cwd;
}

/** Those changes, each with the `size` that follows it. */
export const UNSEEN_CHANGES: [(cwd: string) => unknown, string][] = [
  [(cwd) => writeFiles(cwd, { "src/new/more.d.ts": "interface Sizes { b: 7 }" }), "7--"],
  [(cwd) => linkPackage(cwd, 7), "77-"],
  [(cwd) => writeFiles(cwd, { "src/hidden.ts": "export type Hidden = 7;" }), "777"],
];
