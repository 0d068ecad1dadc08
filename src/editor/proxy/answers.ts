// Answers the editor's requests from two servers: TypeScript's, and ours.
import * as Lsp from "vscode-languageserver";
import { APPLY_ACTION, CORRECT, DIAGNOSTICS } from "../lsp/protocol.js";
import type { Peer, PeerMessage } from "./peer.js";

/** Each token is a line and a column, both relative to the last token's, a length, a type and modifiers. */
type TokenFields = [line: number, column: number, length: number, type: number, modifiers: number];
const TOKEN_FIELDS = 5;

function union<T>(...lists: (T[] | undefined)[]): T[] {
  return [...new Set(lists.flatMap((list) => list ?? []))];
}

/** TypeScript's token types keep their numbers, and ours follow. */
function mergeCapabilities(
  theirs: Lsp.ServerCapabilities,
  ours: Lsp.ServerCapabilities,
): Lsp.ServerCapabilities {
  const merged = { ...ours, ...theirs };
  const triggers = [theirs, ours].map((each) => each.completionProvider?.triggerCharacters);
  merged.completionProvider = {
    ...theirs.completionProvider,
    triggerCharacters: union(...triggers),
  };
  const actions = [theirs, ours].map(({ codeActionProvider }) =>
    typeof codeActionProvider === "object" ? codeActionProvider : {},
  );
  if (typeof ours.codeActionProvider === "object")
    merged.codeActionProvider = {
      resolveProvider: true,
      codeActionKinds: union(...actions.map((each) => each.codeActionKinds)),
    };
  if (ours.executeCommandProvider)
    merged.executeCommandProvider = {
      commands: union(
        theirs.executeCommandProvider?.commands,
        ours.executeCommandProvider.commands,
      ),
    };
  const theirTokens = theirs.semanticTokensProvider;
  const ourTokens = ours.semanticTokensProvider;
  if (theirTokens && ourTokens) {
    const tokenTypes = union(theirTokens.legend.tokenTypes, ourTokens.legend.tokenTypes);
    merged.semanticTokensProvider = {
      legend: { ...theirTokens.legend, tokenTypes },
      full: true,
      range: true,
    };
  }
  return merged;
}

function mergeHovers(theirs: Lsp.Hover | null, ours: Lsp.Hover | null): Lsp.Hover | null {
  if (!theirs || !ours) return theirs ?? ours;
  const first = theirs.contents as Lsp.MarkupContent;
  const second = ours.contents as Lsp.MarkupContent;
  return { ...theirs, contents: { ...first, value: `${first.value}\n\n${second.value}` } };
}

/** Returns each token with its own line and column, and with its type's number in `types`. */
function absolute({ data }: Lsp.SemanticTokens, types?: number[]): TokenFields[] {
  const tokens: TokenFields[] = [];
  for (let at = 0; at < data.length; at += TOKEN_FIELDS) {
    const [down, right, length, type, modifiers] = data.slice(at, at + TOKEN_FIELDS) as TokenFields;
    const [line, column] = tokens.at(-1) ?? [0, 0];
    const start = down === 0 ? column + right : right;
    tokens.push([line + down, start, length, types?.[type] ?? type, modifiers]);
  }
  return tokens;
}

/** `ourTypes` has, for each of our token types, its number in the merged legend. */
function mergeTokens(
  theirs: Lsp.SemanticTokens | null,
  ours: Lsp.SemanticTokens | null,
  ourTypes: number[],
): Lsp.SemanticTokens | null {
  if (!ours?.data.length) return theirs ?? ours;
  const all = [...(theirs ? absolute(theirs) : []), ...absolute(ours, ourTypes)];
  const builder = new Lsp.SemanticTokensBuilder();
  for (const token of all.sort((a, b) => a[0] - b[0] || a[1] - b[1])) builder.push(...token);
  return { data: builder.build().data };
}

function nothing(): null {
  return null;
}

/** What TypeScript is told that the editor can do. */
function capabilitiesForTypeScript(editor: Lsp.ClientCapabilities): Lsp.ClientCapabilities {
  const { general, textDocument } = editor;
  // We pull for an editor that only takes pushed diagnostics, so we ask for what those may hold.
  const diagnostic = textDocument?.diagnostic ?? textDocument?.publishDiagnostics ?? {};
  return {
    ...editor,
    // Our positions count UTF-16 code units, so TypeScript is offered no other encoding.
    general: { ...general, positionEncodings: ["utf-16"] },
    textDocument: { ...textDocument, diagnostic },
  };
}

export class Answers {
  readonly #theirs: Peer;
  readonly #ours: Peer;
  /** TypeScript's server fails on a trigger character that is not its own. */
  #theirTriggers: string[] = [];
  #ourTokenTypes: number[] = [];

