// `parseCsv!`: the remaining rows of a reader, as values. The reading itself is in csv/table.ts.
import { checkOptions, type CsvOptions, type RowShape } from "../../csv/options.js";
import { Table } from "../../csv/table.js";
import type { BufferedReader } from "../../io/reader.js";
import { withCallerStack } from "../../parse/parse-error.js";
import { ownReader } from "./current-reader.js";
import { sourceAndOptions } from "./parse-lines.js";
import { askUntilAccepted, withTerminalRead } from "./read.js";
import type { Reader, ReaderHandle } from "./reader-handle.js";
import { iteratorOf, type ValueSource } from "./iterators.js";

function rowsOf<T>(shape: RowShape, source: ReaderHandle, options: CsvOptions): ValueSource<T> {
  /** Undefined until the header has been read. */
  let table: Table<T> | undefined;
  const nextRow = (reader: BufferedReader): T | undefined => {
    table ??= new Table(ownReader(reader, "parseCsv!"), shape, options);
    const rows = table;
    if (!reader.isTyped || options.onError) return rows.next();
    return askUntilAccepted(reader, "", () => rows.next());
  };
  return {
    next() {
      // Asked for at each row, since the loop's body may close the reader.
      const reader = source.bufferedReader();
      if (reader.isTyped) return withTerminalRead("", () => nextRow(reader));
      return table ? table.next() : nextRow(reader);
    },
    canGoOn: () => table?.canGoOn ?? false,
  };
}

/** The whole of `parseCsv!`. Without a reader, it reads stdin. */
export function parsedCsv<T>(
  shape: RowShape,
  readerOrOptions?: Reader | CsvOptions<T>,
  lastOptions?: CsvOptions<T>,
): Generator<T, void, undefined> {
  try {
    const [source, given] = sourceAndOptions("parseCsv!", readerOrOptions, lastOptions);
    const options = checkOptions(given, shape);
    return iteratorOf(rowsOf<T>(shape, source, options), options.onError);
  } catch (error) {
    throw withCallerStack(error, parsedCsv);
  }
}
