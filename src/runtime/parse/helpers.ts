// What expanded code imports to parse.
export { anyOf, enumOf, oneOf } from "./choices.js";
export { pattern, scanText, tryScanText } from "./pattern.js";
export { asBigInt, asBoolean, asInt, asNumber, asString, intIn } from "./scalars.js";
export { arrayOf, optional, rest, tupleOf } from "./sequences.js";
