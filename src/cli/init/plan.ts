// What `init` will do to the working folder. Nothing is written until every step is planned, so an
// error in one config leaves them all as they were.
import fs from "node:fs";
import path from "node:path";
import { findUp, foldersAbove } from "../../project/config-files.js";
import { decodeSource } from "../../project/source-file.js";
import { isInside, realPath, replaceFile, isFile } from "../files.js";
import { encodeLike, saveFixed } from "../fix.js";
import { UsageError, attempt } from "../output.js";
import { configArguments, runsOf } from "./command-line.js";
import { isObject, JsonFile } from "./json-file.js";

const ANY_WRITE_PERMISSION = 0o222;

/** A step that is left to the user, with the lines to copy. */
export interface ManualStep {
  text: string;
  lines: string[];
}

export interface PlannedWrite {
  name: string;
  bytes: Buffer;
  /** What was edited. A new file has none. */
  changes?: string[];
}

/** Whether the name is taken, even by a broken link. */
export function exists(name: string): boolean {
  try {
    fs.lstatSync(name);
    return true;
  } catch {
    return false;
  }
}

/** Returns the first file that exists of those called `base.EXTENSION`. */
export function findConfig(base: string, extensions: string[]): string | undefined {
  return extensions.map((extension) => `${base}.${extension}`).find(exists);
}

/** The package.json of a package in a `node_modules` here or above, as in a workspace's root. */
function installedManifest(name: string): string | undefined {
  return findUp(path.resolve("."), `node_modules/${name}/package.json`);
}

export function isInstalled(name: string): boolean {
  return installedManifest(name) !== undefined;
}

function readBytes(name: string): Buffer {
  return attempt("read", name, () => fs.readFileSync(name));
}

export function readText(name: string): string {
  return decodeSource(readBytes(name)).code;
}

/** Throws unless `name` can be created or replaced. */
function checkWritable(name: string): void {
  const target = realPath(name);
  const folder = [...foldersAbove(target)].find(exists) ?? path.dirname(target);
  attempt("write", name, () => {
    if (!fs.statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder`);
    fs.accessSync(folder, fs.constants.W_OK);
    if (!fs.existsSync(target)) return;
    // The mode is read too, since `access` lets root write to anything.
    if (!(fs.statSync(target).mode & ANY_WRITE_PERMISSION)) throw new Error("it is read-only");
    fs.accessSync(target, fs.constants.W_OK);
  });
}

export class InitPlan {
  readonly advice: ManualStep[] = [];
  /** The JSON files by their real paths, so that two links to one file share their edits. */
  readonly #opened = new Map<string, { file: JsonFile; original: Buffer | undefined }>();
  readonly #created = new Map<string, string>();
  readonly manifest: JsonFile = this.json("package.json");

  /** Opens a JSON file. One that does not exist is created if it is edited. */
  json(name: string): JsonFile {
    const key = realPath(name);
    if (!this.#opened.has(key)) {
      const original = exists(name) ? readBytes(name) : undefined;
      const { code, invalidAt } = decodeSource(original ?? Buffer.from("{}\n"));
      if (invalidAt !== undefined) {
        const line = code.slice(0, invalidAt).split("\n").length;
        throw new UsageError(`${name}:${line}: the text is not valid UTF-8`);
      }
      this.#opened.set(key, { file: new JsonFile(name, code), original });
    }
    return this.#opened.get(key)!.file;
  }

  /** Plans a new file, unless the name is taken. */
  create(name: string, text: string): void {
    if (!exists(name)) this.#created.set(name, text);
  }

  advise(text: string, ...lines: string[]): void {
    this.advice.push({ text, lines });
  }

  /** Asks for `lines` in a config that is code, unless it already names the entry `specifier`. */
  adviseUnlessIn(name: string, specifier: string, ...lines: string[]): void {
    if (!readText(name).includes(specifier)) this.advise(`Merge into ${name}:`, ...lines);
  }

  /** Returns the scripts of package.json, as pairs of a name and a command line. */
  get scripts(): [string, string][] {
    const scripts = this.manifest.get("scripts") ?? {};
    if (!isObject(scripts)) throw this.manifest.errorAt(["scripts"], "scripts must be an object");
    return Object.entries(scripts).filter(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    );
  }

  dependsOn(name: string): boolean {
    return ["dependencies", "devDependencies"].some((field) => this.manifest.get(field, name));
  }

  /** Whether the project depends on `tool`, or a script runs it. */
  uses(tool: string): boolean {
    return this.dependsOn(tool) || runsOf(this.scripts, tool).length > 0;
  }

  /**
   * Returns all configs of `tool`: those that scripts give it, and the files here that match
   * `usualName`. By default those are named like `vite.config.ts` or `vite.lib.config.ts`.
   */
  configsOf(tool: string, usualName = RegExp(`^${tool}\\.(.+\\.)?config\\.[cm]?[jt]s$`)): string[] {
    const usual = fs.readdirSync(".").filter((name) => usualName.test(name));
    const given = configArguments(runsOf(this.scripts, tool)).map((name) => path.normalize(name));
    return [...new Set([...usual, ...given])].filter(isFile);
  }

  /** The major and minor version of a package, as in 7.1: the installed one, or else the one that is asked for. */
  versionOf(name: string): number | undefined {
    const installed = installedManifest(name);
    const version = installed
      ? this.json(installed).get("version")
      : (this.manifest.get("devDependencies", name) ?? this.manifest.get("dependencies", name));
    const [, number] = /^[~^]?(\d+(?:\.\d+)?)[\w.-]*$/.exec(String(version)) ?? [];
    return number ? Number(number) : undefined;
  }

  /**
   * Ends the planning, and returns the files to write.
   *
   * @throws UsageError if one of them cannot be written.
   */
  finish(): PlannedWrite[] {
    const writes: PlannedWrite[] = [];
    for (const [target, { file, original }] of this.#opened) {
      const { name, text, changes } = file;
      if (changes.length === 0) continue;
      if (!original) writes.push({ name, bytes: Buffer.from(text) });
      else if (isInside(target, realPath(".")))
        writes.push({ name, bytes: encodeLike(original, text), changes });
      else
        this.advise(
          `${name} links to ${target}, which other projects may share. It was left without these edits:`,
          ...changes,
        );
    }
    for (const [name, text] of this.#created) writes.push({ name, bytes: Buffer.from(text) });
    for (const { name } of writes) checkWritable(name);
    return writes;
  }
}

export function save({ name, bytes, changes }: PlannedWrite): void {
  if (changes) saveFixed({ file: name, bytes });
  else replaceFile(name, (temporary) => fs.writeFileSync(temporary, bytes));
}
