// Enforces the protocol's order of messages, which vscode-languageserver 11 does not: on its own,
// it answers a request sent before `initialize`.
import * as Lsp from "vscode-languageserver";

/** The method that an out-of-order request is renamed to. Its handler returns the error. */
const REFUSED = "printbang/refused";

/**
 * Tracks the state: "new" until `initialize`, "running" until `shutdown`, then "shut down". Unless
 * it is running, other requests get an error, and notifications but `exit` are dropped.
 */
export class Lifecycle implements Lsp.MessageStrategy {
  private state: "new" | "running" | "shut down" = "new";

  listen(connection: Lsp.Connection): void {
    connection.onRequest(REFUSED, () => {
      if (this.state === "new")
        return new Lsp.ResponseError(
          Lsp.ErrorCodes.ServerNotInitialized,
          "`initialize` comes first",
        );
      return new Lsp.ResponseError(
        Lsp.ErrorCodes.InvalidRequest,
        `the server is already ${this.state}`,
      );
    });
  }

  readonly handleMessage: Lsp.MessageStrategy["handleMessage"] = (message, next) => {
    if (Lsp.Message.isNotification(message)) {
      return this.state === "running" || message.method === "exit" ? next(message) : undefined;
    }
    if (!Lsp.Message.isRequest(message)) return next(message);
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
