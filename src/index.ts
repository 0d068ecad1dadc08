import "./runtime/on-node.js";
import type { CsvOptions } from "./runtime/csv/options.js";
import type { Writer, WriteResult } from "./runtime/io/writer.js";
import type { Written } from "./runtime/stdio/older-typescript.js";
import type { LinesOptions } from "./runtime/stdio/input/parse-lines.js";
import type { Reader } from "./runtime/stdio/input/reader-handle.js";
import type {
  AnyChoice,
  AskOptions,
  Choice,
  Chosen,
  MultipleOptions,
  OneOrMany,
  SchemaOptions,
} from "./runtime/stdio/ask/options.js";

export * from "./runtime/public.js";
// These take the place of the same names above.
export { capture, openWriter } from "./runtime/on-node-output.js";
export { openReader, stdin } from "./runtime/on-node-input.js";

interface Formats<Result> {
  (format: string, ...args: unknown[]): Result;
  (text: TemplateStringsArray, ...values: unknown[]): Result;
}

interface MayFormat<Result> extends Formats<Result> {
  (): Result;
}

// A result is `Written<T>` because the transform reads `T` from the source text.
interface ReadsLine<AtEnd> {
  <T = string>(prompt?: string, ...args: unknown[]): Written<T> | AtEnd;
  <T = string>(prompt: TemplateStringsArray, ...values: unknown[]): Written<T> | AtEnd;
}

type Scans<Otherwise> = <T = string[]>(
  pattern: string,
  text?: string | Reader,
) => Written<T> | Otherwise;

type Parses<Otherwise> = <T = string>(text: string | null | undefined) => Written<T> | Otherwise;

interface ParsesLines {
  <T = string>(reader?: Reader, options?: LinesOptions): Generator<Written<T>, void, undefined>;
  <T = string>(options: LinesOptions): Generator<Written<T>, void, undefined>;
  <T = string[]>(
    pattern: string,
    reader?: Reader,
    options?: LinesOptions,
  ): Generator<Written<T>, void, undefined>;
  <T = string[]>(pattern: string, options: LinesOptions): Generator<Written<T>, void, undefined>;
}

interface ParsesCsv {
  <T = string[]>(
    reader?: Reader,
    options?: CsvOptions<Written<T>>,
  ): Generator<Written<T>, void, undefined>;
  <T = string[]>(options: CsvOptions<Written<T>>): Generator<Written<T>, void, undefined>;
}

/** A value for a placeholder, as opposed to options that are wrong. */
type Printable<Allowed = never> =
  | null
  | undefined
  | (({ toString(): string } | Record<string, unknown>) & {
      [Key in Exclude<keyof SchemaOptions<unknown>, Allowed>]?: never;
    });

/**
 * Strings alone as `choices` give a `T`, not their literal types, so that any string can be the
 * default or be compared with the result. `Item` is inferred only if `T` is not written.
 */
interface Asks<Otherwise> {
  // First, and with no rest parameter, so that an editor completes the options.
  <T = string>(
    prompt: string,
    options: AskOptions<Written<T>> & { schema?: never },
  ): Promise<Written<T> | Otherwise>;
  <T = string>(
    prompt: string,
    ...args: [...unknown[], AskOptions<Written<T>> & { schema?: never }]
  ): Promise<Written<T> | Otherwise>;
  <T>(prompt: string, ...args: [...unknown[], SchemaOptions<T>]): Promise<Written<T> | Otherwise>;
  <T = string>(prompt?: string, ...args: Printable[]): Promise<Written<T> | Otherwise>;
  <T = string>(prompt: TemplateStringsArray, ...values: unknown[]): Promise<Written<T> | Otherwise>;
  // The value for a placeholder may have a `mask` or an `initial` of its own.
  <T = string>(
    prompt: `${string}{${string}`,
    ...args: Printable<"mask" | "initial">[]
  ): Promise<Written<T> | Otherwise>;
  <T = string, const Item extends AnyChoice = string | Choice<T>, Multiple extends boolean = true>(
    prompt: string,
    ...args: [...unknown[], MultipleOptions<Written<Chosen<T, Item>>, Item, Multiple>]
  ): Promise<Written<OneOrMany<Chosen<T, Item>, Multiple>> | Otherwise>;
  <T = string, const Item extends AnyChoice = string | Choice<T>>(
    prompt: string,
    ...args: [...unknown[], AskOptions<Written<Chosen<T, Item>>, Item> & { schema?: never }]
  ): Promise<Written<Chosen<T, Item>> | Otherwise>;
}

