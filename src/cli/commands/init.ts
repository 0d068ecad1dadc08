// `printbang init`: sets up the working folder, and says what it did and what is left to do.
import path from "node:path";
import { glob } from "tinyglobby";
import { findUp } from "../../project/config-files.js";
import { SOURCE_FILE, TYPESCRIPT_FILE } from "../../project/source-file.js";
import { planBundlers } from "../init/bundlers.js";
import { planLinters } from "../init/linters.js";
import {
  adviseInstalls,
  commandLine,
  detectAgent,
  isWorkspaceRoot,
} from "../init/package-manager.js";
import { exists, InitPlan, save, type ManualStep, type PlannedWrite } from "../init/plan.js";
import { planScripts } from "../init/scripts.js";
import { planFirstProgram, planLoneScripts } from "../init/starter.js";
import { planTestRunners } from "../init/test-runners.js";
import { planTsconfigs } from "../init/tsconfigs.js";
import { EXIT_SUCCESS, out, UsageError } from "../output.js";

interface InitOptions {
  dryRun?: boolean;
}

/** Whether the folder has a build, or any script but the one that `npm init` writes. */
function hasTooling(plan: InitPlan): boolean {
  return (
    ["tsconfig.json", "deno.json", "deno.jsonc"].some(exists) ||
    plan.scripts.some(([, line]) => !line.includes("no test specified"))
  );
}

/** Whether any file may be code that a new `"type"` would break: a hidden config, or a script with no extension. */
async function holdsCode(plan: InitPlan): Promise<boolean> {
  const names = await glob("**", {
    dot: true,
    ignore: ["**/node_modules/**", ".git/**"],
    followSymbolicLinks: false,
  });
  const mayBeCode = (name: string): boolean =>
    SOURCE_FILE.test(name) || /(?:^|\/)(?![A-Z]+$)[^./]+$/.test(name);
  return names.some(mayBeCode) || plan.manifest.get("bin") !== undefined;
}

/** Plans every step, and returns the files to write. */
async function planAll(plan: InitPlan): Promise<PlannedWrite[]> {
  const options = { ignore: ["**/node_modules/**"], followSymbolicLinks: false };
  const sources = (await glob("**", options)).filter((name) => SOURCE_FILE.test(name)).sort();
  const agent = await detectAgent();
  const isBare = !hasTooling(plan) && !isWorkspaceRoot(plan);
  const isEmpty = isBare && !(await holdsCode(plan));
  // A new tsconfig.json would take these sources from one further up.
  const isLone =
    isBare &&
    sources.some((name) => TYPESCRIPT_FILE.test(name)) &&
    !findUp(path.resolve("."), "tsconfig.json");

  if (isEmpty) planFirstProgram(plan);
  else if (isLone) planLoneScripts(plan);
  else await planTsconfigs(plan, sources);
  for (const step of [planScripts, planBundlers, planTestRunners, planLinters]) step(plan);
  if (isWorkspaceRoot(plan))
    plan.advise("This is a workspace's root. Also run init in each package that will use macros.");
  adviseInstalls(plan, agent, isEmpty || isLone);

  const writes = plan.finish();
  if (isEmpty) plan.advise("Run the program:", commandLine(agent, "run", "start"));
  else if (isLone) plan.advise("Run a program with `printbang run FILE`.");
  else
    plan.advise(
      "Any other command that compiles or runs these sources, as in CI, a Makefile or a workspace's root, must expand macros too (docs/build-tools.md).",
    );
  return writes;
}

function indented(heading: string, lines: string[]): string {
  return `${heading}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function describe({ name, changes }: PlannedWrite, { dryRun }: InitOptions): string {
  if (changes) return indented(`${dryRun ? "Would edit" : "Edited"} ${name}:`, changes);
  return `${dryRun ? "Would create" : "Created"} ${name}\n`;
}

/** Joins the advice that has one heading, such as two steps in one config. */
function describeAdvice(advice: ManualStep[]): string {
  const joined = new Map<string, string[]>();
  for (const { text, lines } of advice) joined.set(text, [...(joined.get(text) ?? []), ...lines]);
  const text = [...joined].map(([heading, lines]) => `\n${indented(heading, [...new Set(lines)])}`);
  return text.join("").replaceAll(/(?<=[( ])docs\/(?=\S+\.md)/g, "node_modules/printbang/docs/");
}

export async function init(options: InitOptions): Promise<number> {
  let plan: InitPlan;
  let writes: PlannedWrite[];
  try {
    plan = new InitPlan();
    writes = await planAll(plan);
  } catch (error) {
    if (error instanceof UsageError) error.message += "\nNothing was changed.";
    throw error;
  }
  // Report only after the last write, so that a closed stdout cannot stop the work halfway.
  if (!options.dryRun) writes.forEach(save);
  const done = writes.map((write) => describe(write, options)).join("");
  out.write((done || "Nothing to change.\n") + describeAdvice(plan.advice));
  return EXIT_SUCCESS;
}
