// `printbang lsp --typescript`: one server for an editor, which stands in front of two. TypeScript 7's
// runs as a child process, and ours in this one. What neither answers.ts nor this file names passes
// between the editor and TypeScript unchanged.
import { spawn } from "node:child_process";
import { PassThrough } from "node:stream";
import {
  MessageType,
  type InitializeParams,
  type NotificationMessage,
  type PublishDiagnosticsParams,
  type RequestMessage,
} from "vscode-languageserver";
import { installedTypeScript, tscCommand } from "../../project/installed-typescript.js";
import { pathOf } from "../lsp/project-files.js";
import type { InitializationOptions } from "../lsp/protocol.js";
import { serve } from "../lsp/server.js";
import { Answers } from "./answers.js";
import { Peer, type Listener, type Response } from "./peer.js";

const PUBLISH = "textDocument/publishDiagnostics";
/** What our server is told too. */
const FOR_BOTH = /^(?:initialized|exit|textDocument\/did(?:Open|Change|Close))$/;
/** How long changes may gather before the diagnostics of the open files are pushed. */
const PUSH_DELAY_MS = 50;

class Proxy {
  readonly #editor: Peer;
  readonly #ours: Peer;
  /** Both are made by `initialize`, which names the project. */
  #theirs: Peer | undefined = undefined;
  #answers: Answers | undefined = undefined;
  /** Whether the editor asks for diagnostics. TypeScript 7 pushes none, so otherwise we ask for it. */
  #pullsDiagnostics: boolean = false;
  readonly #openUris: Set<string> = new Set();
  #pushTimer: NodeJS.Timeout | undefined = undefined;
  #isShuttingDown: boolean = false;

  constructor(options: InitializationOptions) {
    const [toOurs, fromOurs] = [new PassThrough(), new PassThrough()];
    serve(options, toOurs, fromOurs);
    // Our server ends the process when its input ends.
    process.stdin.once("end", () => toOurs.end());
    this.#editor = new Peer(process.stdin, process.stdout, {
      request: (message) => this.#request(message),
      notification: (message) => this.#notification(message),
    });
    this.#ours = new Peer(fromOurs, toOurs, {
      request: ({ method, params }) => this.#editor.request(method, params),
      notification: ({ method, params }) =>
        method === PUBLISH
          ? this.#diagnosticsChanged(params as PublishDiagnosticsParams)
          : this.#editor.notify(method, params),
    });
  }

  async #request(message: RequestMessage): Promise<Response> {
    const { method, params, id } = message;
    this.#isShuttingDown ||= method === "shutdown";
    if (method !== "initialize" || this.#answers)
      return this.#answers?.to(message) ?? this.#ours.request(method, params, id);
    const { workspaceFolders, rootUri, capabilities } = params as InitializeParams;
    const root = workspaceFolders?.[0]?.uri ?? rootUri;
    this.#theirs = this.#startTypeScript(root ? pathOf(root) : ".");
    this.#answers = new Answers(this.#theirs, this.#ours);
    const response = await this.#answers.to(message);
    this.#pullsDiagnostics =
      Boolean(capabilities.textDocument?.diagnostic) && !this.#theirs.isClosed;
    return response;
  }

  #notification({ method, params }: NotificationMessage): void {
    const { uri = "" } =
      (params as { textDocument?: { uri: string } } | undefined)?.textDocument ?? {};
    if (method === "textDocument/didOpen") this.#openUris.add(uri);
    if (method === "textDocument/didClose") this.#openUris.delete(uri);
    if (method === "workspace/didChangeWatchedFiles") this.#pushSoon();
    this.#theirs?.notify(method, params);
    if (FOR_BOTH.test(method)) this.#ours.notify(method, params);
  }

  #startTypeScript(root: string): Peer {
    const toEditor: Listener = {
      request: ({ method, params, id }) => this.#editor.request(method, params, id),
      notification: ({ method, params }) => this.#editor.notify(method, params),
    };
    const installed = installedTypeScript(root) ?? installedTypeScript();
    if (!installed || installed.major < 7) {
      const absent = new Peer(new PassThrough(), new PassThrough(), toEditor);
      const found = installed ? `TypeScript ${installed.version}` : "none";
      this.#lose(absent, `--typescript needs TypeScript 7, and this project has ${found}`);
      return absent;
    }
    const child = spawn(...tscCommand(installed, ["--lsp", "--stdio"]), {
      stdio: ["pipe", "pipe", "inherit"],
    });
    const peer = new Peer(child.stdout, child.stdin, toEditor);
    child.once("error", (error) =>
      this.#lose(peer, `TypeScript's language server did not start: ${error.message}`),
    );
    child.once("exit", (status, signal) =>
      this.#lose(
        peer,
        `TypeScript's language server has stopped (${signal ?? `status ${status}`})`,
      ),
    );
    // Its tsc ends when its input does, which is when this process ends.
    return peer;
  }

  #lose(peer: Peer, reason: string): void {
    if (peer.isClosed) return;
    peer.close();
    if (this.#isShuttingDown) return;
    const message = `printbang: ${reason}. Only the features for macros are available.`;
    this.#editor.notify("window/showMessage", { type: MessageType.Error, message });
    this.#pushSoon();
  }

  #diagnosticsChanged(params: PublishDiagnosticsParams): void {
    if (this.#openUris.has(params.uri)) this.#pushSoon();
    else if (!this.#pullsDiagnostics) this.#editor.notify(PUBLISH, params);
  }

  /** A change in one file may change the errors of any other. */
  #pushSoon(): void {
    if (this.#pullsDiagnostics) return;
    const push = async (uri: string): Promise<void> => {
      const { result } = await this.#answers!.to({
        method: "textDocument/diagnostic",
        params: { textDocument: { uri } },
      });
      if (result && this.#openUris.has(uri))
        this.#editor.notify(PUBLISH, { uri, diagnostics: (result as { items: unknown }).items });
    };
    clearTimeout(this.#pushTimer);
    this.#pushTimer = setTimeout(
      () => this.#openUris.forEach((uri) => void push(uri)),
      PUSH_DELAY_MS,
    );
  }
}

export function serveWithTypeScript(options: InitializationOptions): void {
  new Proxy(options);
}
