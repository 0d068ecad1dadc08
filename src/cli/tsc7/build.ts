// `printbang tsc` on TypeScript 7, whose compiler is a native program. Where no macro is involved,
// that program runs as it is. Otherwise its public API checks and emits, and we write the files.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { tscCommand, type InstalledTypeScript } from "../../project/installed-typescript.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import { diskFiles } from "../../project/disk-files.js";
import { beyondExistingFiles, existingFiles, hasChanged } from "../../transform/types/files.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { writeIfChanged, relativeName } from "../files.js";
import { out, UsageError, counted } from "../output.js";
import { MacroFiles } from "../tsc/macro-files.js";
import { stampOf, type Flags } from "../tsc/up-to-date.js";
import type { NativeCompiler, NativeConfig, NativeDiagnostic } from "./api.js";
import { BuildRecordFile } from "./build-record.js";
import { NativeProject, type Tools } from "./project.js";
import { BuildReport } from "./report.js";
import { configFileAt, requestOf, type BuildRequest } from "./request.js";

/** tsc's exit statuses for errors. */
const OUTPUTS_SKIPPED = 1;
const OUTPUTS_GENERATED = 2;

const POLL_MS = 200;
/** The configs and their lists of files are read again only at every so many polls. */
const POLLS_PER_LISTING = 5;

/** Reports of tsc's that its API does not give. */
const UNSERVED = [
  "explainFiles",
  "traceResolution",
  "diagnostics",
  "extendedDiagnostics",
  "generateTrace",
  "generateCpuProfile",
  "pprofDir",
  "locale",
];

function refuseUnserved({ options, raw }: NativeConfig): void {
  if ((raw?.["contentMappers"] as unknown[] | null | undefined)?.length)
    throw new UsageError(
      "TypeScript 7's API has no `contentMappers`, so they cannot be used with macros\n" +
        "help: run `printbang build src --out-dir expanded`, and point tsc at the new folder",
    );
  const flag = UNSERVED.find((name) => options[name]);
  if (!flag) return;
  throw new UsageError(
    `TypeScript 7's API has no --${flag}, so it cannot be used with macros\n` +
      `help: for that report alone, run \`tsc --noEmit --${flag}\`; to build, leave the option out`,
  );
}

/** One run of the compiler, or one round of `--watch`. */
class BuildRound {
  readonly report: BuildReport;
  /** The files that were read, for `--watch`. */
  readonly inputs: Set<string> = new Set();
  /** What the macros' types depend on besides those files, such as links. */
  readonly otherReads: Map<string, string | undefined> = new Map();
  status: number = 0;
  readonly #request: BuildRequest;
  readonly #tools: Tools;
  readonly #devDependency: DevDependencyCheck = new DevDependencyCheck();

  constructor(request: BuildRequest, tools: Tools) {
    this.report = new BuildReport({ ...request.projects.at(-1)?.options, ...request.options });
    this.#request = request;
    this.#tools = tools;
  }

  /** `loaded` is the only project, if it has been loaded already. */
  async run(loaded?: NativeProject): Promise<void> {
    const { projects, build } = this.#request;
    projects.forEach(refuseUnserved);
    /** The configs of the projects that had errors, or were skipped for those of another. */
    const failed = new Set<string | undefined>();
    for (const config of projects) {
      const errorsBefore = this.report.errors.length;
      const isBlocked =
        build?.has("stopBuildOnErrors") &&
        config.fileNames.length > 0 &&
        config.projectReferences?.some(({ path }) => failed.has(configFileAt(path)));
      // A config that is missing, or that only lists other projects, has nothing to compile.
      if (config.fileNames.length === 0) this.#fail(config.errors, OUTPUTS_SKIPPED);
      else if (!isBlocked) {
        // Only now have the projects that it references written their declarations.
        if (!loaded) this.#tools.macroFiles.refresh();
        await this.#build(loaded ?? new NativeProject(config, this.#tools));
      }
      if (isBlocked || this.report.errors.length > errorsBefore)
        failed.add(config.options.configFilePath);
    }
  }

  #fail(diagnostics: NativeDiagnostic[], status: number): void {
    this.report.diagnostics(diagnostics, this.#tools);
    if (diagnostics.length > 0) this.status = Math.max(this.status, status);
  }

  async #recordOf(project: NativeProject): Promise<BuildRecordFile | undefined> {
    const { compiler, session, flags } = this.#tools;
    const options = {
      ...project.config.options,
      ...(this.#request.build && { incremental: true }),
    };
    const file =
      (options.incremental || options.composite) &&
      (await session.getTsBuildInfoEmitOutputFilePath(options));
    if (!file) return undefined;
    const stamp = stampOf(compiler.version, flags);
    return new BuildRecordFile(file, stamp, project, await project.listed);
  }

