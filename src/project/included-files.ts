// Lists the files that a tsconfig's `include` and `exclude` select. A cached run checks that list
// and must not load TypeScript, so this stands in for `ts.sys.readDirectory`. A test compares the two.
import fs from "node:fs";
import { absolutePath } from "../transform/project/paths.js";

const WILDCARD = /[*?]/;
/** No wildcard of an `include` matches a hidden name, or a folder of packages. */
const NOT_HIDDEN = "(?!\\.)";
const NOT_PACKAGES = "(?!(?:node_modules|bower_components|jspm_packages)(?:/|$))";
const FLAGS = process.platform === "win32" || process.platform === "darwin" ? "i" : "";

/** Splits a pattern at its slashes. A last name with no dot or wildcard is a folder, with all in it. */
function namesOf(folder: string, pattern: string): string[] {
  const names = absolutePath(folder, pattern).split("/");
  return /[.*?]/.test(names.at(-1)!) ? names : [...names, "**", "*"];
}

/** Returns the regular expression for one name, in which `star` stands for `*`. */
function sourceOf(name: string, star: string): string {
  return name.replace(/[$()*+.?[\\\]^{|}]/g, (sign) => {
    if (sign === "*") return star;
    return sign === "?" ? "[^/]" : `\\${sign}`;
  });
}

function includedName(name: string): string {
  if (name === "**") return `(?:/${NOT_PACKAGES}${NOT_HIDDEN}[^/]+)*`;
  const guards = (WILDCARD.test(name) ? NOT_PACKAGES : "") + (/^[*?]/.test(name) ? NOT_HIDDEN : "");
  return `/${guards}${sourceOf(name, "(?:(?!\\.min\\.js$)[^/])*")}`;
}

function excluder(folder: string, pattern: string): RegExp {
  const [root = "", ...names] = namesOf(folder, pattern);
  const rest = names.map((name) => (name === "**" ? "(?:/.+)?" : `/${sourceOf(name, "[^/]*")}`));
  return new RegExp(`^${sourceOf(root, "")}${rest.join("")}(?:$|/)`, FLAGS);
}

interface Entries {
  realPath: string;
  files: string[];
  folders: string[];
}

/** Returns the sorted paths in a folder, with links followed. One that cannot be read has none. */
function entriesOf(folder: string): Entries {
  const entries: Entries = { realPath: folder, files: [], folders: [] };
  try {
    entries.realPath = fs.realpathSync.native(`${folder}/`);
    for (const entry of fs.readdirSync(`${folder}/`, { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isSymbolicLink() && !fs.existsSync(path)) continue;
      const target = entry.isSymbolicLink() ? fs.statSync(path) : entry;
      if (target.isFile()) entries.files.push(path);
      else if (target.isDirectory()) entries.folders.push(path);
    }
  } catch {
    // tsc passes over such a folder too.
  }
  entries.files.sort();
  entries.folders.sort();
  return entries;
}

/** Returns the files that one pattern of `include` matches, a folder's own before those below it. */
function filesMatching(names: string[], isExcluded: (path: string) => boolean): string[] {
  if (names.at(-1) === "**") return [];
  const firstWild = names.findIndex((name) => WILDCARD.test(name));
  const base = names.slice(0, firstWild).join("/");
  const sources = names.slice(firstWild).map(includedName);
  const file = new RegExp(`^${sources.join("")}$`, FLAGS);
  const prefixes = sources.slice(0, -1).reduceRight((rest, each) => `(?:${each}${rest})?`, "");
  const folderOnTheWay = new RegExp(`^${prefixes}$`, FLAGS);
  const visited = new Set<string>();
  const visit = (folder: string): string[] => {
    const { realPath, files, folders } = entriesOf(folder);
    if (visited.has(realPath)) return [];
    visited.add(realPath);
    const select = (paths: string[], pattern: RegExp): string[] =>
      paths.filter((path) => pattern.test(path.slice(base.length)) && !isExcluded(path));
    return [...select(files, file), ...select(folders, folderOnTheWay).flatMap(visit)];
  };
  return visit(base);
}

/** Returns the files with one of `extensions` that the patterns select, in tsc's order. */
export function includedFiles(
  folder: string,
  extensions: readonly string[],
  excludes: readonly string[] | undefined,
  includes: readonly string[],
): string[] {
  const excluders = (excludes ?? []).map((pattern) => excluder(folder, pattern));
  const isExcluded = (path: string): boolean => excluders.some((each) => each.test(path));
  const files = includes.flatMap((pattern) => filesMatching(namesOf(folder, pattern), isExcluded));
  return [...new Set(files)].filter((file) => extensions.some((each) => file.endsWith(each)));
}
