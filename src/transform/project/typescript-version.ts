// Makes our TypeScript read a project as the version that the project has installed does.
import { ts, type TS } from "../compiler.js";
import type { FileReader } from "../types/files.js";
import { foldersAbove } from "./paths.js";

/** An undocumented member of TypeScript. */
interface Ranges {
  VersionRange: { tryParse(text: string): { test(version: string): boolean } | undefined };
}

const VERSIONED_CONDITION = "types@";

/** A dependency such as `"native": "npm:typescript@7"`. */
const ALIAS = /"([^"]+)"\s*:\s*"npm:typescript@/g;

/** Returns the version of the TypeScript that is installed above `file`, or else of ours. */
export function versionAbove(file: string, reader: FileReader): string {
  for (const folder of foldersAbove(file)) {
    const manifestOf = (name: string): string | undefined =>
      reader.readFile(`${folder}/node_modules/${name}/package.json`);
    let text = manifestOf("typescript");
    if (text === undefined) continue;
    // `@typescript/typescript6` under that name has no `tsc`, which an alias then provides.
    if (text.includes('"@typescript/typescript6"')) {
      const [alias] = reader.readFile(`${folder}/package.json`)?.matchAll(ALIAS) ?? [];
      text = (alias && manifestOf(alias[1]!)) ?? text;
    }
    const version = /"version"\s*:\s*"(\d+\.\d+\.\d+)/.exec(text)?.[1];
    if (version) return version;
  }
  return ts.version;
}

/** Spells out the defaults that TypeScript 6 changed, for a project that has an older one. */
export function withDefaultsOf(version: string, options: TS.CompilerOptions): TS.CompilerOptions {
  if (Number.parseInt(version) >= 6) return options;
  const { CommonJS, ES2015 } = ts.ModuleKind;
  const isModern = (options.target ?? 0) >= ts.ScriptTarget.ES2015;
  const module = options.module ?? (isModern ? ES2015 : CommonJS);
  return {
    strict: false,
    types: ["*"],
    ...(module === CommonJS && { moduleResolution: ts.ModuleResolutionKind.Node10 }),
    ...options,
    module,
  };
}

/**
 * Returns a package.json in which each range of versions, in `typesVersions` or in a condition such
 * as `types@>=7`, matches our TypeScript just if it matches `version`.
 */
export function manifestFor(version: string, text: string): string {
  if (version === ts.version || !/"types(?:@|Versions")/.test(text)) return text;
  const { VersionRange } = ts as unknown as Ranges;
  // The index keeps the keys of one object apart.
  const settle = (range: string, index: number): string =>
    `${VersionRange.tryParse(range)?.test(version) ? ">=" : "<"}0.0.${index}`;
  const rename = (parent: string, key: string, index: number): string => {
    if (parent === "typesVersions") return settle(key, index);
    if (!key.startsWith(VERSIONED_CONDITION)) return key;
    return VERSIONED_CONDITION + settle(key.slice(VERSIONED_CONDITION.length), index);
  };
  const revive = (parent: string, value: unknown): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each], index) => [rename(parent, key, index), each]),
    );
  };
  try {
    return JSON.stringify(JSON.parse(text, revive));
  } catch {
    // TypeScript has its own way with an invalid package.json.
    return text;
  }
}
