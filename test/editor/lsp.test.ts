import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { project, writeFiles } from "../support/folder.js";
import { startLanguageServer } from "../support/language-server.js";
import { CLI, run, success } from "../support/process.js";
import { program } from "../support/program.js";
import { COMPLETIONS } from "./completions.js";
import { PROJECT, testScenarios } from "./scenarios.js";

const uri = "untitled:Untitled-1";
const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
const USUAL = { textDocument: { codeAction: LITERALS } };
const RESOLVES = {
  textDocument: {
    codeAction: { ...LITERALS, dataSupport: true, resolveSupport: { properties: ["edit"] } },
  },
};

function startServer() {
  const child = spawn(process.execPath, [CLI, "lsp", "--stdio"]);
  onTestFinished(() => {
    child.kill();
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.listen();
  return { child, connection };
}

async function openInServer(text: string, capabilities = USUAL, languageId = "typescript") {
  const { child, connection } = startServer();
  const published = vi.fn();
  connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) =>
    published(diagnostics),
  );
  const { capabilities: offered } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities,
  });
  const textDocument = { uri, languageId, version: 1, text };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  return {
    child,
    connection,
    offered,
    /** Replaces the text, and asks about the place that `‸` marks. */
    async at(marked, method, params = {}) {
      text = marked.replace("‸", "");
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: 1 },
        contentChanges: [{ text }],
      });
      const position = TextDocument.create(uri, "", 1, text).positionAt(marked.indexOf("‸"));
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        ...params,
      });
    },
    shows: (diagnostics) =>
      vi.waitFor(() => expect(published).toHaveBeenLastCalledWith(diagnostics), 20_000),
    actionsAt: (line, character, context = {}) =>
      connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range: { start: { line, character }, end: { line, character } },
        context: { diagnostics: [], ...context },
      }),
    apply: ({ edit }) =>
      TextDocument.applyEdits(TextDocument.create(uri, "", 1, text), edit.changes[uri]),
    replace: (text) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: 2 },
        contentChanges: [{ text }],
      }),
  };
}

const SOURCE = '\ufeffconst a = "🐎\u2028";\r\n/* 🐎 */ println!("{a}");\r\n';

test("a console call is converted with the help of types", async () => {
  const { actionsAt, apply } = await openInServer(
    "console.log([1].join());\nconsole.log([[1]].at(0));",
  );
  expect(apply((await actionsAt(0, 0))[0])).toContain('println!("{}", [1].join());');
  expect(await actionsAt(1, 0)).toEqual([]);
});

test("a client that cannot resolve gets the edit with the action", async () => {
  const { actionsAt, apply } = await openInServer(SOURCE);
  const actions = await actionsAt(1, 9);
  expect(actions.map(({ title }) => title)).toEqual([
    "Expand println!",
    "Expand all macros in this file",
  ]);
  expect(apply(actions[0])).not.toContain("println");
  expect(await run(program(apply(actions[0])))).toEqual(success("🐎\u2028\n"));
  expect(await actionsAt(1, 8)).toEqual([]);
  expect(await actionsAt(1, 9, { only: ["quickfix"] })).toEqual([]);
  expect(await actionsAt(1, 9, { only: ["refactor"] })).toHaveLength(2);
});

test("a JavaScript buffer expands to JavaScript", async () => {
  const { actionsAt, apply } = await openInServer(
    'println!("{}", input!<Int>());',
    USUAL,
    "javascript",
  );
  const cwd = project({ "a.mjs": apply((await actionsAt(0, 1))[1]) });
  expect(await run([process.execPath, "a.mjs"], { cwd, input: "7" })).toEqual(success("7\n"));
});

test("another client resolves the edit later, unless the file has changed", async () => {
  const { actionsAt, apply, connection, replace } = await openInServer(SOURCE, RESOLVES);
  const [action] = await actionsAt(1, 9);
  expect(action.edit).toBeUndefined();
  expect(apply(await connection.sendRequest("codeAction/resolve", action))).toContain("lock()");
  await replace(`\n${SOURCE}`);
  await expect(connection.sendRequest("codeAction/resolve", action)).rejects.toThrow("has changed");
});

test("diagnostics follow the buffer, and come with their fixes", async () => {
  const text = 'import { println } from "printbang";\n"🐎"; println("a");';
  const { actionsAt, apply, replace, shows } = await openInServer(text);
  const range = { start: { line: 1, character: 6 }, end: { line: 1, character: 13 } };
  await shows([expect.objectContaining({ code: "missing-bang", severity: 1, range })]);
  const fixed = apply((await actionsAt(1, 8))[0]);
  expect(fixed).toContain('println!("a")');
  await replace(fixed);
  await shows([]);
});

