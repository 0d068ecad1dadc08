// A program whose type is two re-exports away, for the tests that nothing keeps a stale parser.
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
