// Tells whether a text repeats a hidden answer, in any of the forms that messages give it.
import { customDebug, debug } from "../../format/debug.js";
import { ownText } from "../../format/display.js";
import { unlessThrows } from "../../io/errors.js";

/** This many characters of a secret in a row count as showing it. */
const RUN_LENGTH = 4;
/** A longer text is taken to show the secret without a search, which bounds the memory used. */
const MAX_SEARCHED_LENGTH = 65_536;
/** JSON inside JSON is escaped twice. */
const MAX_ESCAPE_LEVELS = 3;

const NAMED_ESCAPES: Record<string, string> = {
  "\\0": "\0",
  "\\b": "\b",
  "\\f": "\f",
  "\\n": "\n",
  "\\r": "\r",
  "\\t": "\t",
  "\\v": "\v",
  "&amp;": "&",
  "&apos;": "'",
  "&gt;": ">",
  "&lt;": "<",
  "&quot;": '"',
};
const BACKSLASH_ESCAPE = /\\(?:u\{([\da-f]{1,6})\}|u([\da-f]{4})|x([\da-f]{2})|[^])/gi;
const HTML_ESCAPE = /&(?:#x([\da-f]{1,6})|#(\d{1,7})|[a-z]{2,4});/gi;
const URL_ESCAPES = /(?:%[\da-f]{2})+/gi;
const LAST_CODE_POINT = 0x10ffff;

function decode(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

function characterAt(codePoint: number): string {
  return codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : "";
}

/** Each undoes one way of writing text. They run apart, since a secret may look like an escape. */
const DECODERS: ((text: string) => string)[] = [
  (text) =>
    text.replace(BACKSLASH_ESCAPE, (escape, braced?: string, unit?: string, byte?: string) => {
      const hex = braced ?? unit ?? byte;
      return hex ? characterAt(parseInt(hex, 16)) : (NAMED_ESCAPES[escape] ?? escape.slice(1));
    }),
  (text) =>
    text.replace(HTML_ESCAPE, (escape, hex?: string, decimal?: string) =>
      hex || decimal
        ? characterAt(Number(decimal ?? `0x${hex}`))
        : (NAMED_ESCAPES[escape] ?? escape),
    ),
  (text) =>
    text.replace(URL_ESCAPES, (escapes) =>
      decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => parseInt(hex, 16))),
    ),
  // Colour codes, accents and thousands separators.
  // eslint-disable-next-line no-control-regex
  (text) => text.normalize("NFKD").replace(/\x1b\[[\d;:]*m|\p{M}|(?<=\d)[,._' ](?=\d)/gu, ""),
];

/** Removes the differences of letter case and of Unicode normalization. */
function fold(text: string): string {
  return text.normalize("NFKD").toLowerCase().toUpperCase();
}

/** `text` and all that it may stand for, folded. */
function decodingsOf(text: string): string[] {
  const decodings = new Set([text]);
  for (let level = 0; level < MAX_ESCAPE_LEVELS; level++)
    for (const decoding of [...decodings])
      for (const undo of DECODERS) decodings.add(undo(decoding));
  return [...decodings].map(fold);
}

/**
 * What an object shows of itself: its fields, its getters, and each way to make text of it. A part
 * that throws is left out, since no message can have shown it either.
 */
function partsOf(value: Record<PropertyKey, unknown>): unknown[] {
  const keys = Reflect.ownKeys(value);
  let owner = Object.getPrototypeOf(value) as object | null;
  // The last prototype is `Object`'s, of whichever realm.
  for (; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object)
    keys.push(...Reflect.ownKeys(owner));
  const hasDebugText = customDebug in value || Symbol.for("nodejs.util.inspect.custom") in value;
  return [
    ...keys.map((key) => key !== "length" && unlessThrows(() => value[key])),
    unlessThrows(() => ownText(value)),
    unlessThrows(() => (value["toJSON"] as () => unknown)()),
    unlessThrows(() => value.valueOf()),
    unlessThrows(() => (value[Symbol.toPrimitive] as (hint: string) => unknown)("string")),
    unlessThrows(() => hasDebugText && debug(value)),
  ];
}

/**
 * The strings and numbers in a value, at any depth, as text, and with `hasKeys` the names of its
 * fields. It stops once they are longer together than a text that is searched.
 */
export function textsIn(root: unknown, hasKeys: boolean = false): string[] {
  const texts: string[] = [];
  let length = 0;
  // A loop over a set also visits what is added meanwhile, and each value once.
  const values = new Set([root]);
  for (const value of values) {
    if (length > MAX_SEARCHED_LENGTH) break;
    // Every value adds to the length, since getters can invent objects without end.
    let text = "";
    if (/string|number|bigint|symbol/.test(typeof value)) text = String(value);
    else if (value instanceof Uint8Array) text = decode(value);
    else if (value instanceof Map || value instanceof Set) values.add([...value]);
    // A getter may have made it just now, and then nobody else would handle its rejection.
    else if (value instanceof Promise) value.catch(() => {});
    else if (typeof value === "object" && value !== null) {
      for (const part of partsOf(value as Record<PropertyKey, unknown>)) values.add(part);
      if (hasKeys && !Array.isArray(value)) text = Object.keys(value).join("\n");
    }
    texts.push(text);
    length += text.length + 1;
  }
  return texts;
}

/** A hidden answer, with the values that were made from it. */
export class Secret {
  readonly #answer: string;
  /** The answer and the values, folded. */
  readonly #forms: string[];
  /** Whether the secret has forms that we cannot list, so that any text may show it. */
  readonly #isUnknown: boolean;

  constructor(answer: string, values: readonly unknown[], isUnknown: boolean) {
    this.#isUnknown = isUnknown;
    const numbers = answer.trim() ? [Number(answer), parseFloat(answer)] : [];
    const forms = [
      answer,
      answer.normalize("NFKD").replace(/\p{M}/gu, ""),
      ...numbers.filter(Number.isFinite).map(String),
      ...values.flatMap((value) => textsIn(value)),
    ];
    this.#answer = fold(answer.trim());
    this.#forms = [...new Set(forms)].filter((form) => form.trim() !== "").map(fold);
  }

  /** Whether `text` holds the answer, a value, or four characters in a row of either. Takes linear time. */
  showsIn(text: string): boolean {
    if (this.#isUnknown) return text.trim() !== "";
    if (this.#forms.length === 0) return false;
    if (text.length > MAX_SEARCHED_LENGTH) return true;
    return decodingsOf(text).some((each) => this.#hasShortPartIn(each) || this.#hasRunIn(each));
  }

  /** Whether `text` is the answer, a value, or a part of either. */
  includes(text: string): boolean {
    return this.#forms.some((form) => form.includes(fold(text)));
  }

  #hasRunIn(text: string): boolean {
    const runs = new Set<string>();
    for (let at = 0; at + RUN_LENGTH <= text.length; at++)
      runs.add(text.slice(at, at + RUN_LENGTH));
    return this.#forms.some((form) => {
      for (let at = 0; at + RUN_LENGTH <= form.length; at++)
        if (runs.has(form.slice(at, at + RUN_LENGTH))) return true;
      return false;
    });
  }

  /** Finds what is shorter than a run: a short answer, a short value as a word, or a quoted end. */
  #hasShortPartIn(text: string): boolean {
    const answer = this.#answer;
    const forms = this.#forms;
    if (answer !== "" && answer.length < RUN_LENGTH && text.includes(answer)) return true;
    const words = new Set(text.match(/[\p{L}\p{N}]+/gu));
    const isIn = (form: string): boolean =>
      /^[\p{L}\p{N}]+$/u.test(form) ? words.has(form) : text.includes(form);
    if (forms.some((form) => form.length < RUN_LENGTH && isIn(form))) return true;
    // Valibot's `startsWith("sk-")` quotes as many characters as it compared.
    return [...text.matchAll(/(["'`])(?=(.{1,3}?)\1)/gu)].some(
      ([, , part]) => answer.startsWith(part!) || answer.endsWith(part!),
    );
  }
}
