// Tells from the text alone whether a file may have macros, so that most files are never parsed.
import { FOREIGN_MACROS } from "./advice/foreign-syntax.js";
import { TYPE_THEN_BANG } from "./advice/macro-names.js";
import { MACROS } from "./macros.js";

const NAMES = `(?<![\\w$])(?:${[...MACROS.keys()].join("|")})(?![\\w$])`;
const ANY_NAME = new RegExp(NAMES);
/** Matches `name!`, and a name before a block comment, which may hide the `!`. */
const BANG_CALL = new RegExp(`${NAMES}[ \\t)]*(?:!(?!=)|/\\*)`);
/** Matches `name<T>!(`, where the `!` is misplaced. */
const MISPLACED_BANG = new RegExp(NAMES + TYPE_THEN_BANG.source);
/** Matches `name?.(`, which is what a linter's fix makes of `name!(`. */
const OPTIONAL_CALL = new RegExp(`(?<!\\.)${NAMES}\\?\\.[(<]`);
/**
 * Matches `panic!(` and the like. It looks behind from each `!`, which is faster than trying names.
 */
const FOREIGN_CALL = new RegExp(
  `![([<\`](?<=(?<![\\w$.])(?:${[...FOREIGN_MACROS.keys()].join("|")})..)`,
);
const PLAIN_IMPORT = /\bimport\s+(?:type\s+)?\{([\w$\s,]*)\}\s*from\s*["']printbang["']/g;
const SPECIFIER = /["'`]printbang["'`]/;

/** Whether the file needs analysis. It may be wrong when true, but never when false. */
export function mayUseMacros(code: string): boolean {
  return (
    mayUseOwnMacros(code) ||
    FOREIGN_CALL.test(code) ||
    (code.includes(">!(") && MISPLACED_BANG.test(code))
  );
}

/** Like `mayUseMacros`, but ignores what only causes a warning, such as another language's macro. */
export function mayUseOwnMacros(code: string): boolean {
  if (BANG_CALL.test(code) || OPTIONAL_CALL.test(code)) return true;
  if (!SPECIFIER.test(code)) return false;
  const rest = code.replace(PLAIN_IMPORT, (all, names: string) =>
    ANY_NAME.test(names) ? all : "",
  );
  return SPECIFIER.test(rest) && ANY_NAME.test(rest);
}