  constructor(theirs: Peer, ours: Peer) {
    this.#theirs = theirs;
    this.#ours = ours;
  }

  async to(request: PeerMessage): Promise<unknown> {
    try {
      return await this.#fromBoth(request);
    } catch (error) {
      // If TypeScript's server has gone, ours answers alone.
      if (!this.#theirs.isClosed) throw error;
      return this.#ours.request(request);
    }
  }

  async #fromBoth(request: PeerMessage): Promise<unknown> {
    const params = request.params as { data?: { range?: unknown }; command?: unknown } | undefined;
    switch (request.method) {
      case "initialize":
        return this.#initialize(request);
      case "shutdown":
        await this.#theirs.request(request).catch(nothing);
        return this.#ours.request(request);
      case "textDocument/diagnostic":
        return this.#diagnostics(request);
      case "textDocument/completion":
        return this.#completion(request);
      case "completionItem/resolve":
        return params?.data ? this.#theirs.request(request) : params;
      case "textDocument/codeAction":
        return this.#merged<unknown[]>(request, this.#corrected(request), (theirs, ours) =>
          ours?.length ? [...ours, ...(theirs ?? [])] : theirs,
        );
      // TypeScript's actions come with their edits.
      case "codeAction/resolve":
        return params?.data?.range ? this.#ours.request(request) : params;
      case "workspace/executeCommand":
        return (params?.command === APPLY_ACTION ? this.#ours : this.#theirs).request(request);
      case "textDocument/semanticTokens/full":
      case "textDocument/semanticTokens/range":
        return this.#merged<Lsp.SemanticTokens>(
          request,
          this.#theirs.request(request),
          (theirs, ours) => mergeTokens(theirs, ours, this.#ourTokenTypes),
        );
      case "textDocument/hover":
        return this.#corrected(
          request,
          this.#merged(request, this.#theirs.request(request), mergeHovers),
        );
      case "textDocument/definition":
      case "textDocument/typeDefinition":
      case "textDocument/references":
      case "textDocument/documentHighlight":
      case "textDocument/prepareRename":
      case "textDocument/rename":
        return this.#corrected(request);
      default:
        return this.#theirs.request(request);
    }
  }

  async #initialize(request: PeerMessage): Promise<unknown> {
    const params = request.params as Lsp.InitializeParams;
    const forTypeScript = {
      ...params,
      capabilities: capabilitiesForTypeScript(params.capabilities),
    };
    const [theirs, ours] = (await Promise.all([
      this.#theirs.request({ ...request, params: forTypeScript }).catch(nothing),
      this.#ours.request(request),
    ])) as [Lsp.InitializeResult | null, Lsp.InitializeResult];
    if (!theirs) return ours;
    const capabilities = mergeCapabilities(theirs.capabilities, ours.capabilities);
    const types = capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    const ourTypes = ours.capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    this.#ourTokenTypes = ourTypes.map((type) => types.indexOf(type));
    this.#theirTriggers = theirs.capabilities.completionProvider?.triggerCharacters ?? [];
    return { ...ours, capabilities };
  }

  /** Has our server put `answer` right. A refusal stands, unless it was about a name in a format. */
  async #corrected(
    request: PeerMessage,
    answer: Promise<unknown> = this.#theirs.request(request),
  ): Promise<unknown> {
    const { method, params, token } = request;
    const correction = { method, params, result: await answer.catch(nothing) };
    return (await this.#ours.request({ method: CORRECT, params: correction, token })) ?? answer;
  }

  async #merged<T>(
    request: PeerMessage,
    answer: Promise<unknown>,
    merge: (theirs: T | null, ours: T | null) => T | null,
  ): Promise<T | null> {
    const [theirs, ours] = await Promise.all([answer, this.#ours.request(request).catch(nothing)]);
    return merge(theirs as T | null, ours as T | null);
  }

  async #diagnostics(request: PeerMessage): Promise<Lsp.FullDocumentDiagnosticReport> {
    const [report, ours] = (await Promise.all([
      this.#corrected(request).catch((error: unknown) => {
        if (!this.#theirs.isClosed) throw error;
      }),
      this.#ours.request({ ...request, method: DIAGNOSTICS }).catch(nothing),
    ])) as [Lsp.FullDocumentDiagnosticReport | undefined, Lsp.Diagnostic[] | null];
    return { ...report, kind: "full", items: [...(report?.items ?? []), ...(ours ?? [])] };
  }

  async #completion(request: PeerMessage): Promise<unknown> {
    const trigger = (request.params as Lsp.CompletionParams).context?.triggerCharacter;
    const ours = await this.#ours.request(request).catch(nothing);
    if (ours || (trigger && !this.#theirTriggers.includes(trigger))) return ours;
    return this.#theirs.request(request);
  }
}
