// `read!` of a tuple or of a counted list, or from a given reader: one token for each value, across lines.
import { debug } from "../../format/debug.js";
import { takeIntegers } from "../../io/numbers.js";
import type { BufferedReader } from "../../io/reader.js";
import { withCallerStack } from "../../parse/parse-error.js";
import type { Parser } from "../../parse/parser.js";
import { IntParser } from "../../parse/scalars.js";
import { readerOf } from "./current-reader.js";
import {
  askUntilAccepted,
  endOfInput,
  nextToken,
  offerWords,
  parseNext,
  singleToken,
  withTerminalRead,
  type ReadPosition,
} from "./read.js";
import { isHandle, type Reader } from "./reader-handle.js";
import { currentStdio } from "../state.js";

/** A value, a tuple or a record of shapes, or a shape that repeats. */
export type TokenShape = Parser<unknown> | readonly TokenShape[] | Fields | Repeated;

/** Limits a read such as `read!<number[][]>(n, 0)`, which takes memory but consumes no input. */
const MAX_EMPTY_LISTS = 1_000_000;
const INITIAL_LIST_CAPACITY = 1024;
const LIST_GROWTH_FACTOR = 16;
const MAX_LIST_GROWTH = 4_194_304;

class Repeated {
  readonly count: number;
  readonly shape: TokenShape;

  constructor(count: number, shape: TokenShape) {
    this.count = count;
    this.shape = shape;
  }
}

class Fields {
  readonly names: readonly string[];
  readonly shapes: readonly TokenShape[];

  constructor(fields: [name: string, shape: TokenShape][]) {
    this.names = fields.map(([name]) => name);
    this.shapes = fields.map(([, shape]) => shape);
  }
}

/** Returns the shape of a record, which is read as the tuple of its fields. */
export function fieldsOf(fields: [name: string, shape: TokenShape][]): TokenShape {
  return new Fields(fields);
}

function isTuple(shape: TokenShape): shape is readonly TokenShape[] {
  return Array.isArray(shape);
}

/** Returns how many lists a shape makes if it reads no token at all, and otherwise NaN. */
function countEmptyLists(shape: TokenShape): number {
  if (shape instanceof Fields) return countEmptyLists(shape.shapes);
  if (shape instanceof Repeated)
    return shape.count === 0 ? 1 : 1 + shape.count * countEmptyLists(shape.shape);
  return isTuple(shape)
    ? shape.reduce((sum: number, each) => sum + countEmptyLists(each), 1)
    : Number.NaN;
}

/** Returns the shape of a list of `count` items. Throws a `RangeError` for a bad count. */
export function times(count: number | bigint, shape: TokenShape): TokenShape {
  if (isHandle(count)) {
    const advice = "pass the reader first, then one count for each []";
    const error = new TypeError(`read! got a reader where a count belongs; ${advice}`);
    throw withCallerStack(error, times);
  }
  const number = typeof count === "bigint" ? Number(count) : count;
  if (!Number.isInteger(number) || number < 0) {
    throw withCallerStack(
      new RangeError(`a count for read! is a whole number from 0 up, not ${debug(count)}`),
      times,
    );
  }
  const repeated = new Repeated(number, shape);
  if (!(countEmptyLists(repeated) > MAX_EMPTY_LISTS + 1)) return repeated;
  throw withCallerStack(
    new RangeError(`a count of ${count} asks read! for over a million empty lists`),
    times,
  );
}

class ItemPosition implements ReadPosition {
  index: number = 0;
  readonly count: number;
  readonly outer: ItemPosition | undefined;
  readonly names: readonly string[] | undefined;

  constructor(count: number, outer: ItemPosition | undefined, names?: readonly string[]) {
    this.count = count;
    this.outer = outer;
    this.names = names;
  }

  toString(): string {
    const { index, count, outer, names } = this;
    const own = names ? `field ${names[index]}` : `item ${index + 1} of ${count}`;
    return outer ? `${own} in ${String(outer)}` : own;
  }
}

function isValue(shape: TokenShape): shape is Parser<unknown> {
  return !(shape instanceof Repeated || shape instanceof Fields || isTuple(shape));
}

/** Reads the value for one parser of a shape. */
type ReadValue = (reader: BufferedReader, parser: Parser<unknown>, item?: ItemPosition) => unknown;

const readValue: ReadValue = (reader, parser, item) =>
  nextToken(reader, parser, item) ?? endOfInput(reader, "token", parser, item);

