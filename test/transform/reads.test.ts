// The record of what the transform has learnt from other files.
import { expect, test } from "vitest";
import { consultedFiles, hasChanged, RecordingReader } from "../../src/transform/types/files.js";

test("a search is stale only once it finds something else, also through a second recorder", () => {
  let text = "export const a = 1;";
  const files = { readFile: () => text };
  const outer = new RecordingReader(files);
  expect(new RecordingReader(outer).search("/a.ts", /declare global/)).toEqual([]);
  expect(consultedFiles(outer.reads)).toEqual(["/a.ts"]);
  text = "export const a = 2;";
  expect(hasChanged(outer.reads, files)).toBe(false);
  text += "declare global {}";
  expect(hasChanged(outer.reads, files)).toBe(true);
});
