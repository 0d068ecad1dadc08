// Answers the editor's requests from two servers: TypeScript's, and ours.
import { isDeepStrictEqual } from "node:util";
import type * as Lsp from "vscode-languageserver";
import { LSPErrorCodes } from "vscode-languageserver";
import { editsOf } from "../lsp/corrections.js";
import {
  APPLY_ACTION,
  CORRECT,
  CORRECTED_METHODS,
  DECLARATION,
  DIAGNOSTICS,
  type Declaration,
} from "../lsp/protocol.js";
import { mergeCapabilities, mergeHovers, mergeTokens } from "./merge.js";
import type { Peer, Response } from "./peer.js";

type Request = Pick<Lsp.RequestMessage, "method" | "params"> & { id?: Lsp.RequestMessage["id"] };

/** At `{ a }`, TypeScript renames the variable, and the property keeps its name. */
const SHORTHAND: Response = {
  error: {
    code: LSPErrorCodes.RequestFailed,
    message: "this property is declared as `{ name }`; write `{ name: name }` there first",
  },
};

function asksForDeclaration(params: unknown): object {
  return { ...(params as object), context: { includeDeclaration: true } };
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

  async to(request: Request): Promise<Response> {
    const response = await this.#fromBoth(request);
    // If TypeScript's server has gone, ours answers alone. It has had these two already.
    const needsOurs =
      response.error &&
      this.#theirs.isClosed &&
      !["initialize", "shutdown"].includes(request.method);
    return needsOurs ? this.#ask(this.#ours, request) : response;
  }

  #fromBoth(request: Request): Promise<Response> {
    const params = request.params as
      { data?: { id?: unknown; range?: unknown }; command?: unknown } | undefined;
    switch (request.method) {
      case "initialize":
        return this.#initialize(request);
      case "shutdown":
        return this.#ask(this.#theirs, request).then(() => this.#ask(this.#ours, request));
      case "textDocument/diagnostic":
        return this.#diagnostics(request);
      case "textDocument/completion":
        return this.#completion(request);
      case "completionItem/resolve":
        return params?.data
          ? this.#ask(this.#theirs, request)
          : Promise.resolve({ result: params });
      case "textDocument/codeAction":
        return this.#merged<unknown[]>(request, (theirs, ours) =>
          ours?.length ? [...ours, ...(theirs ?? [])] : theirs,
        );
      // TypeScript's actions come with their edits.
      case "codeAction/resolve":
        return params?.data?.range
          ? this.#ask(this.#ours, request)
          : Promise.resolve({ result: params });
      case "workspace/executeCommand":
        return this.#ask(params?.command === APPLY_ACTION ? this.#ours : this.#theirs, request);
      case "textDocument/semanticTokens/full":
      case "textDocument/semanticTokens/range":
        return this.#merged<Lsp.SemanticTokens>(request, (theirs, ours) =>
          mergeTokens(theirs, ours, this.#ourTokenTypes),
        );
      case "textDocument/hover":
        return this.#atDeclaration(request, this.#merged(request, mergeHovers));
      case "textDocument/definition":
      case "textDocument/typeDefinition":
      case "textDocument/references":
      case "textDocument/documentHighlight":
      case "textDocument/prepareRename":
      case "textDocument/rename":
        return this.#atDeclaration(request, this.#corrected(request));
      default:
        return this.#ask(this.#theirs, request);
    }
  }

  #ask(peer: Peer, { method, params, id }: Request): Promise<Response> {
    return peer.request(method, params, id);
  }

  async #initialize(request: Request): Promise<Response> {
    const params = request.params as Lsp.InitializeParams;
    // Our positions count UTF-16 code units, so TypeScript is offered no other encoding.
    const general = { ...params.capabilities.general, positionEncodings: ["utf-16"] };
    const [theirs, ours] = await Promise.all([
      this.#ask(this.#theirs, {
        ...request,
        params: { ...params, capabilities: { ...params.capabilities, general } },
      }),
      this.#ask(this.#ours, request),
    ]);
    if (theirs.error || ours.error) return ours;
    const [their, our] = [theirs, ours].map(
      ({ result }) => (result as Lsp.InitializeResult).capabilities,
    ) as [Lsp.ServerCapabilities, Lsp.ServerCapabilities];
    const capabilities = mergeCapabilities(their, our);
    const types = capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
    this.#ourTokenTypes =
      our.semanticTokensProvider?.legend.tokenTypes.map((type) => types.indexOf(type)) ?? [];
    this.#theirTriggers = their.completionProvider?.triggerCharacters ?? [];
    return { result: { ...(ours.result as object), capabilities } };
  }

  /** TypeScript's answer, with what it cannot see in formats put right. */
  async #corrected(request: Request): Promise<Response> {
    const { method, params } = request;
    const { context } = params as Partial<Lsp.ReferenceParams>;
    const response = await this.#ask(this.#theirs, request);
    if (response.error || !CORRECTED_METHODS.some((each) => each === method)) return response;
    if (context?.includeDeclaration !== false)
      return this.#ours.request(CORRECT, { method, params, result: response.result });
    // Names in formats are found by their declaration, which this list leaves out.
    const whole = await this.#theirs.request(method, asksForDeclaration(params));
    const found = (whole.result ?? []) as unknown[];
    const all = await this.#ours.request(CORRECT, { method, params, result: found });
    const added = ((all.result ?? []) as unknown[]).slice(found.length);
    return added.length > 0
      ? { result: [...((response.result ?? []) as unknown[]), ...added] }
      : response;
  }

  async #merged<T>(
    request: Request,
    merge: (theirs: T | null, ours: T | null) => T | null,
  ): Promise<Response> {
    const [theirs, ours] = await Promise.all([
      this.#corrected(request),
      this.#ask(this.#ours, request),
    ]);
    return theirs.error
      ? theirs
      : { result: merge(theirs.result as T | null, (ours.result ?? null) as T | null) };
  }

  async #diagnostics(request: Request): Promise<Response> {
    const [theirs, ours] = await Promise.all([
      this.#corrected(request),
      this.#ours.request(DIAGNOSTICS, request.params),
    ]);
    if (theirs.error && !this.#theirs.isClosed) return theirs;
    const report = theirs.result as Lsp.FullDocumentDiagnosticReport | undefined;
    return {
      result: {
        ...report,
        kind: "full",
        items: [...(report?.items ?? []), ...((ours.result ?? []) as unknown[])],
      },
    };
  }

  async #completion(request: Request): Promise<Response> {
    const trigger = (request.params as Lsp.CompletionParams).context?.triggerCharacter;
    const theirs =
      trigger && !this.#theirTriggers.includes(trigger) ? {} : this.#ask(this.#theirs, request);
    const ours = await this.#ask(this.#ours, request);
    return ours.result ? ours : theirs;
  }

  /** For a name in a format, asks again at its declaration. `asIs` is the answer for anything else. */
  async #atDeclaration({ method, params }: Request, asIs: Promise<Response>): Promise<Response> {
    const found = (await this.#ours.request(DECLARATION, params)).result as
      Declaration | null | undefined;
    if (!found) return asIs;
    const { origin, location } = found;
    const { uri } = (params as Lsp.TextDocumentPositionParams).textDocument;
    const there = {
      ...(params as object),
      textDocument: { uri: location.uri },
      position: location.range.start,
    };
    if (method === "textDocument/documentHighlight") {
      const response = await this.#corrected({
        method: "textDocument/references",
        params: asksForDeclaration(there),
      });
      const all = (response.result ?? []) as Lsp.Location[];
      return {
        ...response,
        result: all.flatMap((each) => (each.uri === uri ? { range: each.range } : [])),
      };
    }
    const response = await this.#corrected({ method, params: there });
    if (response.error || !response.result) return response;
    if (method === "textDocument/prepareRename") return { result: origin };
    if (method === "textDocument/hover") return { result: { ...response.result, range: origin } };
    if (method === "textDocument/rename") {
      const edits = editsOf(response.result).flatMap(([each, edits]) =>
        each === uri ? edits : [],
      );
      return edits.some(({ range }) => isDeepStrictEqual(range, origin)) ? response : SHORTHAND;
    }
    const targets = [response.result].flat() as (Lsp.Location | Lsp.LocationLink)[];
    return {
      result: targets.map((each) =>
        "targetUri" in each ? { ...each, originSelectionRange: origin } : each,
      ),
    };
  }
}