function readList(
  reader: BufferedReader,
  { count, shape }: Repeated,
  next: ReadValue,
  outer: ItemPosition | undefined,
): unknown[] {
  const item = new ItemPosition(count, outer);
  const parser = isValue(shape) ? shape : undefined;
  // The reader of an older copy of the runtime does not give out its buffer.
  const readsRuns = shape instanceof IntParser && !reader.isTyped && "unbatched" in reader;
  const values: unknown[] = [];
  while (item.index < count) {
    // The array grows as values arrive, so that a wrong, huge count cannot exhaust memory.
    const end = Math.min(
      count,
      Math.max(INITIAL_LIST_CAPACITY, LIST_GROWTH_FACTOR * item.index),
      item.index + MAX_LIST_GROWTH,
    );
    values.length = end;
    while (item.index < end) {
      // Integers that have arrived are read in one run. `next` waits, or explains what stopped it.
      if (readsRuns)
        item.index = takeIntegers(
          reader.unbatched(),
          values,
          item.index,
          end,
          shape.min,
          shape.max,
        );
      if (item.index === end) break;
      values[item.index] = parser ? next(reader, parser, item) : read(reader, shape, next, item);
      item.index++;
    }
  }
  return values;
}

function readTuple(
  reader: BufferedReader,
  shapes: readonly TokenShape[],
  next: ReadValue,
  item: ItemPosition,
): unknown[] {
  const values = new Array<unknown>(shapes.length);
  for (; item.index < shapes.length; item.index++)
    values[item.index] = read(reader, shapes[item.index]!, next, item);
  return values;
}

function read(
  reader: BufferedReader,
  shape: TokenShape,
  next: ReadValue,
  outer?: ItemPosition,
): unknown {
  if (shape instanceof Repeated) return readList(reader, shape, next, outer);
  if (isTuple(shape)) return readTuple(reader, shape, next, new ItemPosition(shape.length, outer));
  if (!(shape instanceof Fields)) return next(reader, shape, outer);
  const { names, shapes } = shape;
  const values = readTuple(reader, shapes, next, new ItemPosition(names.length, outer, names));
  return Object.fromEntries(values.map((value, index) => [names[index]!, value]));
}

function readAll(
  reader: BufferedReader,
  shape: TokenShape,
  next: ReadValue,
  mayEnd: boolean,
): unknown {
  const hasEnded = mayEnd && Number.isNaN(countEmptyLists(shape)) && reader.endsBeforeToken();
  return hasEnded ? undefined : read(reader, shape, next);
}

/**
 * Reads a shape at a terminal. A refused line is dropped whole, since the person types all of it
 * again. So each attempt starts over, with the values of the lines that were accepted.
 */
function askForShape(reader: BufferedReader, shape: TokenShape, mayEnd: boolean): unknown {
  const accepted: { value: unknown; line: number }[] = [];
  let index = 0;
  const next: ReadValue = (_, parser, item) => {
    if (index === accepted.length) {
      offerWords(parser);
      const value =
        parseNext(reader, "token", parser, item) ?? endOfInput(reader, "token", parser, item);
      accepted.push({ value, line: reader.lastLine });
    }
    return accepted[index++]!.value;
  };
  return askUntilAccepted(reader, "", () => {
    while (accepted.at(-1)?.line === reader.lastLine) accepted.pop();
    index = 0;
    return readAll(reader, shape, next, mayEnd && accepted.length === 0);
  });
}

function readShape(reader: BufferedReader, shape: TokenShape, mayEnd: boolean): unknown {
  return reader.isTyped
    ? withTerminalRead("", () => askForShape(reader, shape, mayEnd))
    : readAll(reader, shape, readValue, mayEnd);
}

/** The read of `read!` for a tuple or a list. */
export function readTokens<T>(shape: TokenShape): T {
  try {
    return readShape(readerOf(currentStdio()), shape, false) as T;
  } catch (error) {
    throw withCallerStack(error, readTokens);
  }
}

/**
 * As `readTokens`, for `tryRead!`. It returns `undefined` only if the input ends before the first value. A
 * later end throws, so that no value is silently lost.
 */
export function tryReadTokens<T>(shape: TokenShape): T | undefined {
  try {
    return readShape(readerOf(currentStdio()), shape, true) as T | undefined;
  } catch (error) {
    throw withCallerStack(error, tryReadTokens);
  }
}

function bufferedReaderOf(source: unknown): BufferedReader {
  if (isHandle(source)) return source.bufferedReader();
  const got = typeof source === "object" && source !== null ? "another object" : debug(source);
  throw new TypeError(
    `read! has one argument more than its type has counts, so the first must be a reader, such as openReader(path), not ${got}`,
  );
}

/** The read of `read!` from a reader, for any type. */
export function readFrom<T>(source: Reader, shape: Parser<T> | TokenShape): T {
  try {
    const reader = bufferedReaderOf(source);
    if (!isValue(shape)) return readShape(reader, shape, false) as T;
    return (singleToken(reader, shape) ?? endOfInput(reader, "token", shape)) as T;
  } catch (error) {
    throw withCallerStack(error, readFrom);
  }
}

/** The read of `tryRead!` from a reader, for any type. */
export function tryReadFrom<T>(source: Reader, shape: Parser<T> | TokenShape): T | undefined {
  try {
    const reader = bufferedReaderOf(source);
    return (isValue(shape) ? singleToken(reader, shape) : readShape(reader, shape, true)) as T;
  } catch (error) {
    throw withCallerStack(error, tryReadFrom);
  }
}
