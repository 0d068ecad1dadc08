import { fork } from "node:child_process";
import { on } from "node:events";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import plugin from "../../src/editor/tsserver/index.js";
import { project, ROOT } from "../support/folder.js";
import { run, success } from "../support/process.js";
import { program } from "../support/program.js";
import { COMPLETIONS } from "./completions.js";
import { PROJECT, testScenarios } from "./scenarios.js";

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
  ...PROJECT,
});
const file = path.join(cwd, "main.ts");
const server = fork(
  path.join(ROOT, "node_modules/typescript/lib/tsserver.js"),
  ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--pluginProbeLocations", cwd],
  { execArgv: [] },
);
afterAll(() => {
  server.kill();
});

let seq = 0;
async function ask(command: string, args = {}) {
  server.send({ seq: ++seq, type: "request", command, arguments: { file, ...args } });
  for await (const [message] of on(server, "message")) {
    if (message.request_seq === seq)
      return message.success ? message.body : Promise.reject(new Error(message.message));
  }
}

const toPosition = ({ line, offset }) => ({ line: line - 1, character: offset - 1 });
const toRange = ({ start, end }) => ({ start: toPosition(start), end: toPosition(end) });

/** Opens unsaved text, and gives the function that applies tsserver's edits to it. */
async function open(fileContent: string) {
  await ask("updateOpen", { openFiles: [{ file, fileContent }] });
  return ([{ textChanges }]) =>
    TextDocument.applyEdits(
      TextDocument.create("", "", 1, fileContent),
      textChanges.map((each) => ({ range: toRange(each), newText: each.newText })),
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

const toLocation = (span) => ({ uri: pathToFileURL(span.file).href, range: toRange(span) });
const toEdit = (files) => ({
  changes: Object.fromEntries(
    files.map(([name, edits]) => [
      pathToFileURL(name).href,
      edits.map((each) => ({ range: toRange(each), newText: each.newText })),
    ]),
  ),
});

/** The requests of the scenarios, as tsserver's commands. */
const REQUESTS = {
  async rename(at, { newName }) {
    const renamed = ({ prefixText = "", suffixText = "", ...span }) => ({
      ...span,
      newText: prefixText + newName + suffixText,
    });
    return toEdit(
      (await ask("rename", at)).locs.map((each) => [each.file, each.locs.map(renamed)]),
    );
  },
  prepareRename: async (at) => toRange((await ask("rename", at)).info.triggerSpan),
  references: async (at) => (await ask("references", at)).refs.map(toLocation),
  definition: async (at) => (await ask("definition", at)).map(toLocation),
  async documentHighlight(at) {
    const [{ highlightSpans }] = await ask("documentHighlights", { ...at, filesToSearch: [file] });
    return highlightSpans.map((each) => ({ range: toRange(each) }));
  },
  hover: async (at) => ({ contents: { value: (await ask("quickinfo", at)).displayString } }),
  async diagnostic() {
    const all = [
      ...(await ask("semanticDiagnosticsSync")),
      ...(await ask("suggestionDiagnosticsSync")),
    ];
    return { items: all.map(({ text }) => ({ message: text })) };
  },
  async codeAction() {
    const found = await ask("organizeImports", { scope: { type: "file", args: { file } } });
    return [{ edit: toEdit(found.map((each) => [each.fileName, each.textChanges])) }];
  },
};

async function frontEnd(providePrefixAndSuffixTextForRename: boolean) {
  await ask("configure", { file: undefined, preferences: { providePrefixAndSuffixTextForRename } });
  return {
    cwd,
    edit: open,
    ask(method, params) {
      const { line, character } = params.position;
      const at = {
        file: fileURLToPath(params.textDocument.uri),
        line: line + 1,
        offset: character + 1,
      };
      return REQUESTS[method](at, params);
    },
  };
}

testScenarios("tsserver", () => frontEnd(true));
testScenarios("tsserver without aliases", () => frontEnd(false));

test("Go to Definition underlines the name in the format", async () => {
  const { cursor } = await openAt('import { shared } from "./other.js"; print!("{sh‸ared}");');
  expect(await ask("definitionAndBoundSpan", cursor)).toMatchObject({
    textSpan: { start: { offset: 47 }, end: { offset: 53 } },
    definitions: [{ file: expect.stringContaining("other.ts"), start: { offset: 14 } }],
  });
});

test.for(["w$", "$w", "w$x", "$"])("a width renamed to %s is reported", async (name) => {
  await open(`${IMPORT}const ${name} = 1; println!("{:${name}$}", 1);`);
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

test("a variable is not offered for removal because an outer one has its name", async () => {
  await open(`${IMPORT}export const a = 1;\n{ const a = 2; println!("{a}"); }`);
  const range = { startLine: 3, startOffset: 9, endLine: 3, endOffset: 10 };
  expect(await ask("getCodeFixes", { ...range, errorCodes: [6133] })).toEqual([]);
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

test("a name that another file exports can be imported", async () => {
  const apply = await open(`${IMPORT}println!("{shared}");`);
  const [{ code }] = await ask("semanticDiagnosticsSync");
  const range = { startLine: 2, startOffset: 12, endLine: 2, endOffset: 18 };
  const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [code] });
  expect(apply(fix.changes)).toMatch(/import { shared } from "\.\/other(\.js)?";/);
});
