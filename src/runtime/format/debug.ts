import { lazyPattern } from "./lazy-pattern.js";
import { debugNumber, isNumeric } from "./number.js";
import { quote } from "./quote.js";
import { padText, type Spec } from "./spec.js";

/**
 * The key of a method that returns an object's `{:?}` text. The method receives a `DebugContext`.
 *
 * @example
 * ```ts
 * import { customDebug, println } from "printbang";
 *
 * const token = { secret: "abc", [customDebug]: () => "Token(..)" };
 * println!("{:?}", token); // Token(..)
 * ```
 */
export const customDebug: unique symbol = Symbol.for("printbang.debug");

/**
 * What a `customDebug` method receives.
 *
 * @example
 * ```ts
 * import { customDebug, println, type DebugContext } from "printbang";
 *
 * const id = { [customDebug]: (context: DebugContext) => (context.alternate ? "Id(7)" : "7") };
 * println!("{:#?}", id); // Id(7)
 * ```
 */
export interface DebugContext {
  /** True under `{:#?}`. */
  readonly alternate: boolean;
  /**
   * Formats a part of the object with the placeholder's options, and detects cycles.
   *
   * @example
   * ```ts
   * import { customDebug, println, type DebugContext } from "printbang";
   *
   * const box = { [customDebug]: (context: DebugContext) => `Box(${context.debug("a")})` };
   * println!("{:?}", box); // Box("a")
   * ```
   */
  debug(value: unknown): string;
}

/** Deeper values are shown as `..`, before the call stack overflows. */
const MAX_DEPTH = 500;
/** Getters can invent objects without end, and several at each level. */
const MAX_GETTER_DEPTH = 12;
const INDENT = "    ";
const IDENTIFIER = /* @__PURE__ */ lazyPattern("^[\\p{ID_Start}$_][\\p{ID_Continue}$]*$");

/**
 * Returns the built-in tag, such as "Map". Unlike `instanceof`, it works across the realms of test
 * runners.
 */
function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isList(value: object): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function className(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  const name = prototype?.constructor?.name;
  if (typeof name === "string" && name !== "" && name !== "Object") return name;
  return tagOf(value) === "Object" ? "" : tagOf(value);
}

function describeFunction(value: { name: unknown }): string {
  const kind = /^class\b/.test(Function.prototype.toString.call(value)) ? "class" : "function";
  return typeof value.name === "string" && value.name ? `<${kind} ${value.name}>` : `<${kind}>`;
}

type Inspect = (depth: number, options: object, inspect: (value: unknown) => string) => unknown;

/** Returns the `util.inspect.custom` method of a program's class. Those of globals such as `URL` do not count. */
function inspectMethodOf(value: object): Inspect | undefined {
  const key = Symbol.for("nodejs.util.inspect.custom");
  const method: unknown = Reflect.get(value, key);
  if (typeof method !== "function") return undefined;
  for (let each = value; each; each = Object.getPrototypeOf(each) as object) {
    const global = Reflect.get(globalThis, className(each)) as
      { prototype?: Record<symbol, unknown> } | undefined;
    if (global?.prototype?.[key] === method) return undefined;
  }
  return method as Inspect;
}

/** Formats one value for `{:?}`, and tracks its ancestors to detect cycles. */
class Inspector {
  readonly #spec: Spec;
  readonly #ancestors: Set<object> = new Set();
  #getterDepth: number = 0;

  constructor(spec: Spec) {
    this.#spec = spec;
  }

