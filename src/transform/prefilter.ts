import { FOREIGN_MACROS } from "./advice/foreign-syntax.js";
import { MACROS } from "./macros.js";

const NAMES = `(?<![\\w$])(?:${[...MACROS.keys()].join("|")})(?![\\w$])`;
const ANY_NAME = new RegExp(NAMES);
/** A comment after a name may hide a `!`, and is left to the parser. */
const BANG_CALL = new RegExp(`${NAMES}[ \\t)]*(?:!(?!=)|/\\*)`);
/** What a linter's fix makes of `name!(…)`. */
const OPTIONAL_CALL = new RegExp(`(?<!\\.)${NAMES}\\?\\.[(<]`);
/** It starts with the `!`, so the names are tried only where one stands. */
const FOREIGN_CALL = new RegExp(
  `![([<\`](?<=(?<![\\w$.])(?:${[...FOREIGN_MACROS.keys()].join("|")})..)`,
);
const PLAIN_IMPORT = /\bimport\s+(?:type\s+)?\{([\w$\s,]*)\}\s*from\s*["']printbang["']/g;
const SPECIFIER = /["'`]printbang["'`]/;

/** A quick look at the text. False is certain, and saves loading the compiler. */
export function mayUseMacros(code: string): boolean {
  return mayUseOwnMacros(code) || FOREIGN_CALL.test(code);
}

/** The same, without the names that only earn a warning. */
export function mayUseOwnMacros(code: string): boolean {
  if (BANG_CALL.test(code) || OPTIONAL_CALL.test(code)) return true;
  if (!SPECIFIER.test(code)) return false;
  const rest = code.replace(PLAIN_IMPORT, (all, names: string) =>
    ANY_NAME.test(names) ? all : "",
  );
  return SPECIFIER.test(rest) && ANY_NAME.test(rest);
}
