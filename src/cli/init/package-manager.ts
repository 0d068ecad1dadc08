// Words commands for the project's package manager, and says which packages are missing.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { detect, getUserAgent, resolveCommand, type Agent } from "package-manager-detector";
import semver from "semver";
import { runsOf } from "./command-line.js";
import { exists, isInstalled, readText, type InitPlan } from "./plan.js";

export async function detectAgent(): Promise<Agent> {
  return (await detect())?.agent ?? getUserAgent() ?? "npm";
}

export function commandLine(agent: Agent, verb: "run" | "add", ...args: string[]): string {
  const resolved = resolveCommand(agent, verb, args)!;
  const quoted = resolved.args.map((word) => (/\s/.test(word) ? `"${word}"` : word));
  return [resolved.command, ...quoted].join(" ");
}

export function isWorkspaceRoot(plan: InitPlan): boolean {
  if (plan.manifest.get("workspaces")) return true;
  // pnpm also keeps the settings of a lone package in this file.
  return exists("pnpm-workspace.yaml") && /^packages:/m.test(readText("pnpm-workspace.yaml"));
}

/** Whether the editor may load our plugin. TypeScript 7 has no plugins. */
export function loadsPlugins(plan: InitPlan): boolean {
  return (plan.versionOf("typescript") ?? 0) < 7;
}

/** The TypeScript to install, if `printbang tsc` cannot run the project's, and would compile with another. */
export function neededTypeScript(plan: InitPlan): string | undefined {
  const version = plan.versionOf("typescript") ?? Infinity;
  if (version < 5) return "typescript@5";
  return version === 7 ? "typescript@^7.1" : undefined;
}

const NODE_RANGE = "^20.19 || >=22.13";

/** Returns the range of the versions that are in both `first` and `second`, or "" if there are none. */
export function intersection(first: string, second: string): string {
  const alternatives = (range: string): string[] => range.split("||").map((part) => part.trim());
  const common = (a: string, b: string): string[] => {
    if (semver.subset(a, b)) return [a];
    if (semver.subset(b, a)) return [b];
    // A range with a hyphen cannot stand beside another, so it is spelled out.
    return semver.intersects(a, b) ? [`${b} ${a.includes(" - ") ? semver.validRange(a) : a}`] : [];
  };
  const parts = alternatives(first).flatMap((a) =>
    alternatives(second).flatMap((b) => common(a, b)),
  );
  return [...new Set(parts)].join(" || ");
}

function adviseEngines(plan: InitPlan): void {
  const range = plan.manifest.get("engines", "node");
  if (typeof range !== "string" || !semver.validRange(range)) return;
  if (semver.subset(range, NODE_RANGE)) return;
  const problem = `engines.node is "${range}", but printbang needs Node ${NODE_RANGE}.`;
  const common = intersection(range, NODE_RANGE);
  if (common) plan.advise(`${problem} The versions in both are:`, `"node": "${common}"`);
  else plan.advise(problem);
}

export function adviseInstalls(plan: InitPlan, agent: Agent, isNew: boolean): void {
  // These two refuse to add a package to a workspace's root without a flag.
  const rootFlag = agent.startsWith("pnpm") ? ["-w"] : agent === "yarn" ? ["-W"] : [];
  const add = (...args: string[]): string =>
    commandLine(agent, "add", ...(isWorkspaceRoot(plan) ? rootFlag : []), ...args);
  const lacks = (name: string): boolean => !plan.dependsOn(name) && !isInstalled(name);
  if (lacks("printbang")) {
    // printbang is on no registry, so this names the copy that is running.
    const own = path.resolve(fileURLToPath(new URL("..", import.meta.url)));
    plan.advise("Install printbang in this project:", add(own));
  }
  if (!isNew && !plan.manifest.get("private"))
    plan.advise(
      "If you publish this package, its users need printbang's runtime. docs/publishing.md shows how to ship a copy.",
    );
  adviseEngines(plan);
  if (!isNew && !exists("tsconfig.json")) return;
  if (lacks("typescript")) plan.advise("Install TypeScript:", add("-D", "typescript"));
  if (lacks("typescript") || !loadsPlugins(plan))
    plan.advise(
      "TypeScript 7 loads no editor plugin. Use printbang's VS Code extension, or in another editor start this in place of TypeScript's server (docs/editors.md):",
      "printbang lsp --typescript",
    );
  const needed = neededTypeScript(plan);
  if (needed && runsOf(plan.scripts, "tsc").length > 0)
    plan.advise(
      "`tsc` was left in the scripts, since `printbang tsc` cannot run this TypeScript. Upgrade it, and run init again:",
      add("-D", needed),
    );
  if (isNew && lacks("@types/node"))
    plan.advise(
      'To use Node\'s own API, install its types and add "node" to "types" in tsconfig.json:',
      add("-D", "@types/node"),
    );
}
