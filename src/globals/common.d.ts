import type * as macros from "../index.js";

declare global {
  /**
   * Writes formatted text and a newline to stdout. It appears at once, unless you chose another
   * `Buffering` mode.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * const name = "Ada";
   * println!("{name} scored {:.1}", 9.46); // Ada scored 9.5
   * ```
   */
  const println: typeof macros.println;
  /**
   * Writes formatted text to stderr.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * eprint!("{}% done", 50);
   * ```
   */
  const eprint: typeof macros.eprint;
  /**
   * Writes formatted text and a newline to stderr.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * eprintln!("cannot open {:?}", "a.txt"); // cannot open "a.txt"
   * ```
   */
  const eprintln: typeof macros.eprintln;
  /**
   * Writes formatted text to stderr, and flushes.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * eprompt!("Connecting... ");
   * ```
   */
  const eprompt: typeof macros.eprompt;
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
   * const age = input!<number>("Age: ");
   * println!("Next year: {}", age + 1);
   * ```
   */
  const input: typeof macros.input;
  /**
   * As `input!`, but returns `undefined` at the end of the input.
   *
   * @throws `ParseError` if the text is not a `T`. At a terminal, it asks again instead.
   * @throws `IoError` if the read fails, or `InterruptedError` after a Ctrl-C that the program
   * handles.
   *
   * @example
   * ```ts
   * const name = tryInput!("Name: ") ?? "stranger";
   * println!("Hello, {name}");
   * ```
   */
  const tryInput: typeof macros.tryInput;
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
   * const n = read!<number>(); // Input: 3 10 20 30
   * const values = read!<number[]>(n); // [10, 20, 30]
   * ```
   */
  const read: typeof macros.read;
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
   * let sum = 0;
   * for (let n; (n = tryRead!<number>()) !== undefined; ) sum += n;
   * ```
   */
  const tryRead: typeof macros.tryRead;
  /**
   * Flushes stdout, or the given writer.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * print!("Working...");
   * flush!();
   * ```
   */
  const flush: typeof macros.flush;
  /**
   * Writes formatted text to a writer. It returns an I/O failure as `{ ok: false, error }`.
   *
   * @throws any error of the writer that is not an I/O error.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * const result = write!(stdout, "{:>5}", 42);
   * if (!result.ok) eprintln!("{}", result.error.code);
   * ```
   */
  const write: typeof macros.write;
  /**
   * As `write!`, with a newline.
   *
   * @throws any error of the writer that is not an I/O error.
   *
   * @example
   * ```ts
   * import { StringWriter } from "printbang";
   *
   * const out = new StringWriter();
   * writeln!(out, "{},{}", 1, 2);
   * out.toString(); // "1,2\n"
   * ```
   */
  const writeln: typeof macros.writeln;
  /**
   * Returns formatted text as a string.
   *
   * @throws `TypeError` if a value does not fit its placeholder, such as a fraction for `{:x}`.
   *
   * @example
   * ```ts
   * const color = format!("#{:06x}", 255); // "#0000ff"
   * ```
   */
  const format: typeof macros.format;
  /**
   * Prints the position, source text and `{:#?}` of a value on stderr, and returns the value.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * const total = dbg!(2 * 3) + 1; // 7
   * ```
   */
  const dbg: typeof macros.dbg;
}
