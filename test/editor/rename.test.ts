import { expect, test } from "vitest";
import { Document } from "../../src/editor/document.js";
import { renameEdits } from "../../src/editor/lsp/navigation.js";
import { renameError } from "../../src/editor/lsp/rename-checks.js";

/** Why the `a` of the first `{a}` cannot become `newName`. */
function refusal(code: string, newName = "b") {
  const document = new Document(code, { filename: "main.ts" });
  const edits = renameEdits(document, code.indexOf("{a}") + 1, newName);
  expect(edits.length).toBeGreaterThan(1);
  return renameError(newName, edits, document);
}

test.each([
  ['const a = 1; print!("{a}{b}", { b: 2 });'],
  ['const b = 1; print!("{a}{b}", { a: 2 });'],
  ['print!("{a}{b}", { a: 1, b: 2 });'],
  ['const a = 1, b = 2; print!("{a}");'],
  ['var a = 1; var b = 2; print!("{a}");'],
  ['function f(a, b) { print!("{a}"); }'],
  ['const b = 1; { const a = 2; print!("{a}{}", b); }'],
  ['const a = 1; print!("{a}"); { const b = 2; f(a); }'],
  ['import { b } from "x"; { const a = 2; print!("{a}"); f({ b }); }'],
  ['const a = 1; print!("{a}"); process.exit();', "process"],
  ['const a = 1; print!("{a}{__dirname}");', "__dirname"],
])("a rename that changes a meaning is refused: %s", (code, newName = undefined) => {
  expect(refusal(code, newName)).toMatch(/already/);
});

test.each([
  'const b = 1; { const a = 2; print!("{a}"); } f(b);',
  'const { a } = f(); print!("{a}"); f({ a, c: x.b }); export { a };',
  'import { a } from "x"; print!("{a}"); (b) => b;',
  'type b = 1; const a: b = 1; print!("{a}");',
  'const a = 1; print!("{a}", { a });',
])("a rename that changes no meaning is allowed: %s", (code) => {
  expect(refusal(code)).toBeUndefined();
});
