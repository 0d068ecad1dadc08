// `joined`: a list whose items each take the placeholder's options.
import { customDebug, debug, isList, type DebugContext } from "./debug.js";
import { customDisplay, display } from "./display.js";
import type { Spec } from "./spec.js";

/** What `joined` returns. Pass it to a macro, or get its text under `{}` with `String`. */
export interface Joined {
  /** Returns the items as `{}` shows them, between separators. */
  toString(): string;
}

/** Marks a `JoinedList`, which another copy of the runtime may have made. */
const MARK: unique symbol = /* @__PURE__ */ Symbol.for("printbang.joined");

type Items = ArrayLike<unknown> & Iterable<unknown>;

export interface JoinedList extends Joined {
  readonly items: Items;
  readonly separator: string;
  /** Returns the text, with `format` for each item. */
  join(format: (item: unknown) => string): string;
}

export function isJoined(value: unknown): value is JoinedList {
  return (value as { [MARK]?: true } | undefined)?.[MARK] === true;
}

/** Made at first use. A class with computed keys would stay in every bundle. */
let List: (new (items: Items, separator: string) => JoinedList) | undefined;

function defineList(): NonNullable<typeof List> {
  return class implements JoinedList {
    readonly items: Items;
    readonly separator: string;

    constructor(items: Items, separator: string) {
      this.items = items;
      this.separator = separator;
    }

    get [MARK](): true {
      return true;
    }

    join(format: (item: unknown) => string): string {
      return Array.from(this.items, (item) => format(item)).join(this.separator);
    }

    toString(): string {
      return this.join(display);
    }

    [customDisplay](spec: Spec): string {
      return this.join((item) => display(item, spec));
    }

    [customDebug](context: DebugContext): string {
      return this.join((item) => context.debug(item));
    }
  };
}

/**
 * Prints the items of any iterable with a separator between them, by default `", "`. The
 * placeholder's options apply to each item.
 *
 * @throws `TypeError` if `items` is not iterable.
 *
 * @example
 * ```ts
 * import { joined, println } from "printbang";
 *
 * println!("{}", joined(["a", "b"], " or ")); // a or b
 * println!("{:02x}", joined([1, 255], " ")); // 01 ff
 * ```
 */
export function joined(items: Iterable<unknown>, separator: string = ", "): Joined {
  if (typeof (items as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] !== "function")
    throw new TypeError(`joined needs an iterable, such as an array, got ${debug(items)}`);
  // An iterator can be read only once, and a format may use its argument twice.
  return new (List ??= defineList())(isList(items) ? items : [...items], display(separator));
}
