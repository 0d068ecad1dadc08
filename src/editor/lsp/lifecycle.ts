// Enforces the protocol's order of messages, which vscode-languageserver 11 does not: on its own,
// it answers a request sent before `initialize`.
import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type MessageStrategy,
} from "vscode-languageserver";

/** The method that an out-of-order request is renamed to. Its handler returns the error. */
const REFUSED = "printbang/refused";

/**
 * Tracks the state: "new" until `initialize`, "running" until `shutdown`, then "shut down". Unless
 * it is running, other requests get an error, and notifications but `exit` are dropped.
 */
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
