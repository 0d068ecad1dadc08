// What expanded code imports to parse.
export { anyOf, enumOf, oneOf } from "./choices.js";
export { asDate, asDay } from "./date.js";
export { parseText, scanText, tryParseText, tryScanText } from "./parse-text.js";
export { pattern } from "./patterns/pattern.js";
export { atMost, column, greedy } from "./patterns/pattern-parts.js";
export { inBase } from "./radix.js";
export { arrayOf, optional, recordOf, rest, splitOf, tupleOf } from "./sequences.js";
export { asBigInt, asBoolean, asInt, asNumber, asString, asUrl, intIn } from "./scalars.js";
export { parsedBy } from "./self-parsing.js";
