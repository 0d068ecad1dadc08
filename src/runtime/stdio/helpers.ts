/// <reference lib="esnext.disposable" preserve="true" />
// What expanded code imports. Expansions live on in users' files, so nothing here can be removed.
export { count, exponent, radix } from "../format/checked.js";
export { debug } from "../format/debug.js";
export { display, piece } from "../format/display.js";
export { inRadix, padded, rounded } from "../format/placeholders.js";
export * from "../parse/helpers.js";
export { askLine } from "./ask.js";
export { mustUse } from "./losses.js";
export { readTokens, times, tryReadTokens } from "./read-many.js";
export { expectInput, readLine, readToken, tryReadLine, tryReadToken } from "./read.js";
export { stderr, stdout } from "./streams.js";
export { tryWrite } from "./try-write.js";
