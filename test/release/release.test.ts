// One file, so that each release is built once.
import { beforeAll, describe } from "vitest";
import { ROOT } from "../support/folder.js";
import { testCopies } from "./copies.js";
import { testPrograms } from "./programs.js";
import { checkoutOf, RELEASES } from "./releases.js";
import { testSurface } from "./surface.js";

beforeAll(async () => {
  await Promise.all(RELEASES.map(checkoutOf));
});

describe.each(RELEASES)("release %s", (commit) => {
  describe.each(["examples", "test/fixtures/programs"])("its %s", (programs) => {
    testPrograms(commit, programs);
  });
  describe("its surface", () => testSurface(commit));
  describe("its runtime", () => testCopies(commit));
});

describe.each(["992c74c", "2f2d7be"])("programs that were written for release %s", (commit) => {
  testPrograms(commit, `${ROOT}/test/fixtures/${commit}`);
});
