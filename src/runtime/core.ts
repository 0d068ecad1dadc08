// The entry point "printbang/core": what needs no host, and changes nothing in the process.
export { csvRow } from "./csv/csv-row.js";
export { character, count, exponent, percent, radix } from "./format/checked.js";
export { customDebug, debug, type DebugContext } from "./format/debug.js";
export { display } from "./format/display.js";
export { joined, type Joined } from "./format/joined.js";
export { inRadix, padded, rounded } from "./compat/placeholders.js";
export { visible, type Visible } from "./format/visible.js";
export * from "./parse/helpers.js";
export { ParseError } from "./parse/parse-error.js";
export type { Day } from "./parse/date.js";
export type { Int } from "./parse/scalars.js";
export type { Split } from "./parse/sequences.js";
