type Method = (...args: unknown[]) => unknown;

// prettier-ignore
const PRINTING = [
  "assert", "clear", "count", "debug", "dir", "dirxml", "error", "group", "groupCollapsed",
  "info", "log", "table", "timeEnd", "timeLog", "trace", "warn", "write",
];

/** The consoles of Bun and Deno go straight to the descriptors, and not through `process.stdout`. */
export function orderNativeConsole(inTurn: (write: () => void) => void): void {
  if (!process.versions["bun"] && !process.versions["deno"]) return;
  const methods = console as unknown as Record<string, Method | undefined>;
  for (const name of PRINTING) {
    const method = methods[name];
    if (!method) continue;
    methods[name] = (...args) => {
      let result: unknown;
      inTurn(() => void (result = method.apply(console, args)));
      return result;
    };
  }
}
