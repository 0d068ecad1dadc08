// Finds what the rest of a package does to its output: spies, replaced methods, groups and the
// setting for a closed pipe.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { escapePath, glob } from "tinyglobby";
import { opensGroup, replacedIn, routeOf, type ConsoleCall } from "../../convert/console-calls.js";
import { findUp } from "../../project/config-files.js";
import { displayName, SOURCE_FILE } from "../../project/source-file.js";
import { checkFile } from "../source.js";

const TEST_FILE = /(?:^|[/._-])(?:tests?|specs?|e2e|mocks)[/._-]/;

/** Under `printbang/testing`, a line arrives at one of these as a single string. */
const SEE_MACROS = ["console.log", "console.error"];

/** A test can tell `log()` from `log("")` if it expects no arguments, or reads them itself. */
const SEES_EMPTY_CALL = /With(?:Exactly)?\(\s*(?:\d+\s*)?\)|\.(?:calls|args|lastCall)\b/;

/** The files of a package that may be its own code. What git ignores is the output of a build. */
async function ownFiles(cwd: string): Promise<string[]> {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const git = spawnSync("git", args, { cwd, encoding: "utf8" });
  const ignored = git.status === 0 ? git.stdout.split("\0").filter(Boolean) : [];
  const ignore = ["**/node_modules/**", ...ignored.map((each) => escapePath(each))];
  const names = await glob("**", { cwd, ignore, followSymbolicLinks: false });
  return names.filter((name) => SOURCE_FILE.test(name)).sort();
}

/** Whether loading the file is sure to set `onBrokenPipe` to `"ignore"`. */
async function ignoresBrokenPipe(file: string): Promise<boolean> {
  const { source } = await checkFile(file, { parsesAlso: () => true });
  return (source?.parsed.file.statements ?? []).some((each) =>
    /^[\w.]+\.onBrokenPipe\s*=\s*["'`]ignore\b/.test(each.getText()),
  );
}

/** What one package does. Each value is the name of a file that does it. */
class Interceptors {
  grouping: string | undefined = undefined;
  ignoringBrokenPipe: string | undefined = undefined;
  /** These are keyed by the callee. */
  readonly #replacements: Map<string, string> = new Map();
  readonly #spies: Map<string, string> = new Map();
  readonly #spiesOnEmptyCalls: Map<string, string> = new Map();

  async search(root: string): Promise<void> {
    for (const name of await ownFiles(root)) {
      const file = path.join(root, name);
      const code = await fs.promises.readFile(file, "utf8").catch(() => "");
      const shown = displayName(file);
      if (TEST_FILE.test(name)) {
        for (const callee of replacedIn(code)) {
          this.#spies.set(callee, shown);
          if (SEES_EMPTY_CALL.test(code)) this.#spiesOnEmptyCalls.set(callee, shown);
        }
        continue;
      }
      for (const callee of replacedIn(code)) this.#replacements.set(callee, shown);
      if (opensGroup(code)) this.grouping ??= shown;
      if (code.includes("onBrokenPipe") && (await ignoresBrokenPipe(file)))
        this.ignoringBrokenPipe ??= shown;
    }
  }

  /** Says why a call must stay. `passesOneString` tells whether that is all that it passes. */
  obstacleTo(call: ConsoleCall, passesOneString: boolean, isExact: boolean): string | undefined {
    const { callee, node } = call;
    const replaced = routeOf(callee).find((each) => this.#replacements.has(each));
    if (replaced) return `${this.#replacements.get(replaced)} may replace ${replaced}`;
    const seesMacros = SEE_MACROS.includes(callee);
    const spies = seesMacros && node.arguments.length === 0 ? this.#spiesOnEmptyCalls : this.#spies;
    if (spies.has(callee) && !(seesMacros && passesOneString))
      return `the spy in ${spies.get(callee)} would not see the same call`;
    if (!isExact) return undefined;
    if (this.grouping && callee.startsWith("console"))
      return `${this.grouping} may indent it with console.group`;
    return this.ignoringBrokenPipe ? undefined : "a closed pipe would now end the program";
  }
}

/** Searches the packages that hold `files`, and returns the result for each file. */
export async function findInterceptors(files: string[]): Promise<Map<string, Interceptors>> {
  const byRoot = new Map<string, Interceptors>();
  const byFile = new Map<string, Interceptors>();
  for (const file of files) {
    const folder = path.dirname(path.resolve(file));
    const manifest = findUp(folder, "package.json");
    const root = manifest ? path.dirname(manifest) : folder;
    if (!byRoot.has(root)) byRoot.set(root, new Interceptors());
    byFile.set(file, byRoot.get(root)!);
  }
  for (const [root, interceptors] of byRoot) await interceptors.search(root);
  return byFile;
}
