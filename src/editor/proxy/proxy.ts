// `printbang lsp --typescript`: one server for an editor, which stands in front of two. TypeScript 7's
// runs as a child process, and ours in this one. What neither answers.ts nor this file names passes
// between the editor and TypeScript unchanged.
import { spawn } from "node:child_process";
import { PassThrough } from "node:stream";
import * as Lsp from "vscode-languageserver";
import { installedTypeScript, tscCommand } from "../../project/installed-typescript.js";
import { pathOf } from "../lsp/projects.js";
import {
  ASK_TYPESCRIPT,
  type InitializationOptions,
  type TypeScriptRequest,
} from "../lsp/protocol.js";
import { serve } from "../lsp/server.js";
import { Answers } from "./answers.js";
import { Peer, type PeerMessage } from "./peer.js";

const PUBLISH = "textDocument/publishDiagnostics";
/** What our server is told too. */
const FOR_BOTH = /^(?:initialized|exit|textDocument\/did(?:Open|Change|Close))$/;
/** How long changes may gather before the diagnostics of the open files are pushed. */
const PUSH_DELAY_MS = 50;

class TypeScriptProxy {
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
    const toOurs = new PassThrough();
    const fromOurs = new PassThrough();
    serve(options, toOurs, fromOurs);
    // Our server ends the process when its input ends.
    process.stdin.once("end", () => toOurs.end());
    this.#editor = new Peer(process.stdin, process.stdout, {
      request: (message) => this.#request(message),
      notify: (message) => this.#notification(message),
    });
    this.#ours = new Peer(fromOurs, toOurs, {
      request: (message) =>
        message.method === ASK_TYPESCRIPT
          ? this.#theirs!.request({ ...message, ...(message.params as TypeScriptRequest) })
          : this.#editor.request(message),
      notify: (message) =>
        message.method === PUBLISH
          ? this.#diagnosticsChanged(message.params as Lsp.PublishDiagnosticsParams)
          : this.#editor.notify(message),
    });
  }

  async #request(message: PeerMessage): Promise<unknown> {
    const { method, params } = message;
    this.#isShuttingDown ||= method === "shutdown";
    if (method !== "initialize" || this.#answers)
      return this.#answers?.to(message) ?? this.#ours.request(message);
    const { workspaceFolders, rootUri, capabilities } = params as Lsp.InitializeParams;
    const root = workspaceFolders?.[0]?.uri ?? rootUri;
    this.#theirs = this.#startTypeScript(root ? pathOf(root) : ".");
    this.#answers = new Answers(this.#theirs, this.#ours);
    const response = await this.#answers.to(message);
    this.#pullsDiagnostics =
      Boolean(capabilities.textDocument?.diagnostic) && !this.#theirs.isClosed;
    return response;
  }

  #notification(message: PeerMessage): void {
    const { method, params } = message;
    const { uri = "" } =
      (params as { textDocument?: { uri: string } } | undefined)?.textDocument ?? {};
    if (method === "textDocument/didOpen") this.#openUris.add(uri);
    if (method === "textDocument/didClose") this.#openUris.delete(uri);
    if (method === "workspace/didChangeWatchedFiles") this.#pushSoon();
    this.#theirs?.notify(message);
    if (FOR_BOTH.test(method)) this.#ours.notify(message);
  }

  #startTypeScript(root: string): Peer {
    const installed = installedTypeScript(root) ?? installedTypeScript();
    if (!installed || installed.major < 7) {
      const absent = new Peer(new PassThrough(), new PassThrough(), this.#editor);
      const found = installed ? `TypeScript ${installed.version}` : "none";
      this.#lose(absent, `--typescript needs TypeScript 7, and this project has ${found}`);
      return absent;
    }
    const child = spawn(...tscCommand(installed, ["--lsp", "--stdio"]), {
      stdio: ["pipe", "pipe", "inherit"],
    });
    const peer = new Peer(child.stdout, child.stdin, this.#editor);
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
    this.#editor.notify({
      method: "window/showMessage",
      params: { type: Lsp.MessageType.Error, message },
    });
    this.#pushSoon();
  }

  #diagnosticsChanged(params: Lsp.PublishDiagnosticsParams): void {
    if (this.#openUris.has(params.uri)) this.#pushSoon();
    else if (!this.#pullsDiagnostics) this.#editor.notify({ method: PUBLISH, params });
  }

  /** A change in one file may change the errors of any other. */
  #pushSoon(): void {
    if (this.#pullsDiagnostics) return;
    const push = async (uri: string): Promise<void> => {
      const request = { method: "textDocument/diagnostic", params: { textDocument: { uri } } };
      const { items } = (await this.#answers!.to(request)) as Lsp.FullDocumentDiagnosticReport;
      if (this.#openUris.has(uri))
        this.#editor.notify({ method: PUBLISH, params: { uri, diagnostics: items } });
    };
    clearTimeout(this.#pushTimer);
    this.#pushTimer = setTimeout(() => {
      // A pull that fails leaves the last diagnostics, until the next change.
      void Promise.allSettled([...this.#openUris].map(push));
    }, PUSH_DELAY_MS);
  }
}

export function serveWithTypeScript(options: InitializationOptions): void {
  new TypeScriptProxy(options);
}
