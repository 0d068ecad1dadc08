// Messages and fixes for a macro's name that is misused: without its `!` or its import, or as a
// value.
import { closest, distance } from "fastest-levenshtein";
import { rangeOf, ts, type CallNode, type TS } from "../compiler.js";
import { guess, insertion, replacement, type Problem } from "../diagnostic.js";
import { MACROS, PACKAGE } from "../macros.js";
import type { TextEdit } from "../text.js";

export function missingBang(name: TS.Node, call: CallNode): Problem {
  const shown = name.getText();
  const optional = ts.isCallExpression(call) ? call.questionDotToken : undefined;
  const title = "Add the missing `!`";
  return {
    code: "missing-bang",
    message: `\`${shown}\` is a macro, and is called without its \`!\``,
    help: `write \`${shown}!\``,
    fix: optional ? replacement(title, rangeOf(optional), "!") : insertion(title, name.end, "!"),
    ...rangeOf(name),
  };
}

/** Matches what follows the name in `input<number>!(…)`, which parses as two comparisons. */
export const TYPE_THEN_BANG: RegExp = /(<[^\n()]{1,80}>)!(?=\()/y;

/** Returns the problem if `name` is followed by its type argument, and only then by the `!`. */
export function misplacedBang(name: TS.Node): Problem | undefined {
  TYPE_THEN_BANG.lastIndex = name.end;
  const [written, type] = TYPE_THEN_BANG.exec(name.getSourceFile().text) ?? [];
  if (!written) return undefined;
  const range = { start: name.end, end: name.end + written.length };
  return {
    code: "missing-bang",
    message: "the `!` of a macro goes before its type",
    help: `write \`${name.getText()}!${type}(…)\``,
    fix: replacement("Move the `!`", range, `!${type}`),
    ...rangeOf(name),
  };
}

/** Globals of some hosts, such as browsers. A call of one without the `!` may be meant. */
export const HOST_FUNCTIONS: string[] = ["print", "prompt"];

export function undeclaredWithoutBang(name: TS.Identifier, call: CallNode): Problem {
  const problem = missingBang(name, call);
  const fix = HOST_FUNCTIONS.includes(name.text) ? guess(problem.fix!) : problem.fix;
  return { ...problem, severity: "warning", fix };
}

/**
 * For `print?.(…)`, which a linter's fix makes of `print!(…)`. It is reported even in a file with
 * no macro left, since the linter rewrites them all at once.
 */
export function madeOptional(name: TS.Identifier, call: CallNode): Problem {
  return {
    ...undeclaredWithoutBang(name, call),
    help: `write \`${name.text}!\`; if a linter put \`?.\` there, turn off its rule against non-null assertions`,
  };
}

/** A letter is left out more often than added, so `printn` is `println` and not `print`. */
const LONGEST_FIRST = [...MACROS.keys()].sort((a, b) => b.length - a.length);

/** Returns the macro of which `name` may be a misspelling. */
export function similarMacro(name: string): string | undefined {
  const similar = closest(name, LONGEST_FIRST);
  const edits = distance(name, similar);
  return edits > 0 && edits <= (name.length > 5 ? 2 : 1) && name.length > 3 ? similar : undefined;
}

export function misspeltMacro(name: TS.Identifier, similar: string): Problem {
  const fix = guess(replacement(`Change to \`${similar}!\``, rangeOf(name), similar));
  return { ...foreignMacro(name, `did you mean \`${similar}!\`?`), fix };
}

/** For `console.log!("{}", a)`, which prints its format as it is. */
export function consoleAsMacro(method: TS.PropertyAccessExpression): Problem {
  const macro = ["error", "warn"].includes(method.name.text) ? "eprintln" : "println";
  return {
    code: "foreign-macro",
    severity: "warning",
    message: `\`${method.getText()}!\` is no macro, so it fills no placeholder`,
    help: `write \`${macro}!\`, or remove the \`!\``,
    fix: guess(replacement(`Change to \`${macro}!\``, rangeOf(method), macro)),
    ...rangeOf(method),
  };
}

export function missingImport(name: TS.Identifier, edits: TextEdit[]): Problem {
  return {
    code: "missing-import",
    severity: "warning",
    message: `\`${name.text}!\` is a macro only when it is imported`,
    help: `add \`import { ${name.text} } from "${PACKAGE}";\``,
    fix: guess({ title: `Import \`${name.text}\` from "${PACKAGE}"`, edits }),
    ...rangeOf(name),
  };
}

export function usedAsValue(name: string): Omit<Problem, "start" | "end"> {
  return {
    code: "macro-as-value",
    message: `\`${name}\` is a macro, and cannot be used as a value`,
    help: `wrap the call in a function, as in \`(x) => ${name}!(…)\`, and import the macro from "printbang" in each file that calls it`,
  };
}

/** For `const input = input!()`. */
export function shadowedMacro(name: TS.Identifier): Problem {
  return {
    code: "shadowed-macro",
    message: `\`${name.text}\` here means the variable that is being declared, not the macro`,
    help: "give the variable another name, such as `answer`, or import the macro under one",
    ...rangeOf(name),
  };
}

/** For a macro of another language, such as `panic!`. */
export function foreignMacro(name: TS.Identifier, help: string): Problem {
  const message = `there is no macro \`${name.text}!\`, and nothing here declares \`${name.text}\``;
  return { code: "foreign-macro", severity: "warning", message, help, ...rangeOf(name) };
}
