import { fork } from "node:child_process";
import { on } from "node:events";
import path from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import plugin from "../../src/editor/tsserver/index.js";
import { project, ROOT } from "../support/folder.js";
import { run, success } from "../support/process.js";
import { program } from "../support/program.js";
import { COMPLETIONS, RENAMES } from "./cases.js";

const compilerOptions = {
  module: "nodenext",
  lib: ["es2023"],
  noUnusedLocals: true,
  allowJs: true,
  plugins: [{ name: "printbang/tsserver" }],
};
const cwd = project({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "main.ts": "",
  "script.js": "",
  "other.ts": "export const shared = 1, idle = 2, width = 3;",
  "row.ts": "export interface Row { total: number }",
  "report.ts":
    'import type { Row } from "./row.js";\nexport const f = (row: Row) => print!("{row.total}");',
});
const file = path.join(cwd, "main.ts");
const server = fork(
  path.join(ROOT, "node_modules/typescript/lib/tsserver.js"),
  ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", cwd],
  { execArgv: [] },
);
afterAll(() => void server.kill());

let seq = 0;
async function ask(command: string, args = {}) {
  server.send({ seq: ++seq, type: "request", command, arguments: { file, ...args } });
  for await (const [message] of on(server, "message")) {
    if (message.request_seq === seq)
      return message.success ? message.body : Promise.reject(new Error(message.message));
  }
}

/** Opens unsaved text, and gives the function that applies tsserver's edits to it. */
async function open(fileContent: string) {
  await ask("updateOpen", { openFiles: [{ file, fileContent }] });
  const position = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
  return ([{ textChanges }]) =>
    TextDocument.applyEdits(
      TextDocument.create("", "", 1, fileContent),
      textChanges.map(({ start, end, newText }) => ({
        range: { start: position(start), end: position(end) },
        newText,
      })),
    );
}

const IMPORT = 'import { println } from "printbang";\r\n';

test("expands a macro, and the result runs", async () => {
  const apply = await open(`${IMPORT}/* 🐎 */ println!("{:>3}", 1);\r\n`);
  const cursor = { line: 2, offset: 11 };
  const refactors = await ask("getApplicableRefactors", cursor);
  const [{ name, description }] = refactors.find((each) => each.name === "printbang").actions;
  expect(description).toBe("Expand println!");
  const { edits } = await ask("getEditsForRefactor", {
    ...cursor,
    refactor: "printbang",
    action: name,
  });
  expect(apply(edits)).not.toContain("println");
  expect(await run(program(apply(edits)))).toEqual(success("  1\n"));
  expect((await ask("quickinfo", cursor)).documentation).toMatch(/newline[^]*out\.unlock\(\)/);
});

test("adds a diagnostic and its fix, in place of TypeScript's own", async () => {
  const apply = await open(`${IMPORT}println("a");`);
  const diagnostics = await ask("semanticDiagnosticsSync");
  expect(diagnostics.map(({ source }) => source)).toEqual(["printbang"]);
  const range = { startLine: 2, startOffset: 1, endLine: 2, endOffset: 8 };
  const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [diagnostics[0].code] });
  expect(apply(fix.changes)).toBe(`${IMPORT}println!("a");`);
  expect(await ask("getSupportedCodeFixes")).toContain(String(diagnostics[0].code));
});

test("a variable that only a format uses is not called unused", async () => {
  await open(
    `${IMPORT}const shown = 1;\nconst idle = 2;\nexport const f = (arg: number) => println!("{shown}{arg}");`,
  );
  const diagnostics = [
    ...(await ask("semanticDiagnosticsSync")),
    ...(await ask("suggestionDiagnosticsSync")),
  ];
  expect(diagnostics.map(({ text }) => text)).toEqual([
    "'idle' is declared but its value is never read.",
  ]);
});

test("in JavaScript a macro is no syntax error, and expands for the file's format", async () => {
  const script = { file: path.join(cwd, "script.js") };
  const text = 'println!("{}", input!<Int>() + read!<Int[]>(1)[0]);\n';
  const openScript = (fileContent) =>
    ask("updateOpen", { openFiles: [{ ...script, fileContent }] });
  await openScript(`${text}print!("{}"); process!.exit();`);
  const syntax = await ask("syntacticDiagnosticsSync", script);
  expect(syntax).toMatchObject([{ start: { line: 2, offset: 15 } }]);
  expect(await ask("semanticDiagnosticsSync", script)).toContainEqual(
    expect.objectContaining({ source: "printbang", start: { line: 2, offset: 9 } }),
  );
  await openScript(text);
  const request = { ...script, line: 1, offset: 2, refactor: "printbang", action: "expand-all" };
  const { edits } = await ask("getEditsForRefactor", request);
  const code = (await open(text))(edits);
  const result = await run([process.execPath, "-e", code], { cwd, input: "1\n2" });
  expect(result).toEqual(success("3\n"));
});

