// A format that may be written many times. It starts cold: each write formats the values as strings,
// by the same functions as `format!`. After `HOT_AFTER` writes it is hot, and format-code.ts makes
// one function for it, which puts everyday values straight into the buffer and leaves the rest cold.
import { count, radix } from "../format/checked.js";
import { display } from "../format/display.js";
import { HOT_AFTER } from "../format/generate.js";
import { isJoined, type JoinedList } from "../format/joined.js";
import type { Spec } from "../format/spec.js";
import {
  generateWriter,
  type ColdPath,
  type FormatPart,
  type FormatTarget,
  type PlaceholderSpec,
  type WriteFormat,
} from "./format-code.js";

/** Whether formatting `value` may run the program's own code, such as a `toString`. */
export function isObject(value: unknown): boolean {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

/** `precision` and `width` are the arguments for a placeholder that has `"*"` as either. */
function formatValue(
  placeholder: PlaceholderSpec,
  value: unknown,
  precision?: unknown,
  width?: unknown,
): string {
  let spec = placeholder as Spec;
  if (placeholder.precision === "*")
    spec = { ...spec, precision: count(precision, spec.placeholder!) };
  if (placeholder.width === "*") spec = { ...spec, width: count(width, spec.placeholder!) };
  return spec.type ? radix(value, spec) : display(value, spec);
}

/** Formats the `joined` lists of one placeholder. It keeps the text of each byte. */
class ListFormatter {
  private readonly placeholder: PlaceholderSpec;
  private separator: string = "";
  /** By value, each with the separator before it. */
  private bytes: (string | undefined)[] = [];

  constructor(placeholder: PlaceholderSpec) {
    this.placeholder = placeholder;
  }

  textOf({ items, separator }: JoinedList): string {
    if (separator !== this.separator) {
      this.separator = separator;
      this.bytes = [];
    }
    const { bytes, placeholder } = this;
    // A loop by index is quicker, and gives the same items unless an array has its own iterator.
    const isIndexed =
      items[Symbol.iterator] === Array.prototype.values || ArrayBuffer.isView(items);
    const list = isIndexed ? items : Array.from(items);
    let text: string | undefined;
    for (let index = 0; index < list.length; index++) {
      const item = list[index];
      // `-0` is no byte, since a precision shows its sign.
      const isByte = typeof item === "number" && Object.is(item & 0xff, item);
      const next = isByte
        ? (bytes[item] ??= separator + formatValue(placeholder, item))
        : separator + formatValue(placeholder, item);
      // To cut the first separator from the whole text would copy all of it.
      text = text === undefined ? next.slice(separator.length) : text + next;
    }
    return text ?? "";
  }
}

/**
 * The description of a format: its literal text, and the options of each placeholder.
 * Expanded code makes one for a macro that may run more than once.
 */
export class Format {
  /**
   * Writes the text for `values` to what `lockStdout` returns, or throws and writes nothing. It is
   * replaced once the format is hot.
   */
  write: WriteFormat;
  private readonly parts: readonly FormatPart[];
  /** By the place of their values among the arguments. */
  private readonly lists: ListFormatter[] = [];
  private writes: number = 0;
  /** The values of the last write before the format became hot. */
  private earlier: unknown[] = [];

  constructor(...parts: FormatPart[]) {
    this.parts = parts;
    // eslint-disable-next-line @typescript-eslint/unbound-method
    this.write = this.writeCounting;
  }

  /** @internal Each placeholder takes its value, then its precision and its width if they are `"*"`. */
  toText(values: readonly unknown[]): string {
    let text = "";
    let next = 0;
    for (const part of this.parts) {
      if (typeof part === "string") {
        text += part;
        continue;
      }
      const value = values[next++];
      if (isObject(value) && isJoined(value) && part.precision !== "*" && part.width !== "*") {
        text += (this.lists[next - 1] ??= new ListFormatter(part)).textOf(value);
        continue;
      }
      const precision = part.precision === "*" ? values[next++] : undefined;
      text += formatValue(part, value, precision, part.width === "*" ? values[next++] : undefined);
    }
    return text;
  }

  private writeCounting(target: FormatTarget, ...values: unknown[]): void {
    if (++this.writes === HOT_AFTER - 1) this.earlier = [...values];
    else if (this.writes === HOT_AFTER) this.becomeHot(values);
    this.writeCold(target, values);
  }

  private becomeHot(values: unknown[]): void {
    const repeated = this.earlier.splice(0).map((each, index) => each === values[index] && each);
    const writeCold: WriteFormat = (target, ...values) => this.writeCold(target, values);
    // Every object is left to `writeCold`, even a list of numbers: an index may be a getter, which
    // must not run under the lock, nor again if the write then finds no room.
    const textOf: ColdPath["textOf"] = (index, value, precision, width) =>
      isObject(value)
        ? undefined
        : formatValue(this.parts[index] as PlaceholderSpec, value, precision, width);
    this.write = generateWriter(this.parts, { writeCold, textOf }, repeated) ?? writeCold;
  }

  private writeCold(target: FormatTarget, values: unknown[]): void {
    // The program's own code may print, read or wait for a thread, so it does not run under the lock.
    const mustUnlock = values.some(isObject);
    let text: string;
    if (mustUnlock) target.unlock?.();
    try {
      text = this.toText(values);
    } finally {
      if (mustUnlock) target.lock?.();
    }
    target.buffer!.write(text);
  }
}
