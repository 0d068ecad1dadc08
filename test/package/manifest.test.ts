import { beforeAll, expect, test } from "vitest";
import { readFile, ROOT } from "../support/folder.js";
import { must, tarball } from "../support/install.js";

let packed: string;
beforeAll(async () => {
  packed = await tarball();
});

test("publint finds nothing", async () => {
  const report = await must(["npx", "--no", "--", "publint", "--strict", packed], { cwd: ROOT });
  expect(report).toContain("All good");
});

test("the types resolve under every module setting", async () => {
  const report = await must(["npx", "--no", "--", "attw", packed], { cwd: ROOT });
  expect(report).toContain("No problems found");
});

test("it has no script that runs when it is installed, also from its own folder", async () => {
  const { scripts } = JSON.parse(await must(["tar", "-xOf", packed, "package/package.json"]));
  expect(Object.keys(scripts).filter((name) => /^prepare$|install$/.test(name))).toEqual([]);
});

test("its package.json is the checkout's, which no script of a pack edits", async () => {
  const manifest = await must(["tar", "-xOf", packed, "package/package.json"]);
  expect(manifest).toBe(readFile(ROOT, "package.json"));
});
