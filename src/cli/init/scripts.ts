// Puts printbang into the scripts of package.json that compile or run TypeScript.
import { TYPESCRIPT_FILE } from "../../project/source-file.js";
import { applyEdits, type TextEdit } from "../../transform/text.js";
import { commandsIn, type Command, type Word } from "./command-line.js";
import { neededTypeScript } from "./package-manager.js";
import type { Plan } from "./plan.js";

const REGISTER = "printbang/register";
const TESTING = "printbang/testing";

/** A loader of TypeScript, as a flag or a config names it. */
export const OTHER_LOADER =
  /(^|=)(tsx|ts-node|esbuild-register|@swc-node\/register|@swc\/register|@babel\/register|jiti)(\/|$)/;

const USE_RUN = "Run the program with `printbang run` (docs/loader.md).";
const USE_TSC = "Compile with `printbang tsc` (docs/build-tools.md).";
const USE_BUILD =
  "Run `printbang build src --out-dir expanded` first, and give it that folder (docs/cli.md).";

/** Tools that erase the `!`, and do something else too that printbang does not. */
const REPLACE_BY_HAND = new Map([
  ...["tsx", "ts-node", "ts-node-esm", "ts-node-dev", "esno", "jiti"].map(
    (name) => [name, USE_RUN] as const,
  ),
  ...["tsc-watch", "tsgo", "tspc", "ttsc", "swc", "babel"].map((name) => [name, USE_TSC] as const),
  ...["microbundle", "pkgroll", "bunchee"].map((name) => [name, USE_BUILD] as const),
]);

/** Whether this file edits a command or gives advice on it. other-commands.ts takes the rest. */
export function isHandled(name: string): boolean {
  return name === "tsc" || name === "node" || REPLACE_BY_HAND.has(name);
}

/** The edits to a command, or advice where no edit is sure to keep what it does. */
type Outcome = TextEdit[] | string;

function replacing({ start, end }: Word, newText: string): TextEdit {
  return { start, end, newText };
}

function imports(specifiers: string[]): string {
  return specifiers.map((specifier) => ` --import ${specifier}`).join("");
}

function forTsx({ program, args, launcher }: Command): Outcome {
  const isWatch = args[0]?.text === "watch";
  const rest = args.slice(isWatch ? 1 : 0).map(({ text }) => text);
  const file = rest.findIndex((word) => !word.startsWith("-"));
  const flags = file < 0 ? rest : rest.slice(0, file);
  const isNodes = (flag: string): boolean => /^--(test|env-file|inspect|watch$)/.test(flag);
  if (rest.length === 0 || !flags.every(isNodes)) return USE_RUN;
  // `npx node` would download a package of that name.
  const isFetched = ["npx", "npm", "bunx"].includes(launcher ?? "");
  if (flags.includes("--test"))
    return isWatch || isFetched
      ? USE_RUN
      : [replacing(program, `node${imports([REGISTER, TESTING])}`)];
  return [
    replacing(program, "printbang run"),
    ...(isWatch ? [replacing(args[0]!, "--watch")] : []),
  ];
}

function forNode({ program, args }: Command): Outcome {
  const words = args.map(({ text }) => text);
  const takesValue = /^(-r|-C|--(import|require|(experimental-)?loader|env-file|conditions))$/;
  const file = words.findIndex(
    (word, index) => !word.startsWith("-") && !takesValue.test(words[index - 1] ?? ""),
  );
  const flags = file < 0 ? words : words.slice(0, file);
  const has = (specifier: string): boolean => flags.some((flag) => flag.endsWith(specifier));
  const isTest = flags.includes("--test");
  const edits: TextEdit[] = [];
  const added: string[] = [];
  const loader = flags.findIndex((flag) => OTHER_LOADER.test(flag));
  if (!has(REGISTER)) {
    if (loader >= 0) {
      const flag = flags[loader]!;
      const written = flag.includes("=") ? flag : `${flags[loader - 1]}=${flag}`;
      if (!/^--import=tsx(\/esm)?$/.test(written))
        return `Replace that loader with \`--import ${REGISTER}\` (docs/loader.md).`;
      edits.push(replacing(args[loader]!, flag.replace(/tsx.*/, REGISTER)));
    } else {
      const files = file < 0 ? [] : words.slice(file, isTest ? undefined : file + 1);
      const findsTests = isTest && files.length === 0;
      if (findsTests || files.some((each) => TYPESCRIPT_FILE.test(each))) added.push(REGISTER);
    }
  }
  if (isTest && !has(TESTING)) added.push(TESTING);
  if (added.length === 0) return edits;
  return [replacing(program, program.raw + imports(added)), ...edits];
}

function outcomeOf(command: Command): Outcome {
  const { name, program, args } = command;
  // These only check types, which macros pass as they are.
  if (name === "tsgo" && args.some(({ text }) => /^--noEmit$/i.test(text))) return [];
  if (name === "tsc") return [replacing(program, "printbang tsc")];
  if (name === "tsx") return forTsx(command);
  if (name === "node") return forNode(command);
  return REPLACE_BY_HAND.get(name) ?? [];
}

export function planScripts(plan: Plan): void {
  const { scripts } = plan;
  const names = scripts.map(([name]) => name);
  for (const [script, line] of scripts) {
    const commands = commandsIn(line);
    // After `printbang build`, a tool is given code that is already expanded.
    if (commands.some(({ name, args }) => name === "printbang" && args[0]?.text === "build"))
      continue;
    const edits: TextEdit[] = [];
    for (const command of commands) {
      const { name, launcher } = command;
      // `yarn tsc` runs the script of that name, if there is one.
      if ((launcher === "yarn" || launcher === "pnpm") && names.includes(name)) continue;
      if (name === "tsc" && neededTypeScript(plan)) continue;
      // ts-patch changes the file that `printbang tsc` would patch.
      const isPatched = name === "tsc" && plan.dependsOn("ts-patch");
      const outcome = isPatched ? USE_BUILD : outcomeOf(command);
      if (typeof outcome !== "string") edits.push(...outcome);
      else plan.advise(`The script "${script}" does not expand macros. ${outcome}`, line);
    }
    edits.sort((a, b) => a.start - b.start);
    if (edits.length > 0) plan.manifest.replace(["scripts", script], applyEdits(line, edits));
  }
}
