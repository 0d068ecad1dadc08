const kind: unique symbol = Symbol.for("printbang.error");

/** Lets `instanceof` see through the several copies of the runtime that a process may hold. */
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
