// Declares the commands and their options, runs the chosen one, and turns errors into exit
// statuses.
import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { isSourceError } from "../project/source-file.js";
import { IoError } from "../runtime/io/errors.js";
import type { CheckOptions } from "./commands/check.js";
import type { ConvertFlags } from "./commands/convert.js";
import type { TscOptions } from "./commands/tsc.js";
import type { BuildOptions } from "./commands/build.js";
import {
  err,
  EXIT_BROKEN_PIPE,
  out,
  EXIT_FAILURE,
  EXIT_SUCCESS,
  UsageError,
  EXIT_USAGE,
} from "./output.js";

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

const program = new Command("printbang")
  .description("Rust-style print and input macros for TypeScript")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("(add --help for usage)")
  .configureOutput({ writeOut: (text) => out.write(text), writeErr: (text) => err.write(text) })
  .exitOverride();

function command(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--no-globals", "expand only the macros that are imported");
}

// `run` is declared only for its help text: `main.ts` runs it without loading this file.
command("run", "transform a program and run it")
  .argument("<file>", "the program")
  .argument("[args...]", "its arguments")
  .option("--trace", "show each lock, system call and unlock on stderr")
  .addHelpText(
    "after",
    "\nAny other option before the file goes to Node, such as --watch, --env-file or --inspect.",
  );

// Each action imports its command lazily, to keep start-up short.
program
  .command("init")
  .description("set up this folder: a first program, or the configs of a project")
  .option("--dry-run", "say what would change, and write nothing")
  .action(async (options: { dryRun?: boolean }) => {
    process.exitCode = await (await import("./commands/init.js")).init(options);
  });

command("convert", "rewrite calls of console as macros, and list those that are left")
  .argument("<paths...>", "files and folders")
  .option("--dry-run", "say what would change, and write nothing")
  .option(
    "--exact",
    "convert only what behaves the same for every value, at a terminal and at a closed pipe",
  )
  .action(async (paths: string[], options: ConvertFlags) => {
    process.exitCode = await (await import("./commands/convert.js")).convert(paths, options);
  });

command("expand", "print a file with its macros expanded")
  .argument("<file>", "the file, or - for stdin")
  .option("--plain", "write the explicit form, without what a build adds for speed")
  .action(async (file: string, options: { globals: boolean; plain?: boolean }) => {
    process.exitCode = await (await import("./commands/expand.js")).expand(file, options);
  });

command("build", "write a folder with its macros expanded")
  .argument("<dir>", "the folder of sources")
  .requiredOption("--out-dir <out>", "the folder to write")
  .option("--standalone", "also write the runtime, so that the output needs no package")
  .option("--watch", "keep running, and rebuild each file that changes")
  .action(async (folder: string, options: BuildOptions & { watch?: boolean }) => {
    if (options.watch) await (await import("./commands/build-watch.js")).watch(folder, options);
    process.exitCode = await (await import("./commands/build.js")).build(folder, options);
  });

command("tsc", "compile as tsc does, with macros expanded")
  .argument("[flags...]", "tsc's own flags and files")
  .option("--standalone", "also write the runtime, so that the output needs no package")
  .helpOption(false)
  .allowUnknownOption()
  .action(async (args: string[], options: TscOptions) => {
    process.exitCode = await (await import("./commands/tsc.js")).tsc(args, options);
  });

command("check", "report errors and warnings, with the help of the project's types")
  .argument("<paths...>", "files and folders")
  .option("--fix", "apply the fixes that are safe, and report what remains")
  .option("--deny-warnings", "end with status 1 if there is a warning")
  .addOption(
    new Option("--format <format>", "how to report").choices(["text", "json"]).default("text"),
  )
  .action(async (paths: string[], options: CheckOptions) => {
    process.exitCode = await (await import("./commands/check.js")).check(paths, options);
  });

command("lsp", "start the language server")
  .option("--stdio", "speak on stdin and stdout, which is also the default")
  .option("--typescript", "also start the project's TypeScript 7 server, and answer for both")
  .addOption(new Option("--clientProcessId <id>").hideHelp())
  .action(async ({ globals, typescript }: { globals: boolean; typescript?: boolean }) => {
    if (typescript) (await import("../editor/proxy/proxy.js")).serveWithTypeScript({ globals });
    else (await import("../editor/lsp/server.js")).serve({ globals });
  });

/** Shows `message` if stderr can take it, and returns `status` either way. */
function report(message: string, status: number): number {
  try {
    err.write(message);
  } catch (error) {
    if (!(error instanceof IoError)) throw error;
  }
  return status;
}

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT_SUCCESS : EXIT_USAGE;
  if (error instanceof IoError && error.code === "EPIPE") return EXIT_BROKEN_PIPE;
  if (isSourceError(error)) return report(error.message, EXIT_FAILURE);
  if (error instanceof UsageError || error instanceof IoError)
    return report(`error: ${error.message}\n`, EXIT_USAGE);
  throw error;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = statusFor(error);
}