test("TypeScript's own features pass through", async () => {
  await open("export const a = 1 + 2;");
  expect((await ask("quickinfo", { line: 1, offset: 14 })).displayString).toBe("const a: number");
  const range = { startLine: 1, startOffset: 18, endLine: 1, endOffset: 23 };
  expect(await ask("getApplicableRefactors", range)).toContainEqual(
    expect.objectContaining({ name: "Extract Symbol" }),
  );
});

/** Opens text in which `‸` marks the cursor. */
async function openAt(marked: string) {
  const text = marked.replace("‸", "");
  const { line, character } = TextDocument.create("", "", 1, text).positionAt(marked.indexOf("‸"));
  return { apply: await open(text), cursor: { line: line + 1, offset: character + 1 } };
}

async function rename(marked: string, from = {}) {
  const { apply, cursor } = await openAt(marked);
  const { locs } = await ask("rename", { ...cursor, ...from });
  const textChanges = locs
    .find((each) => path.resolve(each.file) === file)
    .locs.map((each) => ({
      ...each,
      newText: `${each.prefixText ?? ""}z${each.suffixText ?? ""}`,
    }));
  return apply([{ textChanges }]);
}

const useAliases = (is: boolean) =>
  ask("configure", { file: undefined, preferences: { providePrefixAndSuffixTextForRename: is } });

test.for(RENAMES)("renames in %s", async ([marked, expected]) => {
  for (const aliases of [false, true]) {
    await useAliases(aliases);
    expect(await rename(marked)).toBe(expected);
  }
});

test("Rename, Find References and Go to Definition cross files", async () => {
  await useAliases(true);
  const marked = 'import { shared } from "./other.js"; print!("{sh‸ared}");';
  const other = { file: path.join(cwd, "other.ts"), line: 1, offset: 14 };
  expect(await rename(marked, other)).toBe('import { z } from "./other.js"; print!("{z}");');
  expect(await rename(marked)).toBe('import { shared as z } from "./other.js"; print!("{z}");');
  const { cursor } = await openAt(marked);
  for (const from of [cursor, other]) {
    const { refs } = await ask("references", from);
    expect(refs.map((each) => `${path.basename(each.file)}:${each.start.offset}`).sort()).toEqual([
      "main.ts:10",
      "main.ts:47",
      "other.ts:14",
    ]);
  }
  expect(await ask("definitionAndBoundSpan", cursor)).toMatchObject({
    textSpan: { start: { offset: 47 }, end: { offset: 53 } },
    definitions: [{ file: expect.stringContaining("other.ts"), start: { offset: 14 } }],
  });
});

test("renaming a property leaves the variable that it is destructured to", async () => {
  await useAliases(true);
  expect(await rename('const o = { ‸a: 1 }, { a } = o; print!("{a}");')).toBe(
    'const o = { z: 1 }, { z: a } = o; print!("{a}");',
  );
});

test("Go to Definition finds a named argument", async () => {
  const { cursor } = await openAt(`${IMPORT}println!("{‸a}", { a: 1 });`);
  expect(await ask("definition", cursor)).toMatchObject([{ start: { line: 2, offset: 19 } }]);
});

test.for(["w$", "$w", "w$x", "$"])("a width renamed to %s is reported", async (name) => {
  await open(
    (await rename(`${IMPORT}const ‸w = 1; println!("{:w$}", 1);`)).replaceAll("z", () => name),
  );
  expect(await ask("semanticDiagnosticsSync")).toContainEqual(
    expect.objectContaining({ source: "printbang", category: "error" }),
  );
});

test.for(COMPLETIONS.filter(([, names]) => names))("completes %s", async ([marked, names]) => {
  const { entries } = await ask("completionInfo", (await openAt(marked)).cursor);
  expect(entries.map(({ name }) => name)).toEqual(names);
});

test("Organize Imports and the remove-unused fixes keep what a format uses", async () => {
  const body =
    "export function f(arg: number) {\n  const kept = 1;\n  println!(`{shared:width$} ${1} {kept}{arg}`);\n}\n";
  const text = `import { println } from "printbang";\nimport { idle, shared, width } from "./other.js";\nconst spare = 1;\n${body}`;
  const apply = await open(text);
  const scope = { type: "file", args: { file } };
  const organized = apply(await ask("organizeImports", { scope }));
  expect(organized).toBe(text.replace("idle, ", ""));
  const fixAll = async (fixId) => (await ask("getCombinedCodeFix", { scope, fixId })).changes;
  expect(apply(await fixAll("unusedIdentifier_deleteImports"))).toBe(organized);
  expect(apply(await fixAll("unusedIdentifier_delete"))).toBe(
    text.replace("const spare = 1;\n", ""),
  );
  expect(await fixAll("unusedIdentifier_prefix")).toEqual([]);
  const fixesAt = (line, offset) =>
    ask("getCodeFixes", {
      startLine: line,
      startOffset: offset,
      endLine: line,
      endOffset: offset + 4,
      errorCodes: [6133],
    });
  expect(await fixesAt(5, 9)).toEqual([]);
  expect(await fixesAt(3, 7)).toHaveLength(1);
});

