// What expanded code imports. Expansions live on in users' files, so nothing here can be removed.
import "./older-typescript.js";
export { character, count, exponent, percent, radix } from "../format/checked.js";
export { debug } from "../format/debug.js";
export { display } from "../format/display.js";
export { inRadix, padded, piece, rounded } from "../compat/placeholders.js";
export { Format } from "../io/format.js";
export * from "../parse/helpers.js";
export { askLine, tryAskLine } from "./ask/ask.js";
export { chosenOnly } from "./ask/check-options.js";
export { parsedCsv } from "./input/parse-csv.js";
export { parsedLines } from "./input/parse-lines.js";
export { mustUse } from "./output/unreported-write-errors.js";
export {
  fieldsOf,
  readFrom,
  readTokens,
  times,
  tryReadFrom,
  tryReadTokens,
} from "./input/read-many.js";
export {
  expectInput,
  readLine,
  readToken,
  tryReadLine,
  tryReadToken,
  tryScanLine,
} from "./input/read.js";
export { lockStdout, stderr, stdout } from "./output/streams.js";
export { tryWrite, tryWriteFormat } from "./output/try-write.js";
