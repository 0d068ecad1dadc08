import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { project } from "../support/folder.js";
import { CLI, run, success } from "../support/process.js";
import { program } from "../support/program.js";

const uri = "untitled:Untitled-1";
const RESOLVES = {
  textDocument: { codeAction: { dataSupport: true, resolveSupport: { properties: ["edit"] } } },
};

async function openInServer(text: string, capabilities = {}, languageId = "typescript") {
  const child = spawn(process.execPath, [CLI, "lsp", "--stdio"]);
  onTestFinished(() => void child.kill());
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const published = vi.fn();
  connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) =>
    published(diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
  const textDocument = { uri, languageId, version: 1, text };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  return {
    child,
    connection,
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
    {},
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
