// One file, so that each release is built once.
import { describe } from "vitest";
import { testCopies } from "./copies.js";
import { testPrograms } from "./programs.js";
import { RELEASES } from "./releases.js";
import { testSurface } from "./surface.js";

describe.each(RELEASES)("release %s", (commit) => {
  describe.each(["examples", "test/fixtures/programs"])("its %s", (programs) => {
    testPrograms(commit, programs);
  });
  describe("its surface", () => testSurface(commit));
  describe("its runtime", () => testCopies(commit));
});