  async #build(project: NativeProject): Promise<void> {
    const { build } = this.#request;
    const { options } = project.config;
    const name = relativeName(".", options.configFilePath ?? "");
    const record = await this.#recordOf(project);
    const isUpToDate = !build?.has("force") && record?.isUpToDate();
    if (build?.has("verbose"))
      this.report.status(
        isUpToDate ? `Project '${name}' is up to date` : `Building project '${name}'...`,
      );
    const { files, sources } = await project.listed;
    if (!isUpToDate) {
      const { diagnostics, outputs, isSkipped } = await project.compile();
      this.#fail(diagnostics, isSkipped ? OUTPUTS_SKIPPED : OUTPUTS_GENERATED);
      const written = this.#write(outputs, options, sources);
      record?.save(diagnostics.length === 0 ? written : undefined);
    }
    if (options["listFiles"]) out.write(files.map((file) => `${file}\n`).join(""));
    for (const file of files) this.inputs.add(file);
    for (const document of project.documents.values()) {
      const reads = document.reads();
      for (const file of existingFiles(reads)) this.inputs.add(file);
      for (const read of beyondExistingFiles(reads)) this.otherReads.set(...read);
    }
  }

  /** Returns the paths of all that it wrote. */
  #write(
    outputs: Map<string, string>,
    options: NativeConfig["options"],
    sources: string[],
  ): string[] {
    const { standalone } = this.#tools.flags;
    for (const [file, emitted] of outputs) {
      const text = standalone?.redirect(file, emitted, options, () => sources) ?? emitted;
      if (JAVASCRIPT_FILE.test(file)) this.#devDependency.check(file, text);
      writeIfChanged(file, text);
      if (options["listEmittedFiles"]) out.write(`TSFILE: ${file}\n`);
    }
    return [...outputs.keys(), ...(standalone?.finish() ?? [])];
  }
}

function changeTimeOf(file: string): number | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs;
  } catch {
    return undefined;
  }
}

/**
 * Resolves once one of `files` has changed since the time `since`, or `hasOtherChange` says so.
 * The files of installed packages are not watched. TypeScript 7's API has no watcher, and to poll
 * needs no knowledge of which folders a config's patterns reach.
 */
async function whenChanged(
  files: Set<string>,
  since: number,
  hasOtherChange: () => Promise<boolean>,
): Promise<void> {
  const watched = [...files].filter((file) => !file.includes("/node_modules/"));
  const times = watched.map(changeTimeOf);
  // A source that was saved during the build may have been read before that. A declaration file is
  // more likely an output of that build.
  const now = Date.now();
  const wasSaved = (time: number = 0, index: number): boolean =>
    since < time && time <= now && !/\.d\.[cm]?ts$/.test(watched[index]!);
  if (times.some(wasSaved)) return;
  for (let polls = 1; ; polls++) {
    await setTimeout(POLL_MS);
    if (watched.some((file, index) => changeTimeOf(file) !== times[index])) return;
    if (polls % POLLS_PER_LISTING === 0 && (await hasOtherChange())) return;
  }
}

async function watch(args: string[], first: BuildRequest, tools: Tools): Promise<never> {
  const clearsScreen =
    process.stdout.isTTY && !first.projects.at(-1)?.options["preserveWatchOutput"];
  for (let request = first, isFirst = true; ; isFirst = false) {
    const startedAt = Date.now();
    request = (await requestOf(args, tools.session)) ?? request;
    const build = new BuildRound(request, tools);
    if (clearsScreen) out.write("\x1b[2J\x1b[3J\x1b[H");
    build.report.status(
      isFirst
        ? "Starting compilation in watch mode..."
        : "File change detected. Starting incremental compilation...",
    );
    await build.run();
    build.report.status(
      `Found ${counted(build.report.errors.length, "error")}. Watching for file changes.`,
    );
    await whenChanged(
      build.inputs,
      startedAt,
      async () =>
        hasChanged(build.otherReads, diskFiles) ||
        JSON.stringify(await requestOf(args, tools.session)) !== JSON.stringify(request),
    );
    await tools.session.close();
    tools.session = new tools.compiler.API({ cwd: process.cwd() });
  }
}

/** Returns tsc's exit status. */
export async function buildWithTypeScript7(
  args: string[],
  installed: InstalledTypeScript,
  compiler: NativeCompiler,
  flags: Flags,
): Promise<number> {
  const session = new compiler.API({ cwd: process.cwd() });
  const tools: Tools = { compiler, session, macroFiles: new MacroFiles(flags.globals), flags };
  // Only tsc knows which options `--build` takes. It checks them before it shows its help.
  const isRefused = ({ build, options }: BuildRequest): boolean =>
    build !== undefined &&
    (Object.keys(options).length > 0 || args.some((arg) => arg.startsWith("@"))) &&
    spawnSync(...tscCommand(installed, [...args, "--help"])).status !== 0;
  try {
    const request = await requestOf(args, tools.session);
    if (request && !isRefused(request)) {
      // A macro may be added while it watches.
      if (request.options["watch"]) return await watch(args, request, tools);
      for (const config of request.projects) {
        const project = new NativeProject(config, tools);
        if (!(await project.needsPrintbang())) continue;
        const build = new BuildRound(request, tools);
        await build.run(request.projects.length === 1 ? project : undefined);
        build.report.summary();
        return build.status;
      }
    }
  } finally {
    await tools.session.close();
  }
  return spawnSync(...tscCommand(installed, args), { stdio: "inherit" }).status ?? OUTPUTS_SKIPPED;
}
