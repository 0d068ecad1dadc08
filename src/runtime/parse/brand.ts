const kind: unique symbol = Symbol.for("printbang.error");

/**
 * Sets an error class's `name`, and makes `instanceof` accept the same class from any copy of the
 * runtime in the process.
 */
export function brand<Type extends abstract new (...args: never[]) => Error>(
  type: Type,
  name: string,
): Type {
  Object.defineProperties(type.prototype, {
    name: { value: name, writable: true, configurable: true },
    [kind]: { value: name },
  });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: { [kind]?: string } | null | undefined): boolean {
      return this === type
        ? value?.[kind] === name
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
  return type;
}
