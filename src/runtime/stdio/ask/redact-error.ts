// Takes a hidden answer out of what a `check` or a schema throws.
import { unlessThrows } from "../../io/errors.js";
import { isPlain } from "./default-value.js";
import { textsIn, type Secret } from "./secret.js";

const HIDDEN = "<hidden>";
const HIDDEN_MESSAGE = "the message is not shown, since it may repeat a hidden answer";
/** A `name` or a `code` of this shape is a constant that programs compare, such as `ENOENT`. */
const CONSTANT = /^(?:[A-Z][A-Z\d_]*|\w*Error)$/;

function define(target: object, key: PropertyKey, value: unknown, source: object): void {
  const enumerable = Object.getOwnPropertyDescriptor(source, key)?.enumerable ?? false;
  // A property that cannot be configured may still be writable.
  if (
    !Reflect.defineProperty(target, key, { value, enumerable, writable: true, configurable: true })
  )
    Reflect.set(target, key, value);
}

/** Reads a property, whose getter may throw. */
function read(source: object, key: PropertyKey): unknown {
  return unlessThrows<unknown>(() => Reflect.get(source, key));
}

class Redaction {
  readonly #secret: Secret;
  /** What stands for each object seen so far. It ends cycles. */
  readonly #results: Map<object, unknown> = new Map();

  constructor(secret: Secret) {
    this.#secret = secret;
  }

  /** Returns `value`, or what stands for it. Only errors are changed: other objects may be in use. */
  of(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return this.#shows(value) ? HIDDEN : value;
    if (this.#results.has(value)) return this.#results.get(value);
    if (value instanceof Error) return this.#ofError(value);
    if (!this.#shows(value)) return value;
    if (!isPlain(value)) return HIDDEN;
    const copy = Array.isArray(value) ? [] : {};
    this.#results.set(value, copy);
    for (const key of Object.keys(value)) {
      const field = read(value, key);
      // A method such as `toJSON` may hold the secret in its closure.
      if (typeof field === "function") continue;
      if (Array.isArray(value) || !(this.#secret.includes(key) || this.#shows(key)))
        define(copy, key, this.of(field), value);
    }
    return copy;
  }

  #shows(value: unknown): boolean {
    return this.#secret.showsIn(textsIn(value, true).join("\n"));
  }

  #ofError(error: Error): Error {
    const { message } = error;
    const stack = typeof error.stack === "string" ? error.stack : "";
    // V8 ties the text that `JSON.parse` refused to its error, and Node prints it if that is uncaught.
    const needsCopy = error.constructor === SyntaxError || Object.isFrozen(error);
    const result = needsCopy
      ? (Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error) as object) as Error)
      : error;
    this.#results.set(error, result);
    const update = (key: PropertyKey, value: unknown): void => {
      if (needsCopy || !Object.is(value, read(error, key))) define(result, key, value, error);
    };
    for (const key of Reflect.ownKeys(error)) {
      if (key === "message" || key === "stack") continue;
      const value = read(error, key);
      update(key, this.#isConstant(key, value) ? value : this.of(value));
    }
    update("message", this.#shows(message) ? HIDDEN_MESSAGE : message);
    // The stack starts with the message. Its frames do not depend on the answer.
    const frames = stack.replace(message, "").match(/\n +at .*/g) ?? [];
    const newStack = `${result.name}: ${result.message}${frames.join("")}`;
    update("stack", this.#shows(stack) ? newStack : stack);
    return result;
  }

  #isConstant(key: PropertyKey, value: unknown): boolean {
    if ((key !== "name" && key !== "code") || typeof value !== "string") return false;
    return CONSTANT.test(value) && !this.#secret.includes(value);
  }
}

/**
 * Returns what to throw instead of `thrown`. An error keeps its class, its stack frames and each
 * property that does not show the secret.
 */
export function redactError(thrown: unknown, secret: Secret): unknown {
  return new Redaction(secret).of(thrown);
}
