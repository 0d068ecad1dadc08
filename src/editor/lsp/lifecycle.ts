import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from "vscode-languageserver";

/** A request that comes at the wrong time is passed on under this name, to get its error. */
const REFUSED = "printbang/refused";

/** Holds a client to the protocol's order, which the library does not. */
export class Lifecycle implements MessageStrategy {
  private state: "new" | "running" | "shut down" = "new";

  listen(connection: Connection): void {
    connection.onRequest(REFUSED, () => {
      if (this.state === "new")
        return new ResponseError(ErrorCodes.ServerNotInitialized, "`initialize` comes first");
      return new ResponseError(ErrorCodes.InvalidRequest, `the server is already ${this.state}`);
    });
  }

  readonly handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isNotification(message)) {
      return this.state === "running" || message.method === "exit" ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const isFirst = message.method === "initialize";
    if (this.state !== (isFirst ? "new" : "running")) {
      const refused = { ...message, method: REFUSED };
      return next(refused);
    }
    if (isFirst) this.state = "running";
    if (message.method === "shutdown") this.state = "shut down";
    return next(message);
  };
}
