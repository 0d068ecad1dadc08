// Prints a picture for the documents: a page's program, really run at a terminal. Build first.
// node scripts/picture.js NAME > docs/NAME.svg
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";

const DOWN = "\x1b[B";
/** Each step has how the screen's text must end, and the keys that are then typed. */
const PICTURES = {
  terminal: {
    page: "README.md",
    program: "hi.ts",
    steps: [
      [/\$ $/, "printbang run hi.ts\r"],
      [/Name: $/, "Ada\r"],
      [/Age: $/, "thirty-six\r"],
      [/six[^]*Age: $/, "36\r"],
      [/37\.\n\$ $/, "printf 'Alan\\n41\\n' | printbang run hi.ts\r"],
    ],
    end: /42\.(?=\n\$ $)/,
  },
  menu: {
    page: "docs/ask.md",
    program: "menus.mts",
    steps: [
      [/\$ $/, "printbang run menus.mts\r"],
      [/yarn\n +↑↓.*$/, "pnpm\r"],
      [/HTTP\n +↑↓.*$/, "\r"],
      [/vitest\n +↑↓.*$/, ` ${DOWN}${DOWN} `],
    ],
    end: /\[x\] 3\) vitest\n +↑↓.*$/,
  },
};
const [COLUMNS, ROW_HEIGHT, MARGIN, WIDTH] = [60, 22, 20, 560];
const COLOURS = { typed: "#ff9a62", coloured: "#5fd7d7", faint: "#8d8c8a" };

const fromRoot = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));

/** Returns the screen's rows, each as cells of a character and its colour. */
async function session(cwd, { steps, end }) {
  const PATH = `${cwd}:${process.env.PATH}`;
  const env = { ...process.env, PS1: "$ ", ENV: "", TERM: "xterm", NO_COLOR: "", PATH };
  const shell = pty.spawn("sh", [], { cwd, env, cols: COLUMNS });
  const terminal = new xterm.Terminal({ cols: COLUMNS, allowProposedApi: true });
  shell.onData((text) => terminal.write(text));
  const { active } = terminal.buffer;
  const lines = () => Array.from({ length: active.cursorY + 1 }, (_, row) => active.getLine(row));
  /** Waits for `pattern`, and returns the number of rows up to its end. */
  async function shows(pattern) {
    for (let tries = 0; tries < 3000; tries++) {
      const text = lines()
        .map((line) => line.translateToString(true))
        .join("\n");
      const match = pattern.exec(text);
      if (match) return text.slice(0, match.index + match[0].length).split("\n").length;
      await setTimeout(20);
    }
    throw new Error(`${pattern} did not show`);
  }
  /** For each row that was typed on, the column where that began. */
  const typedFrom = new Map();
  for (const [pattern, keys] of steps) {
    await shows(pattern);
    const isAtEnd = lines().at(-1).translateToString(true, active.cursorX) === "";
    if (isAtEnd) typedFrom.set(active.cursorY, active.cursorX);
    shell.write(keys);
  }
  const count = await shows(end);
  const rows = lines()
    .slice(0, count)
    .map((line, row) =>
      [...line.translateToString(true)].map((character, column) => {
        const cell = line.getCell(column);
        if (column >= typedFrom.get(row)) return [character, COLOURS.typed];
        if (cell.isDim()) return [character, COLOURS.faint];
        return [character, cell.isFgDefault() ? undefined : COLOURS.coloured];
      }),
    );
  shell.kill();
  return rows;
}

function spans(cells) {
  const runs = [];
  for (const [character, colour] of cells) {
    if (runs.length === 0 || runs.at(-1).colour !== colour) runs.push({ colour, text: "" });
    runs.at(-1).text += character.replace(/[<&]/, (each) => `&#${each.charCodeAt(0)};`);
  }
  return runs.map(({ colour, text }) =>
    colour ? `<tspan fill="${colour}">${text}</tspan>` : text,
  );
}

function draw(lines) {
  const rows = lines.map(
    (cells, row) =>
      `<text x="${MARGIN}" y="${MARGIN + 15 + row * ROW_HEIGHT}" xml:space="preserve">${spans(cells).join("")}</text>`,
  );
  const height = 2 * MARGIN + lines.length * ROW_HEIGHT;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15" fill="#e4e2de">
<rect width="100%" height="100%" rx="10" fill="#101116"/>
${rows.join("\n")}
</svg>
`;
}

const picture = PICTURES[process.argv[2]];
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-picture-"));
try {
  const page = fs.readFileSync(fromRoot(picture.page), "utf8");
  const [, listing] = page.split(`\`\`\`ts name=${picture.program}\n`);
  fs.writeFileSync(path.join(cwd, picture.program), listing.slice(0, listing.indexOf("```")));
  fs.symlinkSync(fromRoot("dist/cli.js"), path.join(cwd, "printbang"));
  process.stdout.write(draw(await session(cwd, picture)));
} finally {
  fs.rmSync(cwd, { recursive: true });
}