  /** `margin` is the indentation of the line on which the text starts. */
  inspect(value: unknown, margin: string): string {
    if (typeof value === "string") return quote(value);
    if (isNumeric(value)) return debugNumber(value, this.#spec);
    if (typeof value === "function") return describeFunction(value);
    if (typeof value !== "object" || value === null) return padText(value, this.#spec);
    if (this.#ancestors.has(value)) return "<cycle>";
    if (this.#ancestors.size >= MAX_DEPTH) return "..";
    this.#ancestors.add(value);
    try {
      return this.#object(value, margin);
    } finally {
      this.#ancestors.delete(value);
    }
  }

  /** Returns the text or the other value that an object shows in its place, or else the object. */
  #customForm(value: object): unknown {
    const debug = (part: unknown): string => this.inspect(part, "");
    const custom = (value as { [customDebug]?: unknown })[customDebug];
    const context: DebugContext = { alternate: this.#spec.alternate ?? false, debug };
    if (typeof custom === "function") return String(custom.call(value, context));
    const inspect = inspectMethodOf(value);
    return inspect
      ? inspect.call(value, MAX_DEPTH, { depth: MAX_DEPTH, stylize: String }, debug)
      : value;
  }

  #object(value: object, margin: string): string {
    const custom = this.#customForm(value);
    if (typeof custom === "string") return custom.replaceAll("\n", `\n${margin}`);
    if (custom !== value) return this.inspect(custom, margin);
    const inner = this.#spec.alternate ? margin + INDENT : "";
    if (isList(value)) return this.#group("[", this.#elements(value, inner), "]", margin);
    const tag = tagOf(value);
    if (/^(?:Map|Set|Headers|URLSearchParams|FormData)$/.test(tag) && Symbol.iterator in value) {
      const items = Array.from(value as Iterable<[unknown, unknown]>, (item) =>
        tag === "Set"
          ? this.inspect(item, inner)
          : `${this.inspect(item[0], inner)}: ${this.inspect(item[1], inner)}`,
      );
      return this.#group("{", items, "}", margin);
    }
    if (tag === "Date") return (value as Date).toJSON() ?? "Invalid Date";
    if (tag === "RegExp" || tag === "URL") return (value as RegExp | URL).toString();
    if (/^(?:String|Number|Boolean|BigInt|Symbol)$/.test(tag) && value.valueOf() !== value) {
      return `${tag}(${this.inspect(value.valueOf(), margin)})`;
    }
    return this.#struct(value, tag === "Error" || value instanceof Error, margin, inner);
  }

  #struct(value: object, isError: boolean, margin: string, inner: string): string {
    const keys = Reflect.ownKeys(value).filter((key) =>
      Object.prototype.propertyIsEnumerable.call(value, key),
    );
    if (isError) keys.unshift("message", ...["cause", "errors"].filter((key) => key in value));
    const fields = [...new Set(keys)].map((key) => {
      const label =
        typeof key === "symbol" ? `[${String(key)}]` : IDENTIFIER().test(key) ? key : quote(key);
      return `${label}: ${this.#property(value, key, inner)}`;
    });
    const name = className(value);
    if (fields.length === 0) return name || "{}";
    const space = this.#spec.alternate ? "" : " ";
    return this.#group(`${name && `${name} `}{${space}`, fields, `${space}}`, margin);
  }

  #elements(list: ArrayLike<unknown>, margin: string): string[] {
    // Keys, not a count: a sparse array can be billions long.
    const indexes = Array.isArray(list) ? Object.keys(list).map(Number) : undefined;
    if (!indexes) return Array.from(list, (item) => this.inspect(item, margin));
    const items: string[] = [];
    let next = 0;
    for (const index of indexes) {
      if (!Number.isInteger(index) || index < next || index >= list.length) continue;
      if (index > next) items.push(`<${index - next} empty>`);
      items.push(this.#property(list, index, margin));
      next = index + 1;
    }
    if (next < list.length) items.push(`<${list.length - next} empty>`);
    return items;
  }

  #property(owner: object, key: PropertyKey, margin: string): string {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor && "value" in descriptor) return this.inspect(descriptor.value, margin);
    if (this.#getterDepth >= MAX_GETTER_DEPTH) return "..";
    let value: unknown;
    try {
      value = Reflect.get(owner, key);
    } catch (error) {
      const reason = error instanceof Error ? ` ${error.name}: ${error.message}` : "";
      return `<getter threw${reason}>`;
    }
    this.#getterDepth++;
    try {
      return this.inspect(value, margin);
    } finally {
      this.#getterDepth--;
    }
  }

  #group(open: string, items: string[], close: string, margin: string): string {
    if (!this.#spec.alternate || items.length === 0) return open + items.join(", ") + close;
    const start = `\n${margin}${INDENT}`;
    return `${open}${start}${items.join(`,${start}`)},\n${margin}${close}`;
  }
}

/**
 * Formats a value as `{:?}` does. As in Rust, the options apply to each value inside, not to the
 * whole.
 *
 * @example
 * ```ts
 * import { debug } from "printbang/core";
 *
 * debug({ id: 1, tags: ["a"] }); // '{ id: 1, tags: ["a"] }'
 * ```
 */
export function debug(value: unknown, spec: Spec = {}): string {
  return new Inspector(spec).inspect(value, "");
}
