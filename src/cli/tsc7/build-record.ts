// What `--incremental` and `--build` keep between runs, in the place of tsc's own .tsbuildinfo.
// A project is skipped whole or built whole. tsc itself discards the file, by its version.
import fs from "node:fs";
import path from "node:path";
import { findUp } from "../../project/config-files.js";
import { digestsOf, matchesDisk, type Digests } from "../../project/disk-files.js";
import { replaceFile } from "../files.js";
import type { ProgramFiles, NativeProject } from "./project.js";

interface BuildRecord {
  version: string;
  /** The options, and the state of each file that was read. */
  inputs: string;
  typeDigests: Digests;
  outputs: [file: string, state: string][];
}

function stateOf(file: string): string {
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  return `${stats?.mtimeNs}:${stats?.size}`;
}

export class BuildRecordFile {
  readonly #file: string;
  readonly #version: string;
  readonly #project: NativeProject;
  /** Taken before the build, so that a change during it is seen by the next. */
  readonly #inputs: string;

  constructor(
    file: string,
    version: string,
    project: NativeProject,
    { files, sources }: ProgramFiles,
  ) {
    // A package.json sets the module format of the sources below it.
    const folders = new Set(sources.map((source) => path.dirname(source)));
    const manifests = [...folders].flatMap((folder) => findUp(folder, "package.json") ?? []);
    const states = [...files, ...new Set(manifests)].map((each) => [each, stateOf(each)]);
    this.#inputs = digestsOf(new Map([["", JSON.stringify([project.config, states])]]))[0]![1];
    this.#file = file;
    this.#version = version;
    this.#project = project;
  }

  isUpToDate(): boolean {
    let record: Partial<BuildRecord>;
    try {
      record = JSON.parse(fs.readFileSync(this.#file, "utf8")) as BuildRecord;
    } catch {
      return false;
    }
    if (record.version !== this.#version || record.inputs !== this.#inputs) return false;
    return (
      matchesDisk(record.typeDigests!) &&
      record.outputs!.every(([file, state]) => stateOf(file) === state)
    );
  }

  /** `outputs` is undefined after errors, which the next run has to report again. */
  save(outputs: string[] | undefined): void {
    const reads = [...this.#project.documents.values()].flatMap((document) => [
      ...document.reads(),
    ]);
    const record: BuildRecord = {
      version: this.#version,
      inputs: outputs ? this.#inputs : "",
      typeDigests: digestsOf(new Map(reads)),
      outputs: (outputs ?? []).map((file) => [file, stateOf(file)]),
    };
    replaceFile(this.#file, (temporary) => fs.writeFileSync(temporary, JSON.stringify(record)));
  }
}
