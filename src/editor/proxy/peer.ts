// One end of a JSON-RPC connection, which hands over every message, whatever its method.
import type { Readable, Writable } from "node:stream";
import * as Lsp from "vscode-languageserver/node";

/** A request or a notification. A request that is passed on with its token can still be cancelled. */
export interface PeerMessage {
  method: string;
  params?: unknown;
  token?: Lsp.CancellationToken | undefined;
}

export class Peer {
  isClosed: boolean = false;
  readonly #connection: Lsp.MessageConnection;

  constructor(input: Readable, output: Writable, listener: Pick<Peer, "request" | "notify">) {
    const connection = Lsp.createMessageConnection(input, output);
    this.#connection = connection;
    connection.onRequest((method, params, token) => listener.request({ method, params, token }));
    connection.onNotification((method, params) => listener.notify({ method, params }));
    // The connection would keep these two to itself.
    for (const method of ["$/progress", "$/logTrace"])
      connection.onNotification(method, (params: unknown) => listener.notify({ method, params }));
    connection.listen();
  }

  async request({ method, params, token }: PeerMessage): Promise<unknown> {
    return this.#connection.sendRequest(method, ...[params, token].filter(Boolean));
  }

  notify({ method, params }: PeerMessage): void {
    // Sending fails only once the other end has gone, which its process or its stream reports.
    const send = async (): Promise<void> =>
      this.#connection.sendNotification(method, ...[params].filter(Boolean));
    send().catch(() => {});
  }

  /** Fails each request that waits, and each later one. */
  close(): void {
    this.isClosed = true;
    this.#connection.dispose();
  }
}
