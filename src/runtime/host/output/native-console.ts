type ConsoleMethod = (...args: unknown[]) => unknown;

/** The methods of `console` that can print. */
// prettier-ignore
export const PRINTING = [
  "assert", "clear", "count", "debug", "dir", "dirxml", "error", "group", "groupCollapsed",
  "info", "log", "table", "timeEnd", "timeLog", "trace", "warn", "write",
];

/** The descriptor on which each of the everyday methods ends a line. */
const ENDS_LINE_ON: Record<string, 1 | 2> = { log: 1, info: 1, debug: 1, error: 2, warn: 2 };

/**
 * On Bun and Deno, wraps each printing method of `console` in `inTurn`, so that buffered text is
 * written first. Their consoles bypass `process.stdout`, in every supported version: replace
 * `process.stdout.write`, and `console.log` still prints.
 */
export function wrapNativeConsole(inTurn: (write: () => void, endsLineOn?: 1 | 2) => void): void {
  if (!process.versions["bun"] && !process.versions["deno"]) return;
  const methods = console as unknown as Record<string, ConsoleMethod | undefined>;
  for (const name of PRINTING) {
    const method = methods[name];
    if (!method) continue;
    methods[name] = (...args) => {
      let result: unknown;
      inTurn(() => (result = method.apply(console, args)), ENDS_LINE_ON[name]);
      return result;
    };
  }
}
