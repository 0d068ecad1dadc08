// One rule for all that `init` cannot judge: it is left as it is, and the user is told what to look for.
import path from "node:path";
import { findUp } from "../../project/config-files.js";
import { commandsIn, type Command } from "./command-line.js";
import { exists, readText, type Plan } from "./plan.js";
import { isHandled } from "./scripts.js";

/** Programs that another step of `init` sets up, or that never run or compile the sources. */
const KNOWN = new Set(
  `printbang vite vitest rollup rolldown webpack rspack tsup tsdown unbuild esbuild jest mocha eslint biome oxlint
  prettier oxfmt dprint publint attw husky lint-staged simple-git-hooks changeset bumpp np release-it typedoc
  run run-s run-p npm-run-all test install publish pack version git echo exit cd cp mv rm rimraf del del-cli mkdir chmod cat find sed grep xargs shx true`.split(
    /\s+/,
  ),
);
const TASK_FILES = [
  "Makefile",
  "makefile",
  "justfile",
  "Justfile",
  "Taskfile.yml",
  "mise.toml",
  "Dockerfile",
];
/** A word that is a compiler, a loader or a source. */
const TOUCHES_TYPESCRIPT =
  /(?<![\w.-])(?<!printbang )(?:tsc\d*|tsgo|tsx|ts-node|esbuild)(?![\w-])|\bnode .*\.[cm]?ts\b/;

function isUnknown({ name, args, launcher }: Command, scripts: string[]): boolean {
  const runsScript = launcher !== undefined && scripts.includes(name);
  // These run the commands that they are given, which `commandsIn` lists too, or else a script.
  const passesOn =
    ["concurrently", "conc", "bun"].includes(name) && !args.some(({ text }) => text === "tsc");
  return !runsScript && !passesOn && !isHandled(name) && !KNOWN.has(name);
}

/** The lines of a file that `init` does not edit, which seem to compile or run TypeScript. */
function suspectLines(file: string, text: string): string[] {
  return text
    .split(/\r?\n/)
    .flatMap((line) => (TOUCHES_TYPESCRIPT.test(line) ? `${file}: ${line.trim()}` : []));
}

function workspaceScripts(): string[] {
  const file = findUp(path.resolve(".."), "package.json");
  if (!file) return [];
  const text = readText(file);
  const isRoot = text.includes('"workspaces"') || exists(path.join(file, "../pnpm-workspace.yaml"));
  return isRoot
    ? suspectLines(
        path.relative(".", file),
        /"scripts"\s*:\s*\{(?:[^"}]|"(?:\\.|[^"\\])*")*/.exec(text)?.[0] ?? "",
      )
    : [];
}

export function adviseOtherCommands(plan: Plan): void {
  const names = plan.scripts.map(([name]) => name);
  const lines = [
    ...plan.scripts.flatMap(([name, line]) =>
      commandsIn(line).some((each) => isUnknown(each, names)) ? `"${name}": ${line}` : [],
    ),
    ...TASK_FILES.filter(exists).flatMap((file) => suspectLines(file, readText(file))),
    ...workspaceScripts(),
  ];
  if (lines.length > 0)
    plan.advise(
      "These were left as they are. If one compiles or runs your sources, have it use `printbang tsc`, `printbang run` or a plugin (docs/build-tools.md). If one lints them, see docs/linting.md:",
      ...lines,
    );
}