interface ReadsToken<AtEnd> {
  <T = string>(reader: Reader, ...counts: (number | bigint)[]): Written<T> | AtEnd;
  <T = string>(...counts: (number | bigint)[]): Written<T> | AtEnd;
}

interface Debugs {
  <T>(value: T): T;
  (): void;
}

/** `undefined` is in the type so that a forgotten `!` does not compile and linters keep the `!`. */
type Macro<Signature> = Signature | undefined;

/**
 * Returns the run-time value of a macro: a function that throws, since only an untransformed file
 * calls it.
 */
function unexpanded(name: string): () => never {
  return () => {
    throw new Error(
      `${name}! is a macro, and this file was not transformed. Run it with "printbang run FILE" ` +
        `or "node --import printbang/register FILE", or put the printbang plugin (such as ` +
        `"printbang/vite") first in your build, ahead of anything that strips types. ` +
        `In place of tsc, run "printbang tsc". For Jest, set "preset": "printbang".`,
    );
  };
}

/**
 * Writes formatted text to stdout. It appears at once, unless you chose another `Buffering` mode.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { print } from "printbang";
 *
 * print!("{} + {} = ", 1, 2); // 1 + 2 =
 * ```
 */
export const print: Macro<Formats<void>> = unexpanded("print");
/**
 * Writes formatted text and a newline to stdout. It appears at once, unless you chose another
 * `Buffering` mode.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { println } from "printbang";
 *
 * const name = "Ada";
 * println!("{name} scored {:.1}", 9.46); // Ada scored 9.5
 * ```
 */
export const println: Macro<MayFormat<void>> = unexpanded("println");
/**
 * Writes formatted text to stdout, and flushes in every buffering mode.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { prompt } from "printbang";
 *
 * prompt!("Loading {}... ", "data.csv");
 * ```
 */
export const prompt: Macro<MayFormat<void>> = unexpanded("prompt");
/**
 * Writes formatted text to stderr.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { eprint } from "printbang";
 *
 * eprint!("{}% done", 50);
 * ```
 */
export const eprint: Macro<Formats<void>> = unexpanded("eprint");
/**
 * Writes formatted text and a newline to stderr.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { eprintln } from "printbang";
 *
 * eprintln!("cannot open {:?}", "a.txt"); // cannot open "a.txt"
 * ```
 */
export const eprintln: Macro<MayFormat<void>> = unexpanded("eprintln");
/**
 * Writes formatted text to stderr, and flushes.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { eprompt } from "printbang";
 *
 * eprompt!("Connecting... ");
 * ```
 */
export const eprompt: Macro<MayFormat<void>> = unexpanded("eprompt");
/**
 * Shows a prompt on stdout, then reads one line as a `T`, by default a string.
 *
 * @throws `ParseError` if the text is not a `T`. At a terminal, it asks again instead.
 * @throws `EndOfInputError` at the end of the input.
 * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
 * handles.
 *
 * @example
 * ```ts
 * import { input, println } from "printbang";
 *
 * const age = input!<number>("Age: ");
 * println!("Next year: {}", age + 1);
 * ```
 */
export const input: Macro<ReadsLine<never>> = unexpanded("input");
/**
 * As `input!`, but returns `undefined` at the end of the input. Blank lines that the type refuses
 * count as the end if nothing follows them.
 *
 * @throws `ParseError` if the text is not a `T`. At a terminal, it asks again instead.
 * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
 * handles.
 *
 * @example
 * ```ts
 * import { println, tryInput } from "printbang";
 *
 * const name = tryInput!("Name: ") ?? "stranger";
 * println!("Hello, {name}");
 * ```
 */
