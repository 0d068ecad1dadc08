// The exports that can read stdin or open a file. Each installs the host's input side as it loads.
// The calls are marked as pure, so a bundler drops those whose export is unused, and with the last
// of them the line editor, the terminal and the rest of that side.
import "./on-node.js";
import { installInput } from "./host/install-input.js";
import { nodeHost } from "./host/node.js";
import * as helpers from "./helpers.js";
import * as api from "./public.js";

function withInput<T>(value: T): T {
  installInput(nodeHost);
  return value;
}

export const askLine = /* @__PURE__ */ withInput(helpers.askLine);
export const expectInput = /* @__PURE__ */ withInput(helpers.expectInput);
export const parsedCsv = /* @__PURE__ */ withInput(helpers.parsedCsv);
export const parsedLines = /* @__PURE__ */ withInput(helpers.parsedLines);
export const readLine = /* @__PURE__ */ withInput(helpers.readLine);
export const readToken = /* @__PURE__ */ withInput(helpers.readToken);
export const readTokens = /* @__PURE__ */ withInput(helpers.readTokens);
export const tryAskLine = /* @__PURE__ */ withInput(helpers.tryAskLine);
export const tryReadLine = /* @__PURE__ */ withInput(helpers.tryReadLine);
export const tryReadToken = /* @__PURE__ */ withInput(helpers.tryReadToken);
export const tryReadTokens = /* @__PURE__ */ withInput(helpers.tryReadTokens);
export const tryScanLine = /* @__PURE__ */ withInput(helpers.tryScanLine);

/**
 * Opens a file, by its path or its `URL`, to read it as `stdin` is read. The path `"-"` is stdin.
 *
 * @throws `IoError` if the file is missing, is a folder or cannot be opened.
 * @throws `TypeError` if `path` is neither a string nor a `URL`.
 *
 * @example
 * ```ts
 * import { openReader, println, read, type Int } from "printbang";
 *
 * const file = openReader(process.argv[2] ?? "-");
 * println!("{:?}", read!<Int[]>(file, read!<Int>(file)));
 * file.close();
 * ```
 */
export const openReader: typeof api.openReader = /* @__PURE__ */ withInput(api.openReader);

/**
 * The standard input, file descriptor 0. It shares one buffer with the macros that read.
 *
 * @example
 * ```ts
 * import { input, println, stdin } from "printbang";
 *
 * const header = input!();
 * for (const line of stdin.lines()) println!("{header}: {line}");
 * ```
 */
export const stdin: api.Stdin = /* @__PURE__ */ withInput(api.stdin);
