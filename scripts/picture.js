// Prints the README's picture: its `hi.ts`, really run at a terminal. Build first.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";

/** What is typed, each once the screen ends with its prompt. */
const TYPED = [
  ["$ ", "printbang run hi.ts"],
  ["Name: ", "Ada"],
  ["Age: ", "thirty-six"],
  ["Age: ", "36"],
  ["$ ", "printf 'Alan\\n41\\n' | printbang run hi.ts"],
];
const [COLUMNS, ROW_HEIGHT, MARGIN, WIDTH] = [60, 22, 20, 560];

const fromRoot = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** The screen's lines, each as what the computer showed and what was typed. */
async function session(cwd) {
  const env = {
    ...process.env,
    PS1: "$ ",
    ENV: "",
    TERM: "xterm",
    PATH: `${cwd}:${process.env.PATH}`,
  };
  const shell = pty.spawn("sh", [], { cwd, env, cols: COLUMNS });
  const terminal = new xterm.Terminal({ cols: COLUMNS, allowProposedApi: true });
  shell.onData((text) => terminal.write(text));
  const { active } = terminal.buffer;
  const lineAt = (row, end) => active.getLine(row).translateToString(true, 0, end);
  const typed = new Map();
  async function promptShows(prompt) {
    for (
      let tries = 0;
      typed.has(active.cursorY) || lineAt(active.cursorY, active.cursorX) !== prompt;
      tries++
    ) {
      if (tries === 3000) throw new Error(`the prompt "${prompt}" did not show`);
      await setTimeout(20);
    }
  }
  for (const [prompt, keys] of TYPED) {
    await promptShows(prompt);
    typed.set(active.cursorY, prompt.length);
    shell.write(`${keys}\r`);
  }
  await promptShows("$ ");
  shell.kill();
  const rows = [...Array(active.cursorY).keys()];
  return rows.map((row) => [
    lineAt(row, typed.get(row)),
    lineAt(row).slice(typed.get(row) ?? Infinity),
  ]);
}

function draw(lines) {
  const escape = (text) => text.replace(/[<&]/g, (each) => `&#${each.charCodeAt(0)};`);
  const rows = lines.map(
    ([shown, typed], row) =>
      `<text x="${MARGIN}" y="${MARGIN + 15 + row * ROW_HEIGHT}" xml:space="preserve">${escape(shown)}<tspan fill="#ff9a62">${escape(typed)}</tspan></text>`,
  );
  const height = 2 * MARGIN + lines.length * ROW_HEIGHT;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15" fill="#e4e2de">
<rect width="100%" height="100%" rx="10" fill="#101116"/>
${rows.join("\n")}
</svg>
`;
}

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-picture-"));
try {
  const [, program] = /^```ts name=hi\.ts\n([^]*?)^```/m.exec(
    fs.readFileSync(fromRoot("README.md"), "utf8"),
  );
  fs.writeFileSync(path.join(cwd, "hi.ts"), program);
  fs.symlinkSync(fromRoot("dist/cli.js"), path.join(cwd, "printbang"));
  process.stdout.write(draw(await session(cwd)));
} finally {
  fs.rmSync(cwd, { recursive: true });
}