export const tryInput: Macro<ReadsLine<undefined>> = unexpanded("tryInput");
/**
 * Reads values that are separated by spaces or line breaks, as many as `T` holds. Pass the length
 * of each array in `T`. To read from a `Reader` and not from stdin, pass it first.
 *
 * @throws `ParseError` if the text is not a `T`. At a terminal, it asks again instead.
 * @throws `EndOfInputError` at the end of the input.
 * @throws `RangeError` if a count is not a whole number from 0 up.
 * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
 * handles.
 *
 * @example
 * ```ts
 * import { read } from "printbang";
 *
 * const n = read!<number>(); // Input: 3 10 20 30
 * const values = read!<number[]>(n); // [10, 20, 30]
 * ```
 */
export const read: Macro<ReadsToken<never>> = unexpanded("read");
/**
 * As `read!`, but returns `undefined` if the input ends before the first value.
 *
 * @throws `ParseError` if the text is not a `T`. At a terminal, it asks again instead.
 * @throws `EndOfInputError` if the input ends inside a tuple or a list.
 * @throws `RangeError` if a count is not a whole number from 0 up.
 * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
 * handles.
 *
 * @example
 * ```ts
 * import { tryRead } from "printbang";
 *
 * let sum = 0;
 * for (let n; (n = tryRead!<number>()) !== undefined; ) sum += n;
 * ```
 */
export const tryRead: Macro<ReadsToken<undefined>> = unexpanded("tryRead");
/**
 * Matches a pattern against `text`, or else the next line, and returns the value of each `{}`.
 * If `text` is a reader, the line is its next one. A pattern with `\n` takes as many lines as it has.
 *
 * @throws `ParseError` if it does not match. A line typed at a terminal is asked for again instead.
 * @throws `EndOfInputError` at the end of the input.
 *
 * @example
 * ```ts
 * import { scan } from "printbang";
 *
 * const [width, height] = scan!<[number, number]>("{}x{}", "80x24"); // 80 and 24
 * ```
 */
export const scan: Macro<Scans<never>> = unexpanded("scan");
/**
 * As `scan!`, but returns `undefined` at the end of the input, or if `text` does not match.
 * Blank lines that the pattern refuses count as the end if nothing follows them.
 *
 * @throws `ParseError` if a line of the input does not match, unless it is typed at a terminal.
 *
 * @example
 * ```ts
 * import { tryScan } from "printbang";
 *
 * const size = tryScan!<[number, number]>("{}x{}", "large"); // undefined
 * ```
 */
export const tryScan: Macro<Scans<undefined>> = unexpanded("tryScan");
/**
 * Reads a string as a `T`, as `input!` reads a line.
 *
 * @throws `ParseError` if the string is not a `T`, or is missing.
 *
 * @example
 * ```ts
 * import { parse, type Int } from "printbang";
 *
 * const limit = parse!<Int<1>>(process.argv[2] ?? "10");
 * ```
 */
export const parse: Macro<Parses<never>> = unexpanded("parse");
/**
 * As `parse!`, but returns `undefined` if the string is not a `T`, or is missing.
 *
 * @throws `TypeError` if it is given something other than a string.
 *
 * @example
 * ```ts
 * import { tryParse, type Int } from "printbang";
 *
 * const port = tryParse!<Int<1, 65535>>(process.env["PORT"]) ?? 8080;
 * ```
 */
export const tryParse: Macro<Parses<undefined>> = unexpanded("tryParse");
/**
 * Iterates over the remaining lines of stdin or of a reader, each read as a `T`, by a pattern if
 * one is given. It skips blank lines, unless `T` names `""`. After an error that you catch, it goes on.
 *
 * @throws `ParseError` for a line that is not a `T`. At a terminal, it asks again instead.
 * @throws `IoError` if the read fails, or the reader is closed.
 *
 * @example
 * ```ts
 * import { parseLines, println, StringReader } from "printbang";
 *
 * const routes = new StringReader("Oslo -> Rome\n");
 * for (const [from, to] of parseLines!<[string, string]>("{} -> {}", routes)) println!("{to} {from}");
 * ```
 */
