// Puts printbang into the scripts of package.json that compile or run TypeScript. A command that
// `init` cannot judge is left as it is, and the user is told what to look for.
import { TYPESCRIPT_FILE, SOURCE_FILE } from "../../project/source-file.js";
import { applyEdits, type TextEdit } from "../../transform/text.js";
import { isFile } from "../files.js";
import { commandsIn, type ScriptCommand, type Word } from "./command-line.js";
import { neededTypeScript } from "./package-manager.js";
import { readText, type InitPlan } from "./plan.js";

const REGISTER = "printbang/register";
const TESTING = "printbang/testing";

/** Matches a flag of Node that loads a module before the program. */
const PRELOAD = /^(-r|--(import|require|(experimental-)?loader))(=|$)/;

/** Programs that another step of `init` sets up, or that never run or compile the sources. */
const KNOWN = new Set(
  `printbang vite vitest rollup rolldown webpack rspack tsup tsdown jest mocha eslint biome oxlint
  prettier oxfmt dprint publint attw husky lint-staged simple-git-hooks changeset bumpp np release-it typedoc concurrently conc
  run run-s run-p npm-run-all test install publish pack version git echo exit cd cp mv rm rimraf del del-cli mkdir chmod cat find sed grep xargs shx true`.split(
    /\s+/,
  ),
);

/** Matches the import of a compiler or a bundler. */
const IMPORTS_COMPILER =
  /(?:from |require\()["'](?:esbuild|rollup|rolldown|webpack|vite|tsup|typescript|@swc\/core)["']/;

function isUnknown({ name }: ScriptCommand): boolean {
  return !KNOWN.has(name);
}

/** Whether the command runs a file that may compile the sources through an API, as `node build.js` may. */
function runsBuildScript({ name, args }: ScriptCommand): boolean {
  if (!["node", "tsx", "printbang"].includes(name)) return false;
  const files = args
    .map(({ text }) => text)
    .filter((word) => SOURCE_FILE.test(word) && isFile(word));
  return files
    .map(readText)
    .some((code) => IMPORTS_COMPILER.test(code) && !code.includes("printbang/"));
}

function adviseOtherCommands(plan: InitPlan, scripts: string[]): void {
  if (scripts.length > 0)
    plan.advise(
      "Check these scripts. One that compiles or runs your sources needs `printbang tsc`, `printbang run`, a plugin, or the output of `printbang build` (docs/build-tools.md). For one that tests or lints them, see docs/testing.md or docs/linting.md:",
      ...scripts,
    );
}

/** The edits to a command. There is no list if no edit is sure to keep what it does. */
type CommandEdits = TextEdit[] | undefined;

function replacing({ start, end }: Word, newText: string): TextEdit {
  return { start, end, newText };
}

function imports(specifiers: string[]): string {
  return specifiers.map((specifier) => ` --import ${specifier}`).join("");
}

function forTsx({ program, args, launcher }: ScriptCommand): CommandEdits {
  const isWatch = args[0]?.text === "watch";
  const rest = args.slice(isWatch ? 1 : 0).map(({ text }) => text);
  const file = rest.findIndex((word) => !word.startsWith("-"));
  const flags = file < 0 ? rest : rest.slice(0, file);
  const isNodes = (flag: string): boolean => /^--(test|env-file|inspect|watch$)/.test(flag);
  if (rest.length === 0 || !flags.every(isNodes)) return undefined;
  // `npx node` would download a package of that name.
  const isFetched = ["npx", "npm", "bunx"].includes(launcher ?? "");
  if (flags.includes("--test"))
    return isWatch || isFetched
      ? undefined
      : [replacing(program, `node${imports([REGISTER, TESTING])}`)];
  return [
    replacing(program, "printbang run"),
    ...(isWatch ? [replacing(args[0]!, "--watch")] : []),
  ];
}

function forNode({ program, args }: ScriptCommand): CommandEdits {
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
  for (const [index, flag] of flags.entries()) {
    if (has(REGISTER) || !PRELOAD.test(flag)) continue;
    const at = flag.includes("=") ? index : index + 1;
    const written = at === index ? flag : `${flag}=${flags[at]}`;
    if (written.endsWith(TESTING)) continue;
    // Any other module may be a compiler, which would erase the `!`.
    if (!/^--import=tsx(\/esm)?$/.test(written)) return undefined;
    edits.push(replacing(args[at]!, flags[at]!.replace(/tsx.*/, REGISTER)));
  }
  const files = file < 0 ? [] : words.slice(file, isTest ? undefined : file + 1);
  const findsTests = isTest && files.length === 0;
  const runsSources = findsTests || files.some((each) => TYPESCRIPT_FILE.test(each));
  if (runsSources && !has(REGISTER) && edits.length === 0) added.push(REGISTER);
  if (isTest && !has(TESTING)) added.push(TESTING);
  if (added.length === 0) return edits;
  return [replacing(program, program.raw + imports(added)), ...edits];
}

function outcomeOf(plan: InitPlan, command: ScriptCommand): CommandEdits {
  const { name, program, launcher } = command;
  // `yarn tsc` runs the script of that name, if there is one.
  const mayRunScript = launcher === "yarn" || launcher === "pnpm";
  if (mayRunScript && plan.scripts.some(([script]) => script === name)) return [];
  if (name === "tsx") return forTsx(command);
  if (name === "node") return forNode(command);
  if (name !== "tsc") return isUnknown(command) ? undefined : [];
  // `adviseInstalls` says why this `tsc` stays.
  if (neededTypeScript(plan)) return [];
  // ts-patch changes the file that `printbang tsc` would patch.
  return plan.dependsOn("ts-patch") ? undefined : [replacing(program, "printbang tsc")];
}

export function planScripts(plan: InitPlan): void {
  const left: string[] = [];
  for (const [script, line] of plan.scripts) {
    const commands = commandsIn(line);
    // After `printbang build`, a tool is given code that is already expanded.
    if (commands.some(({ name, args }) => name === "printbang" && args[0]?.text === "build"))
      continue;
    const outcomes = commands.map((command) => outcomeOf(plan, command));
    const edits = outcomes.flatMap((outcome) => outcome ?? []).sort((a, b) => a.start - b.start);
    const edited = applyEdits(line, edits);
    if (edits.length > 0) plan.manifest.replace(["scripts", script], edited);
    if (outcomes.includes(undefined) || commands.some(runsBuildScript))
      left.push(`"${script}": ${edited}`);
  }
  adviseOtherCommands(plan, left);
}
