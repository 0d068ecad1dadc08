/** The event on `process` by which the loader says that the main file has had its first run. */
export const RELEASE_MESSAGES: symbol = Symbol.for("printbang.release-messages");
