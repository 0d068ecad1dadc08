import fs from "node:fs";
import path from "node:path";
import { writeFiles } from "../support/folder.js";
import { run, type RunOptions } from "../support/process.js";
import { compile, HOST } from "../support/program.js";
import { atTerminal } from "../support/terminal.js";

const HOME = process.env.WINDOWS_HOME!;
export const NODE = process.env.WINDOWS_NODE!;

export function windowsPath(file: string) {
  return `C:\\${path.relative(path.dirname(HOME), file).replaceAll("/", "\\")}`;
}

export const CLI = windowsPath(path.join(HOME, "node_modules/printbang/dist/cli.js"));

/** A folder on drive C, below the installed package, with spaces and more than ASCII in its path. */
export function windowsFolder(files: Record<string, string> = {}) {
  const dir = fs.mkdtempSync(path.join(HOME, "t "));
  writeFiles(dir, files);
  return dir;
}

/** A folder whose `main.mjs` is this program, built. */
export function built(source: string, others: Record<string, string> = {}) {
  return windowsFolder({ "main.mjs": compile(source), ...others });
}

/** Runs Node with pipes for its streams. */
export function piped(cwd: string, args: string[], options: RunOptions = {}) {
  return run([...HOST, ...args], { cwd, ...options });
}

/**
 * What Wine itself prints, whatever `WINEDEBUG` says, when a process ends while one of its threads
 * calls Wine's server. Ctrl-C causes it now and then, in plain Node too, and it may be cut short.
 */
const WINE_DIAGNOSTIC = /wine client error:[\da-f]+:.*/g;

/** The final screen as the program left it. The console draws no space at the end of a line. */
function programText(screen: string) {
  return screen.replace(WINE_DIAGNOSTIC, "").replace(/ +$/gm, "").trimEnd();
}

/** Runs Node at a console, which Wine draws on a pseudo-terminal. */
export function atConsole(cwd: string, args = ["main.mjs"], env = {}) {
  const terminal = atTerminal(["wine", NODE, ...args], { cwd, env, cols: 160, rows: 50 });
  return {
    ...terminal,
    done: terminal.done.then(({ screen, status }) => ({ screen: programText(screen), status })),
    /** Wine takes the keyboard only at the first read. Enter would be changed on its way until then. */
    async answer(prompt: string, keys: string) {
      await terminal.shows(prompt);
      await terminal.listens();
      await terminal.answer(prompt, keys);
    },
  };
}
