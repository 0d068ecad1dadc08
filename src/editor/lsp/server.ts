import path from "node:path";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from "vscode-languageserver/node";
import type { Language } from "../../transform/language.js";
import { formatOf } from "../module-format.js";
import { OpenFile, type ActionData } from "./open-file.js";
import { PLACEHOLDERS, type InitializationOptions, type Placeholders } from "./protocol.js";

/** A burst of keys is checked once. */
const TYPING_PAUSE_MS = 100;

/** An unsaved buffer has no extension to go by. */
const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  ["typescriptreact", "tsx"],
  ["javascript", "js"],
  ["javascriptreact", "js"],
]);

function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    // An unsaved buffer, or a file that is not on this disk.
    return uri.replace(/^[^:]*:|[?#].*/g, "");
  }
}

class Server {
  private readonly connection: Connection = createConnection(process.stdin, process.stdout);
  private readonly texts: TextDocuments<TextDocument> = new TextDocuments(TextDocument);
  private readonly files: Map<string, OpenFile> = new Map();
  private readonly timers: Map<string, NodeJS.Timeout> = new Map();
  private options: InitializationOptions;
  private root: string = process.cwd();
  private clientResolves: boolean = false;

  constructor(options: InitializationOptions) {
    this.options = options;
  }

  listen(): void {
    const { connection, texts } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onCodeAction((params) => this.actions(params));
    connection.onCodeActionResolve((action) => this.resolve(action));
    connection.onHover(
      ({ textDocument, position }) => this.file(textDocument.uri)?.hover(position) ?? null,
    );
    texts.onDidChangeContent(({ document }) => this.changed(document.uri));
    texts.onDidClose(({ document }) => this.changed(document.uri));
    texts.listen(connection);
    connection.listen();
  }

  private initialize(params: InitializeParams): InitializeResult {
    const rootUri = params.workspaceFolders?.[0]?.uri ?? params.rootUri;
    if (rootUri) this.root = pathOf(rootUri);
    this.options = { ...this.options, ...(params.initializationOptions as InitializationOptions) };
    const { dataSupport, resolveSupport } = params.capabilities.textDocument?.codeAction ?? {};
    this.clientResolves = !!dataSupport && !!resolveSupport?.properties.includes("edit");
    return {
      serverInfo: { name: "printbang" },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        hoverProvider: true,
        codeActionProvider: {
          codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
          resolveProvider: true,
        },
      },
    };
  }

  private file(uri: string): OpenFile | undefined {
    const text = this.texts.get(uri);
    if (!text) return undefined;
    if (!this.files.has(uri)) {
      const relative = path.relative(this.root, pathOf(uri));
      const filename = relative.startsWith("..") ? pathOf(uri) : relative;
      const language = LANGUAGES.get(text.languageId);
      const module = formatOf(pathOf(uri));
      this.files.set(
        uri,
        new OpenFile(text, { filename, language, module, globals: this.options.globals }),
      );
    }
    return this.files.get(uri);
  }

  private changed(uri: string): void {
    this.files.delete(uri);
    clearTimeout(this.timers.get(uri));
    const publish = (): void => {
      this.timers.delete(uri);
      this.publish(uri).catch((error) => this.connection.console.error(String(error)));
    };
    this.timers.set(uri, setTimeout(publish, TYPING_PAUSE_MS));
  }

  private async publish(uri: string): Promise<void> {
    const file = this.file(uri);
    if (!file) return this.connection.sendDiagnostics({ uri, diagnostics: [] });
    const { version } = file;
    const ranges = this.options.placeholders ? file.placeholders() : undefined;
    await this.connection.sendDiagnostics({ uri, version, diagnostics: file.diagnostics() });
    if (!ranges) return;
    await this.connection.sendNotification(PLACEHOLDERS, {
      uri,
      version,
      ranges,
    } satisfies Placeholders);
  }

  private actions({ textDocument, range, context: { only } }: CodeActionParams): CodeAction[] {
    const actions = this.file(textDocument.uri)?.actions(range, this.clientResolves) ?? [];
    return actions.filter(
      ({ kind }) => only?.some((each) => `${kind}.`.startsWith(each && `${each}.`)) ?? true,
    );
  }

  private resolve(action: CodeAction): CodeAction {
    const data = action.data as ActionData | undefined;
    if (!data) return action;
    const edit = this.file(data.uri)?.resolve(data);
    if (!edit) throw new ResponseError(LSPErrorCodes.ContentModified, "the file has changed");
    return { ...action, edit };
  }
}

/** Speaks the Language Server Protocol on stdin and stdout, until the client ends it. */
export function serve(options: InitializationOptions = {}): void {
  new Server(options).listen();
}
