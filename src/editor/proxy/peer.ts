// One end of a JSON-RPC connection, at the level of single messages, so that they can pass unchanged.
import type { Readable, Writable } from "node:stream";
import {
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type NotificationMessage,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Id = RequestMessage["id"];
export type Response = Pick<ResponseMessage, "error"> & { result?: unknown };

export interface Listener {
  request(message: RequestMessage): Promise<Response>;
  notification(message: NotificationMessage): void;
}

const GONE: Response = {
  error: { code: ErrorCodes.InternalError, message: "TypeScript's language server has stopped" },
};

export class Peer {
  isClosed: boolean = false;
  readonly #writer: StreamMessageWriter;
  readonly #pending: Map<Id, (response: Response) => void> = new Map();
  #count: number = 0;

  constructor(input: Readable, output: Writable, listener: Listener) {
    this.#writer = new StreamMessageWriter(output);
    new StreamMessageReader(input).listen((message) => {
      if (Message.isRequest(message)) {
        void listener
          .request(message)
          .catch((error): Response => ({
            error: { code: ErrorCodes.InternalError, message: String(error) },
          }))
          .then(({ error, result = null }) =>
            this.#send({ id: message.id, ...(error ? { error } : { result }) }),
          );
      } else if (Message.isNotification(message)) listener.notification(message);
      else if (Message.isResponse(message)) {
        this.#pending.get(message.id)?.(message);
        this.#pending.delete(message.id);
      }
    });
  }

  /** A request that is passed on keeps its `id`, so that its cancellation can pass too. */
  request(
    method: string,
    params: unknown,
    id: Id = `printbang-${++this.#count}`,
  ): Promise<Response> {
    if (this.isClosed) return Promise.resolve(GONE);
    this.#send({ id, method, params });
    return new Promise((resolve) => this.#pending.set(id, resolve));
  }

  notify(method: string, params: unknown): void {
    this.#send({ method, params });
  }

  /** Fails each request that waits, and each later one. */
  close(): void {
    this.isClosed = true;
    for (const resolve of this.#pending.values()) resolve(GONE);
    this.#pending.clear();
  }

  #send(message: object): void {
    // A write fails only once the other end has gone, which its process or its stream reports.
    if (!this.isClosed) this.#writer.write({ jsonrpc: "2.0", ...message }).catch(() => {});
  }
}