export const parseLines: Macro<ParsesLines> = unexpanded("parseLines");
/**
 * Iterates over the rows of CSV in stdin or a reader. For a record, the header is the first row that
 * names its fields. A tuple or an array is read by position. Cells may hold numbers and dates as
 * spreadsheets and banks write them.
 *
 * @throws `ParseError` for a missing header, a quote that never closes, or a row that is not a `T`.
 * @throws `TypeError` if an option is invalid.
 * @throws `IoError` if the read fails, or the reader is closed.
 *
 * @example
 * ```ts
 * import { parseCsv, println, StringReader, type Day } from "printbang";
 *
 * const file = new StringReader("Date;Amount\n25.03.2024;1.250,50\n");
 * for (const row of parseCsv!<{ date: Day; amount: number }>(file)) println!("{row.date} {row.amount}");
 * ```
 */
export const parseCsv: Macro<ParsesCsv> = unexpanded("parseCsv");
/**
 * Shows a prompt on stderr, and reads one line as a `T` while the event loop runs. The last
 * argument may be `AskOptions`. Errors reject the promise.
 *
 * @throws `ParseError` if the answer is refused. At a terminal, it asks again instead.
 * @throws `TypeError` if an option is invalid, or two options conflict.
 * @throws `EndOfInputError` at the end of the input.
 * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
 * handles.
 *
 * @example
 * ```ts
 * import { ask } from "printbang";
 *
 * const port = await ask!<number>("Port: ", { default: 8080 });
 * ```
 */
export const ask: Macro<Asks<never>> = unexpanded("ask");
/**
 * As `ask!`, but gives `undefined` if the person declines: by Esc, by Ctrl-D, or at the end of the
 * input.
 *
 * @throws `ParseError` if the answer is refused. At a terminal, it asks again instead.
 * @throws `TypeError` if an option is invalid, or two options conflict.
 *
 * @example
 * ```ts
 * import { println, tryAsk } from "printbang";
 *
 * const size = await tryAsk!<"small" | "large">("Size: ");
 * println!("{}", size ?? "No order.");
 * ```
 */
export const tryAsk: Macro<Asks<undefined>> = unexpanded("tryAsk");
/**
 * Flushes stdout, or the given writer.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { flush, print } from "printbang";
 *
 * print!("Working...");
 * flush!();
 * ```
 */
export const flush: Macro<(writer?: Writer) => void> = unexpanded("flush");
/**
 * Writes formatted text to a writer. It returns an I/O failure as `{ ok: false, error }`.
 *
 * @throws any error of the writer that is not an I/O error.
 *
 * @example
 * ```ts
 * import { eprintln, stdout, write } from "printbang";
 *
 * const result = write!(stdout, "{:>5}", 42);
 * if (!result.ok) eprintln!("{}", result.error.code);
 * ```
 */
export const write: Macro<(writer: Writer, format: string, ...args: unknown[]) => WriteResult> =
  unexpanded("write");
/**
 * As `write!`, with a newline.
 *
 * @throws any error of the writer that is not an I/O error.
 *
 * @example
 * ```ts
 * import { StringWriter, writeln } from "printbang";
 *
 * const out = new StringWriter();
 * writeln!(out, "{},{}", 1, 2);
 * out.toString(); // "1,2\n"
 * ```
 */
export const writeln: Macro<(writer: Writer, format?: string, ...args: unknown[]) => WriteResult> =
  unexpanded("writeln");
/**
 * Returns formatted text as a string.
 *
 * @throws `TypeError` if a value does not fit its placeholder, such as a fraction for `{:x}`.
 *
 * @example
 * ```ts
 * import { format } from "printbang";
 *
 * const color = format!("#{:06x}", 255); // "#0000ff"
 * ```
 */
export const format: Macro<Formats<string>> = unexpanded("format");
/**
 * Prints the position, source text and `{:#?}` of a value on stderr, and returns the value.
 *
 * @throws `IoError` if the write fails.
 *
 * @example
 * ```ts
 * import { dbg } from "printbang";
 *
 * const total = dbg!(2 * 3) + 1; // 7
 * ```
 */
export const dbg: Macro<Debugs> = unexpanded("dbg");
