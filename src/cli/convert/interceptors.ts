// Finds the code of a project that spies on `console` or a stream, or changes what they print.
import fs from "node:fs";
import path from "node:path";
import { glob } from "tinyglobby";
import type { ConsoleCall } from "../../convert/console-calls.js";
import { findUp } from "../../project/config-files.js";
import { displayName, SOURCE_FILE, TYPESCRIPT_FILE } from "../../project/source-file.js";

const OWNER = String.raw`(console|process\.std(?:out|err))`;
/** `spyOn(console, "log")` and its like in each test runner, or an assignment. */
const INTERCEPTS = new RegExp(
  String.raw`\(\s*${OWNER}\s*,\s*["'\x60](\w+)|\b${OWNER}\.(\w+)\s*=[^=]`,
  "g",
);
const TEST_FILE = /(?:^|[/._-])(?:tests?|specs?|e2e)[/._-]/;
/** Under `printbang/testing`, a line arrives at one of these as a single string. */
const SEE_MACROS = ["console.log", "console.error"];

export interface Interceptors {
  /** Says why a call must stay. */
  obstacleTo: (call: ConsoleCall) => string | undefined;
  /** A file that opens a group, which indents the console's lines from any file. */
  grouping: string | undefined;
}

/** Searches the packages that hold `files`. */
export async function findInterceptors(files: string[], isExact: boolean): Promise<Interceptors> {
  const folders = new Set(files.map((file) => path.dirname(path.resolve(file))));
  const roots = new Set(
    [...folders].map((folder) =>
      path.dirname(findUp(folder, "package.json") ?? path.join(folder, "_")),
    ),
  );
  const spies = new Map<string, string>();
  const replacements = new Map<string, string>();
  let grouping: string | undefined;
  for (const cwd of roots) {
    for (const name of await glob("**", {
      cwd,
      ignore: ["**/node_modules/**"],
      followSymbolicLinks: false,
    })) {
      const isTest = TEST_FILE.test(name);
      // Other JavaScript may be a build's output.
      if (!(isTest ? SOURCE_FILE : TYPESCRIPT_FILE).test(name)) continue;
      const file = path.join(cwd, name);
      const code = await fs.promises.readFile(file, "utf8").catch(() => "");
      if (!isTest && /\bconsole\.group\w*\(/.test(code)) grouping ??= displayName(file);
      for (const [, ...groups] of code.matchAll(INTERCEPTS))
        (isTest ? spies : replacements).set(groups.filter(Boolean).join("."), displayName(file));
    }
  }
  const obstacleTo = ({ callee, node }: ConsoleCall): string | undefined => {
    if (isExact && grouping && callee.startsWith("console"))
      return `${grouping} may indent it with console.group`;
    if (replacements.has(callee)) return `${replacements.get(callee)} replaces ${callee}`;
    const isSeenAlike = SEE_MACROS.includes(callee) && node.arguments.length === 1;
    return spies.has(callee) && !isSeenAlike
      ? `the spy in ${spies.get(callee)} would not see the same call`
      : undefined;
  };
  return { obstacleTo, grouping };
}
