// Keeps docs/api.md current. `npm test -- docs -u` rewrites it.
import path from "node:path";
import { expect, test } from "vitest";
import { apiPage } from "../scripts/api/page.js";
import { readFile, ROOT } from "./support/folder.js";

const page = await apiPage();

test("docs/api.md is what the doc comments say", async () => {
  await expect(page).toMatchFileSnapshot(path.join(ROOT, "docs/api.md"));
});

test("the API page names every entry that a user imports", () => {
  const entries = Object.keys(JSON.parse(readFile(ROOT, "package.json")).exports)
    .filter((entry) => !["./tsserver", "./package.json"].includes(entry))
    .map((entry) => entry.replace(".", "printbang"));
  expect(entries.filter((entry) => !page.includes(`\`${entry}\``))).toEqual([]);
});
