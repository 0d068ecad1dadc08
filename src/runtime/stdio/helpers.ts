/// <reference lib="esnext.disposable" preserve="true" />
// What expanded code imports. Expansions live on in users' files, so nothing here can be removed.
export { count, exponent, radix } from "../format/checked.js";
export { debug } from "../format/debug.js";
export { display, piece } from "../format/display.js";
export {
  arrayOf,
  asBigInt,
  asBoolean,
  asNumber,
  asString,
  oneOf,
  tupleOf,
} from "../parse/parsers.js";
export { mustUse } from "./losses.js";
export { expectInput, readLine, readToken, tryReadLine, tryReadToken } from "./read.js";
export { stderr, stdout } from "./streams.js";
export { tryWrite } from "./try-write.js";
