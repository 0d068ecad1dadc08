// What expanded code imports. Expansions live on in users' files, so nothing here can be removed.
import "./stdio/older-typescript.js";
export { character, count, exponent, percent, radix } from "./format/checked.js";
export { debug } from "./format/debug.js";
export { display } from "./format/display.js";
export { inRadix, padded, piece, rounded } from "./compat/placeholders.js";
export { Format } from "./io/format.js";
export * from "./parse/helpers.js";
export { askLine, tryAskLine } from "./stdio/ask/ask.js";
export { chosenOnly } from "./stdio/ask/check-options.js";
export { parsedCsv } from "./stdio/input/parse-csv.js";
export { parsedLines } from "./stdio/input/parse-lines.js";
export { mustUse } from "./stdio/output/unreported-write-errors.js";
export {
  fieldsOf,
  readFrom,
  readTokens,
  times,
  tryReadFrom,
  tryReadTokens,
} from "./stdio/input/read-many.js";
export {
  expectInput,
  readLine,
  readToken,
  tryReadLine,
  tryReadToken,
  tryScanLine,
} from "./stdio/input/read.js";
export { lockStdout, stderr, stdout } from "./stdio/output/streams.js";
export { tryWrite, tryWriteFormat } from "./stdio/output/try-write.js";
