// `printbang tsc`: runs the project's compiler, with macros expanded in the JavaScript that it writes.
import {
  installedTypeScript,
  type InstalledTypeScript,
} from "../../project/installed-typescript.js";
import { err } from "../output.js";
import { runTsc } from "../tsc/run-tsc.js";
import { loadTsc } from "../tsc/load-tsc.js";
import { loadApi } from "../tsc7/api.js";
import { buildWithTypeScript7 } from "../tsc7/build.js";
import { splitBuildFlags } from "../tsc7/request.js";

export interface TscOptions {
  globals: boolean;
  standalone?: boolean;
}

function whyNot(installed: InstalledTypeScript | undefined): string {
  if (!installed) return "this project has no TypeScript installed";
  const needed = installed.major < 5 ? "5.0 or later" : "7.1 or later, whose API is stable";
  return `this project has TypeScript ${installed.version}, and printbang needs ${needed}`;
}

/** The tsc of TypeScript 5 and 6 ends the process itself, unless it watches. */
export async function tsc(
  args: string[],
  { globals, standalone = false }: TscOptions,
): Promise<number | undefined> {
  const { build, rest } = splitBuildFlags(args);
  const cleans = build?.has("clean") && !build.has("dry");
  // It loads a bundler, which other builds need not wait for.
  const outputs = standalone || cleans ? await import("../standalone/outputs.js") : undefined;
  if (cleans) process.once("exit", (status) => status === 0 && outputs!.cleanRuntimes(rest));
  const flags = { globals, standalone: standalone ? new outputs!.StandaloneOutputs() : undefined };
  const installed = installedTypeScript();
  const api = installed && installed.major >= 7 ? await loadApi(installed) : undefined;
  if (api) return buildWithTypeScript7(args, installed!, api, flags);
  const isUsable = installed?.major === 5 || installed?.major === 6;
  const compiler = loadTsc(isUsable ? installed.folder : undefined);
  if (!isUsable) {
    process.once("exit", (status) => {
      if (status !== 0)
        err.write(
          `note: printbang's own TypeScript ${compiler.version} ran, since ${whyNot(installed)}\n`,
        );
    });
  }
  runTsc(compiler, args, flags);
  return undefined;
}