test("placeholders are coloured, in order among TypeScript's tokens", async () => {
  await open('let a = 1; print!("{a:>3} {{}}"); a++;');
  const { spans } = await ask("encodedSemanticClassifications-full", {
    start: 0,
    length: 99,
    format: "2020",
  });
  expect(spans.filter((_, index) => index % 3 < 2)).toEqual([4, 1, 19, 6, 34, 1]);
});

test("a file with no macro does not load the compiler", async () => {
  const script = `
    const names = ["findReferences", "findRenameLocations", "getDefinitionAtPosition", "getCompletionsAtPosition", "organizeImports"];
    const found = [{ fileName: "a.ts", textSpan: { start: 4, length: 1 }, textChanges: [], references: [] }];
    const service = require("./dist/tsserver/index.js")().create({
      languageService: { ...Object.fromEntries(names.map((name) => [name, () => found])), getProgram() {} },
      languageServiceHost: { getScriptSnapshot: () => ({ getText: () => "let a;", getLength: () => 6 }), getCurrentDirectory: () => ".", getCompilationSettings: () => ({}) },
      project: { projectService: { logger: { info: console.log } } },
      config: {},
    });
    for (const name of names) service[name]("a.ts", 4);
    console.log(Object.keys(require.cache).some((file) => file.includes("ts-morph")));`;
  expect(await run([process.execPath, "-e", script], { cwd: ROOT })).toEqual(success("false\n"));
});

test("a fault in the plugin is logged, and TypeScript's answer stands", () => {
  const info = vi.fn();
  const service = plugin().create({
    languageService: { getSemanticDiagnostics: () => ["own"] },
    languageServiceHost: {
      getScriptSnapshot: () => {
        throw new Error("broken");
      },
    },
    project: { projectService: { logger: { info } } },
    config: {},
  });
  expect(service.getSemanticDiagnostics("a.ts")).toEqual(["own"]);
  expect(info).toHaveBeenCalledWith(expect.stringContaining("broken"));
});

test("follows a type in another file, before that is saved", async () => {
  const edit = (type) =>
    ask("updateOpen", {
      openFiles: [{ file: path.join(cwd, "size.ts"), fileContent: `export type Size = ${type};` }],
    });
  await edit('"s" | "m"');
  await open(
    'import { input } from "printbang";\nimport type { Size } from "./size.js";\ninput!<Size>();',
  );
  const hover = async () => (await ask("quickinfo", { line: 3, offset: 2 })).documentation;
  expect(await hover()).toContain('oneOf("s", "m")');
  await edit('"m" | "s"');
  expect(await hover()).toContain('oneOf("m", "s")');
  await edit("() => void");
  expect(await ask("semanticDiagnosticsSync")).toMatchObject([
    { text: expect.stringContaining("a function") },
  ]);
});

test("a property is followed into the paths of a file that is not open", async () => {
  const { cursor } = await openAt(
    'import type { Row } from "./row.js"; (r: Row) => print!("{r.‸total} {}", r.total);',
  );
  const { locs } = await ask("rename", cursor);
  expect(locs.map((each) => `${path.basename(each.file)} ${each.locs.length}`).sort()).toEqual([
    "main.ts 2",
    "report.ts 1",
    "row.ts 1",
  ]);
  expect((await ask("quickinfo", cursor)).displayString).toBe("(property) Row.total: number");
  const [{ highlightSpans }] = await ask("documentHighlights", {
    ...cursor,
    filesToSearch: [file],
  });
  expect(highlightSpans).toHaveLength(2);
});

test("a private member that only a path reads is not unused", async () => {
  await open(
    `${IMPORT}export class A { #a = 1; private b = 2; f() { println!("{this.#a} {this.b}"); } }`,
  );
  expect(await ask("semanticDiagnosticsSync")).toEqual([]);
});

test("a name that another file exports can be imported", async () => {
  const apply = await open(`${IMPORT}println!("{shared}");`);
  const [{ code }] = await ask("semanticDiagnosticsSync");
  const range = { startLine: 2, startOffset: 12, endLine: 2, endOffset: 18 };
  const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [code] });
  expect(apply(fix.changes)).toMatch(/import { shared } from "\.\/other(\.js)?";/);
});
