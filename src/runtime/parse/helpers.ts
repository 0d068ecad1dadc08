// What expanded code imports to parse.
export { anyOf, enumOf, oneOf } from "./choices.js";
export { asDate } from "./date.js";
export { asDay } from "./day.js";
export { parseText, tryParseText } from "./parse-text.js";
export { pattern } from "./patterns/pattern.js";
export { atMost, column, greedy } from "./patterns/pattern-parts.js";
export { inBase } from "./radix.js";
export { recordOf } from "./record.js";
export { asBigInt, asBoolean, asInt, asNumber, asString, intIn } from "./scalars.js";
export { scanText, tryScanText } from "./patterns/scan.js";
export { parsedBy } from "./self-parsing.js";
export { arrayOf, optional, rest, tupleOf } from "./sequences.js";
export { splitOf } from "./split.js";
export { asUrl } from "./url.js";
