// The entry point "printbang/runtime".
import "./on-node.js";

export * from "./helpers.js";
// These take the place of the same names above.
export {
  askLine,
  expectInput,
  parsedCsv,
  parsedLines,
  readLine,
  readToken,
  readTokens,
  tryAskLine,
  tryReadLine,
  tryReadToken,
  tryReadTokens,
  tryScanLine,
} from "./on-node-input.js";
