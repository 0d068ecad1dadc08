// Words commands for the project's package manager, and says which packages are missing.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { detect, getUserAgent, resolveCommand, type Agent } from "package-manager-detector";
import { installedTypeScript } from "../../project/installed-typescript.js";
import { runsOf } from "./command-line.js";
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

/** The major version of the project's TypeScript: the installed one, or else the one that it asks for. */
function typeScriptMajor(plan: Plan): number | undefined {
  const range =
    plan.manifest.get("devDependencies", "typescript") ??
    plan.manifest.get("dependencies", "typescript");
  const asked = typeof range === "string" ? /^[~^]?(\d+)(\.[\w.-]+)?$/.exec(range)?.[1] : undefined;
  return installedTypeScript()?.major ?? (asked ? Number(asked) : undefined);
}

/** Whether the editor may load our plugin. TypeScript 7 has no plugins. */
export function loadsPlugins(plan: Plan): boolean {
  return (typeScriptMajor(plan) ?? 0) < 7;
}

/** Whether the scripts compile with a TypeScript that is too old for `printbang tsc` to run. */
function hasOldTsc(plan: Plan): boolean {
  const runsTsc =
    runsOf(plan.scripts, "tsc").length > 0 ||
    runsOf(plan.scripts, "printbang").some(({ args }) => args[0]?.text === "tsc");
  return runsTsc && (typeScriptMajor(plan) ?? Infinity) < 5;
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
  const emits = runsOf(plan.scripts, "printbang").filter(
    ({ args }) =>
      args[0]?.text === "tsc" && !args.some(({ text }) => /^--(?:noEmit|standalone)$/.test(text)),
  );
  if (
    emits.length > 0 &&
    !plan.manifest.get("private") &&
    plan.manifest.get("devDependencies", "printbang") &&
    !plan.manifest.get("dependencies", "printbang")
  )
    plan.advise(
      "If you publish this package, its users need printbang's runtime. Copy it into the output (docs/publishing.md), with:",
      "printbang tsc --standalone",
    );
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
  if (hasOldTsc(plan))
    plan.advise(
      "With TypeScript 4 or older, `printbang tsc` uses its own TypeScript 6, which refuses options such as baseUrl. To keep them:",
      add("-D", "typescript@5"),
    );
  if (isNew && lacks("@types/node"))
    plan.advise(
      'To use Node\'s own API, install its types and add "node" to "types" in tsconfig.json:',
      add("-D", "@types/node"),
    );
}
