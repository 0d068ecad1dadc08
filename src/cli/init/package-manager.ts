// Words commands for the project's package manager, and says which packages are missing.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { detect, getUserAgent, resolveCommand, type Agent } from "package-manager-detector";
import { runsOf } from "./command-line.js";
import { inline } from "./json-file.js";
import { exists, isInstalled, readText, type Plan } from "./plan.js";

export async function detectAgent(): Promise<Agent> {
  return (await detect())?.agent ?? getUserAgent() ?? "npm";
}

export function commandLine(
  agent: Agent,
  verb: "run" | "add" | "execute-local",
  ...args: string[]
): string {
  const resolved = resolveCommand(agent, verb, args)!;
  const quoted = resolved.args.map((word) => (/\s/.test(word) ? `"${word}"` : word));
  return [resolved.command, ...quoted].join(" ");
}

export function isWorkspaceRoot(plan: Plan): boolean {
  if (plan.manifest.get("workspaces")) return true;
  // pnpm also keeps the settings of a lone package in this file.
  return exists("pnpm-workspace.yaml") && /^packages:/m.test(readText("pnpm-workspace.yaml"));
}

/** Whether the editor may load our plugin. TypeScript 7 has no plugins. */
export function loadsPlugins(plan: Plan): boolean {
  return (plan.versionOf("typescript") ?? 0) < 7;
}

/** The TypeScript to install, if `printbang tsc` cannot run the project's, and would compile with another. */
export function neededTypeScript(plan: Plan): string | undefined {
  const version = plan.versionOf("typescript") ?? Infinity;
  if (version < 5) return "typescript@5";
  return version === 7 ? "typescript@^7.1" : undefined;
}

const NODE_RANGE = "^20.19 || >=22.13";

/** Whether the first version of some part of a range is outside `NODE_RANGE`. */
function allowsOldNode(range: string): boolean {
  return range.split("||").some((part) => {
    const [major = 0, minor = 0] =
      /^\s*[>=^~v\s]*([\d.]+)/.exec(part)?.[1]!.split(".").map(Number) ?? [];
    return (
      major < 20 || major === 21 || (major === 20 && minor < 19) || (major === 22 && minor < 13)
    );
  });
}

/** Matches a dependency that is a file or a folder of this machine. */
const LOCAL_SOURCE = /^(?:(?:git\+)?file:|link:|[./])/;
/** Matches a `printbang tsc` whose output imports the runtime. */
const EMITTING_TSC = /\bprintbang tsc\b(?![^&|;]*--(?:noEmit|standalone))/g;

/** Sees to it that the users of a published package get the runtime. */
function advisePublishing(plan: Plan, add: (...args: string[]) => string): void {
  const { manifest } = plan;
  const source = manifest.get("dependencies", "printbang");
  const isLocal = typeof source === "string" && LOCAL_SOURCE.test(source);
  const isShipped = source ? !isLocal : !manifest.get("devDependencies", "printbang");
  if (isShipped || manifest.get("private")) return;
  if (isLocal)
    plan.advise(
      `If you publish this package, its users cannot install ${source}. Make that a devDependency, and do not let a bundler leave it external (docs/publishing.md):`,
      add("-D", `printbang@${source}`),
    );
  const onlyChecks = plan.json("tsconfig.json").get("compilerOptions", "noEmit") === true;
  const lines = plan.scripts.flatMap(([name, line]) => {
    if (onlyChecks && !/ (?:-p|--project|-b|--build)\b/.test(line)) return [];
    const changed = line.replace(EMITTING_TSC, "$& --standalone");
    return changed === line ? [] : `${inline(name)}: ${inline(changed)},`;
  });
  if (lines.length > 0)
    plan.advise(
      "If you publish this package, copy the runtime into the output (docs/publishing.md), with these scripts:",
      ...lines,
    );
}

export function adviseInstalls(plan: Plan, agent: Agent, isNew: boolean): void {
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
  if (!isNew) advisePublishing(plan, add);
  const engines = plan.manifest.get("engines", "node");
  if (typeof engines === "string" && allowsOldNode(engines))
    plan.advise(
      `engines.node is "${engines}", but code with macros needs a later Node. Set it to:`,
      `"node": "${NODE_RANGE}"`,
    );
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
