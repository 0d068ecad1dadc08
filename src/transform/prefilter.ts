// Tells from the text alone whether a file may have macros, so that most files are never parsed.
import { FOREIGN_MACROS } from "./advice/foreign-syntax.js";
import { HOST_FUNCTIONS, similarMacro, TYPE_THEN_BANG } from "./advice/macro-names.js";
import { MACROS } from "./macros.js";

const NAMES = `(?<![\\w$])(?:${[...MACROS.keys()].join("|")})(?![\\w$])`;
const ANY_NAME = new RegExp(NAMES);
/** Matches `name!`, and a name before a block comment, which may hide the `!`. */
const BANG_CALL = new RegExp(`${NAMES}[ \\t)]*(?:!(?!=)|/\\*)`);
/** Matches `name<T>!(`, where the `!` is misplaced. */
const MISPLACED_BANG = new RegExp(NAMES + TYPE_THEN_BANG.source);
/** Matches `name?.(`, which is what a linter's fix makes of `name!(`. */
const OPTIONAL_CALL = new RegExp(`(?<!\\.)${NAMES}\\?\\.[(<]`);
/** Captures the name of any `name!(`. It looks behind from each `!`, which is faster than trying names. */
const ANY_BANG_CALL = /![([<`](?<=(?<![\w$.])((?:console\.)?[\w$]+)..)/g;
const GLOBAL_NAMES = [...MACROS.values()]
  .filter(({ name, needsImport }) => !needsImport && !HOST_FUNCTIONS.includes(name))
  .map(({ name }) => name);
/** Captures the name of `println("`, which lacks its `!` unless the file declares it. */
const BANGLESS_CALL = new RegExp(`\\(["'\`](?<=(?<![\\w$.#])(${GLOBAL_NAMES.join("|")})..)`, "g");
const PLAIN_IMPORT = /\bimport\s+(?:type\s+)?\{([\w$\s,]*)\}\s*from\s*["']printbang["']/g;
const SPECIFIER = /["'`]printbang["'`]/;

function mayCallForeignMacro(code: string): boolean {
  return [...code.matchAll(ANY_BANG_CALL)].some(
    ([, name = ""]) =>
      FOREIGN_MACROS.has(name) || name.startsWith("console.") || similarMacro(name),
  );
}

/** Whether a macro's name is called with a string, and stands nowhere that could declare it. */
function mayLackBang(code: string): boolean {
  const names = new Set([...code.matchAll(BANGLESS_CALL)].map(([, name]) => name));
  return [...names].some(
    (name) => !new RegExp(`function\\W+${name}\\b|\\b${name}\\s*[,:=})]`).test(code),
  );
}

/** Whether the file needs analysis. It may be wrong when true, but never when false. */
export function mayUseMacros(code: string): boolean {
  return (
    mayUseOwnMacros(code) ||
    mayCallForeignMacro(code) ||
    mayLackBang(code) ||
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
