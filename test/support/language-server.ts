import { spawn } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";

/** Starts a language server in `cwd`, and opens main.ts with `text`. The caller kills `child`. */
export async function startLanguageServer(
  [command, ...args]: string[],
  cwd: string,
  params: object,
  text = "",
) {
  const child = spawn(command, args, { cwd });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const heard = vi.fn(() => null);
  connection.onRequest(heard);
  connection.onNotification(heard);
  connection.listen();
  const rootUri = pathToFileURL(cwd).href;
  const { capabilities: offered } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri,
    ...params,
  });
  const uri = pathToFileURL(path.join(cwd, "main.ts")).href;
  let version = 1;
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version, text },
  });
  return {
    cwd,
    uri,
    child,
    connection,
    offered,
    /** Called with each request and notification from the server. */
    heard,
    edit: (text: string) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text }],
      }),
    ask: (method: string, params: object) =>
      connection.sendRequest(`textDocument/${method}`, params),
  };
}
