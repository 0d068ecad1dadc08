import { expect, test } from "vitest";
import { fromFragment } from "../../playground/src/page/link.js";
import { readFile, ROOT } from "../support/folder.js";

// Each was made by its release's own `toFragment`. People keep links, so add rows and change none.
const LINKS = JSON.parse(readFile(ROOT, "test/release/links.json"));

test.each(LINKS)("a link from $release opens whole, in $opens.mode mode", async (link) => {
  expect(await fromFragment(link.fragment)).toEqual(link.opens);
});
