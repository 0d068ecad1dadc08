import fs from "node:fs";
import fc from "fast-check";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { includedFiles } from "../../src/project/included-files.js";
import { folder } from "../support/folder.js";

const FOLDERS = ["", "src/", "src/a/", "src/.b/", "a.b/", "src/node_modules/a/", "(c)/a/"];
const FILES = ["a.ts", "b.d.ts", ".c.ts", "a.min.js", "b.js", "a.md"];
const NAMES = ["src", "a", "a.b", ".b", "(c)", "node_modules", "**", "**", "*", "?", "s*"];
const ENDS = ["", "/*", "/*.ts", "/*.js", "/*.min.js", "/?.ts", "/a*", "/.*", "/**/*"];

test("a tsconfig's patterns select the files that TypeScript lists, in its order", () => {
  const paths = FOLDERS.flatMap((each) => FILES.map((file) => each + file));
  const root = folder(Object.fromEntries(paths.map((path) => [path, ""])));
  fs.symlinkSync(folder({ "linked.ts": "" }), `${root}/src/link`);
  fs.symlinkSync(`${root}/nowhere`, `${root}/src/broken.ts`);
  const pattern = fc
    .tuple(
      fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 2 }),
      fc.constantFrom(...ENDS),
    )
    .map(([names, end]) => names.join("/") + end)
    // A config with this pattern is refused.
    .filter((each) => !each.endsWith("**"));
  const patterns = (minLength) => fc.array(pattern, { minLength, maxLength: 2 });
  fc.assert(
    fc.property(patterns(0), patterns(1), (excludes, includes) => {
      const args = [root, [".ts", ".js"], excludes, includes] as const;
      expect(includedFiles(...args)).toEqual(ts.sys.readDirectory(...args));
    }),
    { seed: 1, numRuns: 300 },
  );
});