test("hover shows the expansion, and half-typed code gets nothing", async () => {
  const { actionsAt, connection, replace } = await openInServer(SOURCE);
  const hover = () =>
    connection.sendRequest("textDocument/hover", {
      textDocument: { uri },
      position: { line: 1, character: 10 },
    });
  expect((await hover()).contents.value).toContain("out.autoFlush()");
  await replace(SOURCE.slice(0, -6));
  expect([await hover(), await actionsAt(1, 9)]).toEqual([null, []]);
});

test("the server ends with status 0 after a shutdown", async () => {
  const { child, connection } = await openInServer("");
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("requests out of order are refused, and an exit with no shutdown has status 1", async () => {
  const { connection } = startServer();
  const hover = () => connection.sendRequest("textDocument/hover", { textDocument: { uri } });
  const initialize = () =>
    connection.sendRequest("initialize", { processId: null, capabilities: {} });
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  expect(await hover()).toBeNull();
  await connection.sendRequest("shutdown");
  await expect(hover()).rejects.toMatchObject({ code: -32600 });

  const other = startServer();
  await other.connection.sendNotification("exit");
  expect(await once(other.child, "exit")).toEqual([1, null]);
});

const span = (line, from, to) => ({
  start: { line, character: from },
  end: { line, character: to },
});

test("a client that claims little gets plain text, commands and locations", async () => {
  const capabilities = {
    workspace: { applyEdit: true },
    general: { positionEncodings: ["utf-8"] },
  };
  const { actionsAt, apply, at, connection, offered } = await openInServer("", capabilities);
  expect(offered).toMatchObject({
    positionEncoding: "utf-16",
    codeActionProvider: true,
    renameProvider: true,
  });
  expect(offered.semanticTokensProvider).toBeUndefined();
  expect(await at('let a; print!("{‸a}");', "definition")).toEqual([{ uri, range: span(0, 4, 5) }]);
  expect(JSON.stringify(await at('print!("{:‸}");', "completion"))).not.toContain("${");
  const { contents } = await at('pr‸int!("a"); print!("}");', "hover");
  expect(contents).toEqual({ kind: "plaintext", value: expect.not.stringContaining("`") });

  const applied = [];
  connection.onRequest("workspace/applyEdit", (params) => ({
    applied: applied.push(apply(params)) > 0,
  }));
  for (const [command] of [await actionsAt(0, 1), await actionsAt(0, 21)]) {
    expect(Object.keys(command)).toEqual(["title", "command", "arguments"]);
    await connection.sendRequest("workspace/executeCommand", command);
  }
  expect(applied).toEqual([expect.stringContaining("lock()"), 'print!("a"); print!("}}");']);
});

test("a client that claims more gets Markdown, links, snippets, versions and tokens", async () => {
  const { at, offered } = await openInServer("", {
    workspace: { workspaceEdit: { documentChanges: true } },
    textDocument: {
      hover: { contentFormat: ["markdown"] },
      definition: { linkSupport: true },
      rename: { prepareSupport: true },
      completion: { completionItem: { snippetSupport: true } },
      semanticTokens: { formats: ["relative"], tokenTypes: ["type", "variable", "operator"] },
    },
  });
  const marked = 'let a; print!("🐎{‸a:>3}");';
  expect((await at('pr‸int!("a");', "hover")).contents.value).toContain("```typescript");
  expect(await at(marked, "definition")).toMatchObject([
    { originSelectionRange: span(0, 18, 19), targetRange: span(0, 4, 5) },
  ]);
  expect(offered.renameProvider).toEqual({ prepareProvider: true });
  expect(await at('let ‸b; print!("{}", b);', "prepareRename")).toBeNull();
  expect(await at(marked, "rename", { newName: "b" })).toMatchObject({
    documentChanges: [{ textDocument: { uri, version: 1 } }],
  });
  expect(await at('print!("{:‸}");', "completion")).toContainEqual(
    expect.objectContaining({ label: ".2", insertTextFormat: 2 }),
  );
  expect(offered.semanticTokensProvider.legend.tokenTypes).toEqual(["operator", "variable"]);
  expect((await at(marked, "semanticTokens/full")).data).toEqual(
    [
      [0, 17, 1, 0, 0],
      [0, 1, 1, 1, 0],
      [0, 1, 4, 0, 0],
    ].flat(),
  );
});

describe("the scenarios", () => {
  let server;
  beforeAll(async () => {
    const cwd = project({ ...PROJECT, "tsconfig.json": "{}", "main.ts": "" });
    server = await startLanguageServer([process.execPath, CLI, "lsp", "--stdio"], cwd, {
      capabilities: {},
    });
    return () => server.child.kill();
  });
  testScenarios("server alone", () => server);
});

test("Rename warns of an export, and refuses a name that would break the file", async () => {
  const { apply, at, connection } = await openInServer("");
  const warned = vi.fn();
  connection.onNotification("window/showMessage", warned);
  const rename = async (marked, newName = "z") =>
    apply({ edit: await at(marked, "rename", { newName }) });
  expect(await rename('let ‸a; print!("{a}");')).toBe('let z; print!("{z}");');
  expect(warned).not.toHaveBeenCalled();
  expect(await rename('export let a; print!("{‸a}");', "$a")).toBe(
    'export let $a; print!("{$a}");',
  );
  expect(warned).toHaveBeenCalledOnce();

  await expect(rename('let ‸w; print!("{:w$}", 1);', "w$")).rejects.toThrow("cannot be a width");
  await expect(rename('let ‸a; print!("{a}");', "a b")).rejects.toThrow("not a name");
  await expect(rename('let ‸a; print!("{a}");', "class")).rejects.toThrow("reserved");
  await expect(rename('let ‸a; print!("{a}{z}", { z: 1 });')).rejects.toThrow("something else");
  await expect(rename('let ‸a; (z) => print!("{a}");')).rejects.toThrow("something else");
});

test("names and options are completed, also in an unfinished placeholder", async () => {
  const { at } = await openInServer("");
  const labels = async (marked) => (await at(marked, "completion"))?.map(({ label }) => label);
  for (const [marked, expected] of COMPLETIONS)
    expect(await labels(marked), marked).toEqual(expected);
  expect((await at('let name; print!("{na‸");', "completion"))[0].textEdit).toEqual({
    range: span(0, 19, 21),
    newText: "name",
  });
});

test("the macros that read have their hover, expansion and findings", async () => {
  const { actionsAt, apply, at, shows } = await openInServer("");
  const imports = 'import { ask, read, scan, tryScan } from "printbang";\n';
  for (const [call, helper] of [
    ['s‸can!<{ x: number }>("{x}")', "readLine"],
    ['t‸ryScan!<number>("{}", "1")', "tryScanText"],
    ['t‸ryScan!<bigint>("{:2x}", "1")', "atMost(2, "],
    ['a‸sk!("Name? ")', "askLine"],
    ["r‸ead!<number[]>(2)", "readTokens"],
  ]) {
    expect((await at(`${imports}void ${call};`, "hover")).contents.value).toContain(helper);
    expect(apply((await actionsAt(1, 6))[0])).toContain(helper);
  }
  await at(
    `${imports}‸void [scan!<{ x: number }>("{y}"), ask!("{y}"), read!<number[]>()];`,
    "hover",
  );
  await shows(Array(3).fill(expect.objectContaining({ severity: 1 })));
});

test("a finding that uses types has its fix, in a buffer that was never saved", async () => {
  const { shows, actionsAt, apply } = await openInServer(
    'async function f() {\nprintln!("{}", Promise.resolve(1));\n}\nvoid f();',
  );
  await shows([expect.objectContaining({ code: "missing-await" })]);
  const [fix] = await actionsAt(1, 16, { only: ["quickfix"] });
  expect(await run(program(apply(fix)))).toEqual(success("1\n"));
});

test("findings follow the unsaved text of another file, and the disk once it is closed", async () => {
  const dir = project({ "tsconfig.json": "{}", "other.ts": 'export let a = "";' });
  const [main, other] = ["main.ts", "other.ts"].map(
    (name) => pathToFileURL(path.join(dir, name)).href,
  );
  const { connection } = startServer();
  const codes = {};
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    codes[uri] = diagnostics.map(({ code }) => code);
  });
  const open = (uri, text) =>
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "typescript", version: 1, text },
    });
  const shows = (expected) => vi.waitFor(() => expect(codes[main]).toEqual(expected), 20_000);
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });

  await open(main, 'import { a } from "./other"; println!("{a:x}");');
  await shows(["mismatched-type"]);
  await open(other, "export let a = 1;");
  await shows([]);
  await connection.sendNotification("textDocument/didClose", { textDocument: { uri: other } });
  await shows(["mismatched-type"]);
});

test("follows a type in another file, on the disk and in an unsaved buffer", async () => {
  const cwd = project({ "size.ts": "export type Size = any;" });
  const size = path.join(cwd, "size.ts");
  const { connection, shows } = await openInServer(
    `import type { Size } from "${size}"; input!<Size>();`,
  );
  await shows([expect.objectContaining({ code: "unsupported-type" })]);
  writeFiles(cwd, { "size.ts": "export type Size = number;" });
  await shows([]);
  const textDocument = {
    uri: pathToFileURL(size).href,
    languageId: "typescript",
    version: 1,
    text: "export {};",
  };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  await shows([expect.objectContaining({ message: expect.stringContaining("does not export") })]);
});

test("a name in a format has its type as a hover", async () => {
  const { at } = await openInServer("");
  const code = 'const used = { a: [1] }; print!("{used:>8} {used.a}"); used.a;';
  expect((await at(code.replace("{used:", "{us‸ed:"), "hover")).contents.value).toBe(
    "used: { a: number[]; }",
  );
  const onMember = code.replace(".a}", ".‸a}");
  expect((await at(onMember, "hover")).contents.value).toBe("a: number[]");
});
