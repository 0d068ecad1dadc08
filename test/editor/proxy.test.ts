// What `printbang lsp --typescript` passes on. The real server answers too soon to be cancelled, so
// here one that waits stands in for it. test/package/lsp-typescript.test.ts has the real one.
import { spawn } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource, createMessageConnection } from "vscode-languageserver/node";
import { folder, ROOT } from "../support/folder.js";
import { CLI } from "../support/process.js";

const WAITING_SERVER = `
  const { createRequire } = require("node:module");
  const lsp = createRequire(${JSON.stringify(path.join(ROOT, "package.json"))})("vscode-languageserver/node");
  const editor = lsp.createMessageConnection(process.stdin, process.stdout);
  editor.onRequest("initialize", () => ({ capabilities: {} }));
  editor.onRequest("workspace/symbol", async ({ query }, token) => {
    const cancelled = new Promise((resolve) => token.onCancellationRequested(resolve));
    const reply = await editor.sendRequest("custom/question", { query });
    await cancelled;
    return new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, reply);
  });
  editor.listen();`;

test("a request, its cancellation and the server's own request pass through", async () => {
  const cwd = folder({
    "node_modules/typescript/package.json": '{ "version": "7.1.0" }',
    "node_modules/typescript/bin/tsc": WAITING_SERVER,
  });
  const child = spawn(process.execPath, [CLI, "lsp", "--typescript"], { cwd });
  onTestFinished(() => {
    child.kill();
  });
  const server = createMessageConnection(child.stdout, child.stdin);
  const source = new CancellationTokenSource();
  server.onRequest("custom/question", ({ query }) => {
    source.cancel();
    return `${query}!`;
  });
  server.listen();
  await server.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await expect(
    server.sendRequest("workspace/symbol", { query: "a" }, source.token),
  ).rejects.toMatchObject({ code: -32800, message: "a!" });
});
