// Finds the commands in a script of package.json, and where each of their words stands.

export interface Word {
  /** The word as it is written, with its quotes. */
  raw: string;
  /** The word without its quotes. */
  text: string;
  start: number;
  end: number;
}

export interface ScriptCommand {
  /** The program's name, without a leading `node_modules/.bin/`. */
  name: string;
  program: Word;
  args: Word[];
  /** What starts the program, such as `npx` or `cross-env`. */
  launcher: string | undefined;
}

/** An operator, which is captured, or a word. */
const TOKEN = /([&|;()\n])|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s&|;()"'\\])+/g;
const QUOTED = /^("[^"]*"|'[^']*')$/;
const ASSIGNMENT = /^\w+=/;

/** Programs that run the rest of their line, each with the words of its own that may follow it. */
const LAUNCHERS = new Map([
  ["npx", ["--no", "--no-install", "-y", "--yes", "--"]],
  ["npm", ["exec", "--"]],
  ["pnpm", ["exec"]],
  ["yarn", ["run", "exec", "-T", "-s"]],
  ["bunx", ["--bun"]],
  ["cross-env", []],
  ["env", []],
  ["time", []],
  ["c8", []],
  ["nyc", []],
]);

/** Programs that take whole command lines as arguments. */
const SHELLS = ["concurrently", "conc", "nodemon", "sh", "bash", "cross-env-shell"];

function commandOf(words: Word[]): ScriptCommand | undefined {
  let launcher: string | undefined;
  for (const [index, program] of words.entries()) {
    const { text } = program;
    if (ASSIGNMENT.test(text) || (launcher && LAUNCHERS.get(launcher)!.includes(text))) continue;
    if (LAUNCHERS.has(text)) launcher = text;
    else {
      const name = text.replace(/^(\.\/)?node_modules\/\.bin\//, "");
      return { name, program, args: words.slice(index + 1), launcher };
    }
  }
  return undefined;
}

/** Returns the commands of `line`. Their positions count from `offset`. */
export function commandsIn(line: string, offset = 0): ScriptCommand[] {
  const groups: Word[][] = [[]];
  for (const { 0: raw, 1: operator, index } of line.matchAll(TOKEN)) {
    const start = offset + index;
    const text = QUOTED.test(raw) ? raw.slice(1, -1) : raw;
    if (operator) groups.push([]);
    else groups.at(-1)!.push({ raw, text, start, end: start + raw.length });
  }
  return groups
    .flatMap((words) => commandOf(words) ?? [])
    .flatMap((command) => [command, ...nestedIn(command)]);
}

function nestedIn({ name, args }: ScriptCommand): ScriptCommand[] {
  if (!SHELLS.includes(name)) return [];
  // After any other flag, a quoted word is that flag's value, as in `--names "tsc"`.
  const takesValue = /^(-n|--names|-w|--watch|-i|--ignore)$/;
  return args
    .filter(({ raw }, index) => QUOTED.test(raw) && !takesValue.test(args[index - 1]?.text ?? ""))
    .flatMap(({ text, start }) => commandsIn(text, start + 1));
}

/** Returns the commands in all of `scripts` that run the program `name`. */
export function runsOf(scripts: [string, string][], name: string): ScriptCommand[] {
  return scripts.flatMap(([, line]) => commandsIn(line)).filter((each) => each.name === name);
}

/** Returns the files that `commands` are given as `--config` or `-c`. */
export function configArguments(commands: ScriptCommand[]): string[] {
  const words = commands.flatMap(({ args }) =>
    args.flatMap(({ text }) => (text.startsWith("--config=") ? text.split("=") : [text])),
  );
  return words.filter(
    (word, index) => /^(-c|--config)$/.test(words[index - 1] ?? "") && !word.startsWith("-"),
  );
}
