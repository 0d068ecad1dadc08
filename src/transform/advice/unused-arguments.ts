// Advice for arguments that no placeholder uses, a habit from `console.log`, printf or `prompt`.
import { rangeOf, type TS } from "../compiler.js";
import { insertion, type Problem } from "../diagnostic.js";
import type { Macro } from "../macros.js";
import { OPTIONS } from "../analyze/input/ask-options.js";
import type { FixedText } from "../analyze/format-literal.js";
import { hasDirective, printfAdvice } from "./printf.js";
import type { Scope } from "../analyze/scope.js";

export interface UnusedArguments {
  macro: Macro;
  unused: TS.Expression[];
  texts: FixedText[];
  /**
   * Whether the call has no placeholder and no named argument, so that a fix can match by order.
   */
  isBare: boolean;
}

export const DEFAULT_ANSWER =
  'for a default answer, import `ask` and write `await ask!("…", { default: value })`';

/** Whether a second argument may be meant as the default of a browser's `prompt`. */
export function asksUser({ kind }: Macro): boolean {
  return kind === "prompt" || kind === "input" || kind === "ask";
}

/** Advice for the habit that most likely caused these unused positional arguments. */
function adviceFor(
  { macro, unused, texts, isBare }: UnusedArguments,
  scope: Scope,
): Pick<Problem, "help" | "fix"> {
  const printf = printfAdvice(texts, isBare ? unused : [], scope);
  if (printf) return printf;
  if (asksUser(macro)) return { help: `${DEFAULT_ANSWER}; to show a value, give it a \`{}\`` };
  const help = "arguments are not appended as by `console.log`; give each one a `{}` in the format";
  if (!isBare || texts.some(({ text }) => hasDirective(text))) return { help };
  const added = " {}".repeat(unused.length);
  return { help, fix: insertion("Add a `{}` for each argument", texts.at(-1)!.body.end, added) };
}

export function unusedArguments(call: UnusedArguments, scope: Scope): Problem[] {
  if (call.unused.length === 0) return [];
  const { help, fix } = adviceFor(call, scope);
  return call.unused.map((argument, index) => ({
    code: "unused-argument",
    message: "this argument is never used",
    help,
    fix: index === 0 ? fix : undefined,
    ...rangeOf(argument),
  }));
}

export function unusedName(macro: Macro, name: string, property: TS.Node): Problem {
  const isOption = asksUser(macro) && OPTIONS.includes(name);
  return {
    code: "unused-argument",
    message: `the named argument \`${name}\` is never used`,
    help: isOption
      ? `only \`ask!\` takes options: import \`ask\` and write \`await ask!("…", { ${name}: … })\``
      : `use it as \`{${name}}\`, or add a \`{:?}\` to print the whole object`,
    ...rangeOf(property),
  };
}
