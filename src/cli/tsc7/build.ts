// `printbang tsc` on TypeScript 7, whose compiler is a native program. Where no macro is involved,
// that program runs as it is. Otherwise its public API checks and emits, and we write the files.
import { spawnSync } from "node:child_process";
import { tscCommand, type InstalledTypeScript } from "../../project/installed-typescript.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { writeIfChanged } from "../files.js";
import { out, UsageError } from "../output.js";
import { MacroFiles } from "../tsc/macro-files.js";
import { StandaloneOutputs } from "../standalone/outputs.js";
import { stampOf } from "../tsc/up-to-date.js";
import type { Compiler, Config } from "./api.js";
import { BuildRecordFile } from "./build-record.js";
import { Project, type Tools } from "./project.js";
import { errorCount, Report, shownName } from "./report.js";
import { requestOf, type Request } from "./request.js";
import { whenChanged } from "./watch.js";

/** tsc's exit statuses for errors. */
const OUTPUTS_SKIPPED = 1;
const OUTPUTS_GENERATED = 2;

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

interface Flags {
  globals: boolean;
  standalone: boolean;
}

function refuseUnserved({ options }: Config): void {
  const flag = UNSERVED.find((name) => options[name]);
  if (!flag) return;
  throw new UsageError(
    `TypeScript 7's API has no --${flag}, so it cannot be used with macros\n` +
      `help: for that report alone, run \`tsc --noEmit --${flag}\`; to build, leave the option out`,
  );
}

/** One run of the compiler, or one round of `--watch`. */
class Build {
  readonly report: Report;
  /** The files that were read, for `--watch`. */
  readonly inputs: Set<string> = new Set();
  status: number = 0;
  readonly #request: Request;
  readonly #tools: Tools;
  readonly #stamp: string;
  readonly #devDependency: DevDependencyCheck = new DevDependencyCheck();

  constructor(request: Request, tools: Tools, flags: Flags) {
    this.report = new Report({ ...request.projects.at(-1)?.options, ...request.options });
    this.#request = request;
    this.#tools = tools;
    this.#stamp = stampOf(tools.compiler.version, flags);
  }

  /** `loaded` is the only project, if it has been loaded already. */
  run(loaded?: Project): void {
    const { projects, build } = this.#request;
    projects.forEach(refuseUnserved);
    for (const config of projects) {
      if (build?.stopsOnErrors && this.status !== 0) return;
      // Only now have the projects that it references written their declarations.
      const isSolution =
        config.fileNames.length === 0 && config.projectReferences && config.errors.length === 0;
      if (!isSolution) this.#build(loaded ?? new Project(config, this.#tools));
    }
  }

  #build(project: Project): void {
    const { build } = this.#request;
    const { options } = project.config;
    const name = shownName(options.configFilePath ?? "");
    const recordFile = this.#tools.session.getTsBuildInfoEmitOutputFilePath({
      ...options,
      ...(build && { incremental: true }),
    });
    const record = recordFile ? new BuildRecordFile(recordFile, this.#stamp, project) : undefined;
    for (const file of project.files) this.inputs.add(file);
    if (!build?.isForced && record?.isUpToDate()) {
      if (build?.isVerbose) this.report.status(`Project '${name}' is up to date`);
      return;
    }
    if (build?.isVerbose) this.report.status(`Building project '${name}'...`);
    const { diagnostics, outputs } = project.compile();
    this.report.diagnostics(diagnostics, this.#tools);
    if (diagnostics.length > 0)
      this.status = Math.max(this.status, outputs ? OUTPUTS_GENERATED : OUTPUTS_SKIPPED);
    const written = outputs ? this.#write(outputs, project) : [];
    record?.save(diagnostics.length === 0 ? written : undefined);
    if (options["listFiles"]) out.write(project.files.map((file) => `${file}\n`).join(""));
    for (const document of project.documents.values())
      for (const file of document.reads().keys()) this.inputs.add(file);
  }

  /** Returns the paths of all that it wrote. */
  #write(outputs: Map<string, string>, { config, sources }: Project): string[] {
    const standalone = this.#tools.standalone ? new StandaloneOutputs() : undefined;
    for (const [file, emitted] of outputs) {
      const text = standalone?.redirect(file, emitted, config.options, () => sources) ?? emitted;
      if (JAVASCRIPT_FILE.test(file)) this.#devDependency.check(file, text);
      writeIfChanged(file, text);
      if (config.options["listEmittedFiles"]) out.write(`TSFILE: ${file}\n`);
    }
    return [...outputs.keys(), ...(standalone?.finish() ?? [])];
  }
}

async function watch(
  args: string[],
  first: Request,
  firstTools: Tools,
  newTools: () => Tools,
  flags: Flags,
): Promise<never> {
  const clearsScreen =
    process.stdout.isTTY && !first.projects.at(-1)?.options["preserveWatchOutput"];
  for (let request = first, isFirst = true; ; isFirst = false) {
    const tools = isFirst ? firstTools : newTools();
    const startedAt = Date.now();
    request = requestOf(args, tools.session) ?? request;
    const build = new Build(request, tools, flags);
    if (clearsScreen) out.write("\x1b[2J\x1b[3J\x1b[H");
    build.report.status(
      isFirst
        ? "Starting compilation in watch mode..."
        : "File change detected. Starting incremental compilation...",
    );
    build.run();
    build.report.status(
      `Found ${errorCount(build.report.errors.length)}. Watching for file changes.`,
    );
    await whenChanged(
      build.inputs,
      startedAt,
      () => JSON.stringify(requestOf(args, tools.session)),
      JSON.stringify(request),
    );
    tools.session.close();
  }
}

/** Returns tsc's exit status. */
export async function buildWithTypeScript7(
  args: string[],
  installed: InstalledTypeScript,
  compiler: Compiler,
  flags: Flags,
): Promise<number> {
  const macroFiles = new MacroFiles(flags.globals);
  const newTools = (): Tools => {
    macroFiles.refresh();
    return {
      compiler,
      session: new compiler.API({ cwd: process.cwd() }),
      macroFiles,
      standalone: flags.standalone,
    };
  };
  const tools = newTools();
  try {
    const request = requestOf(args, tools.session);
    // A macro may be added while it watches.
    if (request?.options["watch"]) return await watch(args, request, tools, newTools, flags);
    let project: Project | undefined;
    if (request?.projects.some((config) => (project = new Project(config, tools)).needsPrintbang)) {
      const build = new Build(request, tools, flags);
      build.run(request.projects.length === 1 ? project : undefined);
      build.report.summary();
      return build.status;
    }
  } finally {
    tools.session.close();
  }
  return spawnSync(...tscCommand(installed, args), { stdio: "inherit" }).status ?? OUTPUTS_SKIPPED;
}
