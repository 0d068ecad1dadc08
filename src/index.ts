import "./runtime/on-node.js";
import type { Writer, WriteResult } from "./runtime/io/writer.js";

export * from "./runtime/stdio/public.js";

interface Formats<Result> {
  (format: string, ...args: unknown[]): Result;
  (text: TemplateStringsArray, ...values: unknown[]): Result;
}

interface MayFormat<Result> extends Formats<Result> {
  (): Result;
}

// `NoInfer`, because the transform reads the type from the source text and cannot see an inferred one.
interface ReadsLine<AtEnd> {
  <T = string>(prompt?: string, ...args: unknown[]): NoInfer<T> | AtEnd;
  <T = string>(prompt: TemplateStringsArray, ...values: unknown[]): NoInfer<T> | AtEnd;
}

type ReadsToken<AtEnd> = <T = string>() => NoInfer<T> | AtEnd;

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
        `"printbang/vite") first in your build, ahead of anything that strips types.`,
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
/** Reads one whitespace-separated token as a `T`. Throws `EndOfInputError` at the end. */
export const read: Macro<ReadsToken<never>> = unexpanded("read");
/** As `read!`, but gives `undefined` at the end of the input. */
export const tryRead: Macro<ReadsToken<undefined>> = unexpanded("tryRead");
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
