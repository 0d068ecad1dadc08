import "./runtime/on-node.js";
import type { Writer, WriteResult } from "./runtime/io/writer.js";
import type { AskOptions, SchemaOptions } from "./runtime/stdio/ask/question.js";

export * from "./runtime/stdio/public.js";

interface Formats<Result> {
  (format: string, ...args: unknown[]): Result;
  (text: TemplateStringsArray, ...values: unknown[]): Result;
}

interface MayFormat<Result> extends Formats<Result> {
  (): Result;
}

/**
 * A `T` that is never inferred, since the transform reads it from the source text.
 * `NoInfer` would stay in the result, where it keeps a tuple from being spread.
 */
type Written<T> = [T][T extends unknown ? 0 : never];

interface ReadsLine<AtEnd> {
  <T = string>(prompt?: string, ...args: unknown[]): Written<T> | AtEnd;
  <T = string>(prompt: TemplateStringsArray, ...values: unknown[]): Written<T> | AtEnd;
}

type Scans<Otherwise> = <T = string[]>(pattern: string, text?: string) => Written<T> | Otherwise;

/** A value for a placeholder, as opposed to options that are wrong. */
type Printable =
  | null
  | undefined
  | (({ toString(): string } | Record<string, unknown>) & {
      [Key in keyof SchemaOptions<unknown>]?: never;
    });

interface Asks {
  <T = string>(
    prompt: string,
    ...args: [...unknown[], AskOptions<NoInfer<T>> & { schema?: never }]
  ): Promise<Written<T>>;
  <T>(prompt: string, ...args: [...unknown[], SchemaOptions<T>]): Promise<Written<T>>;
  <T = string>(prompt?: string, ...args: Printable[]): Promise<Written<T>>;
  <T = string>(prompt: TemplateStringsArray, ...values: unknown[]): Promise<Written<T>>;
}

type ReadsToken<AtEnd> = <T = string>(...counts: (number | bigint)[]) => Written<T> | AtEnd;

interface Debugs {
  <T>(value: T): T;
  (): void;
}

/** `undefined` is in the type so that a forgotten `!` does not compile and linters keep the `!`. */
type Macro<Signature> = Signature | undefined;

function unexpanded(name: string): () => never {
  return () => {
    throw new Error(
      `${name}! is a macro, and this file was not transformed. Run it with "printbang run FILE" ` +
        `or "node --import printbang/register FILE", or put the printbang plugin (such as ` +
        `"printbang/vite") first in your build, ahead of anything that strips types. ` +
        `For Jest, set "preset": "printbang".`,
    );
  };
}

/** Locks stdout, writes, and flushes as the buffering mode says. */
export const print: Macro<Formats<void>> = unexpanded("print");
/** As `print!`, with a newline. */
export const println: Macro<MayFormat<void>> = unexpanded("println");
/** Locks stdout, writes, and flushes in every buffering mode. */
export const prompt: Macro<MayFormat<void>> = unexpanded("prompt");
/** As `print!`, on stderr. */
export const eprint: Macro<Formats<void>> = unexpanded("eprint");
/** As `println!`, on stderr. */
export const eprintln: Macro<MayFormat<void>> = unexpanded("eprintln");
/** As `prompt!`, on stderr. */
export const eprompt: Macro<MayFormat<void>> = unexpanded("eprompt");
/** Prompts, then reads one line as a `T`. Throws `EndOfInputError` at the end of the input. */
export const input: Macro<ReadsLine<never>> = unexpanded("input");
/** As `input!`, but gives `undefined` at the end of the input. */
export const tryInput: Macro<ReadsLine<undefined>> = unexpanded("tryInput");
/** Reads a token for each value in `T`, with a count for each `[]`. Throws `EndOfInputError` at the end. */
export const read: Macro<ReadsToken<never>> = unexpanded("read");
/** As `read!`, but gives `undefined` at the end of the input. */
export const tryRead: Macro<ReadsToken<undefined>> = unexpanded("tryRead");
/** Matches a pattern against the next line, or against `text`. Throws `ParseError` if it differs. */
export const scan: Macro<Scans<never>> = unexpanded("scan");
/** As `scan!`, but gives `undefined` at the end of the input, or if `text` does not match. */
export const tryScan: Macro<Scans<undefined>> = unexpanded("tryScan");
/** Prompts on stderr, and reads one line as a `T` while the event loop runs. */
export const ask: Macro<Asks> = unexpanded("ask");
/** Flushes stdout, or the given writer. Throws on failure. */
export const flush: Macro<(writer?: Writer) => void> = unexpanded("flush");
/** Formats into a writer. An I/O failure is returned, not thrown. */
export const write: Macro<(writer: Writer, format: string, ...args: unknown[]) => WriteResult> =
  unexpanded("write");
/** As `write!`, with a newline. */
export const writeln: Macro<(writer: Writer, format?: string, ...args: unknown[]) => WriteResult> =
  unexpanded("writeln");
/** Formats into a string. */
export const format: Macro<Formats<string>> = unexpanded("format");
/** Prints the position, source text and `{:#?}` of a value on stderr, and gives the value. */
export const dbg: Macro<Debugs> = unexpanded("dbg");
