// What `paths` and `baseUrl` make of a specifier, for tools that resolve it without TypeScript.
import { absolutePath } from "../types/files.js";
import { isRelative } from "./paths.js";
import type { ConfigData } from "./select-config.js";

/** Returns the targets of the key of `paths` that matches best: an exact one, or the longest prefix. */
function targetsOf(specifier: string, paths: Record<string, string[]>): string[] | undefined {
  if (Object.hasOwn(paths, specifier)) return paths[specifier];
  let best: { prefix: string; targets: string[] } | undefined;
  for (const [key, targets] of Object.entries(paths)) {
    const [prefix = "", suffix] = key.split("*");
    if (suffix === undefined || (best && best.prefix.length >= prefix.length)) continue;
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) continue;
    const star = rest.slice(0, rest.length - suffix.length);
    best = { prefix, targets: targets.map((target) => target.replace("*", () => star)) };
  }
  return best?.targets;
}

/** Returns the paths to which `paths` and `baseUrl` map a specifier. They may not exist. */
export function aliasesIn(config: ConfigData, specifier: string): string[] {
  if (isRelative(specifier)) return [];
  const targets = targetsOf(specifier, config.written.paths ?? {});
  if (targets) return targets.map((target) => absolutePath(config.pathsBase, target));
  return config.baseUrl === undefined ? [] : [absolutePath(config.baseUrl, specifier)];
}
