// `parseCsv!` in real processes: on files, on pipes that stay open, and at a terminal.
import { expect, test } from "vitest";
import { folder } from "../../support/folder.js";
import { run, shell, start, success } from "../../support/process.js";
import { program } from "../../support/program.js";
import { atTerminal, inShell } from "../../support/terminal.js";

const reporter = () =>
  program(`import { openReader, parseCsv, println, type Day } from "printbang";
    const file = openReader(process.argv[2] ?? "-");
    for (const row of parseCsv!<{ date: Day; amount: number }>(file)) println!("{row.date} {row.amount:.2}");`);

test("a day prints as it was read, west of Greenwich too, from UTF-16", async () => {
  const input = Buffer.from("\ufeffDate\tAmount\r\n01.03.2024\t1.250,5\r\n", "utf16le");
  expect(await run(reporter(), { input, env: { TZ: "America/New_York" } })).toEqual(
    success("2024-03-01 1250.50\n"),
  );
});

test("an uncaught error names the file, the line, the column and the cell, and then its hint", async () => {
  const cwd = folder({ "bank.csv": "Title\nDate,Amount\n03/01/2024,5\n" });
  const { stderr, status } = await run([...reporter(), "bank.csv"], { cwd });
  expect(stderr).toMatch(
    /^ParseError: bank.csv, line 3: column "Date": .*"03\/01\/2024".*\n *hint: .*locale/,
  );
  expect(status).toBe(1);
});

test("a row is given as soon as it is settled, while the pipe stays open", async () => {
  const { child, seen, done } = start(reporter());
  child.stdin.write("date;amount\n2024-03-01;5\n");
  await expect.poll(() => seen.stdout, { timeout: 30_000 }).toBe("2024-03-01 5.00\n");
  child.stdin.write("2024-03-02;1.250\n2024-03-03;0,5\n");
  await expect.poll(() => seen.stdout, { timeout: 30_000 }).toContain("1250.00\n2024-03-03 0.50\n");
  child.stdin.end();
  expect((await done).status).toBe(0);
});

test("an open quote in an endless stream is refused at the row limit, in bounded memory", async () => {
  const pipeline = `(printf 'date,amount\\n2024-03-01,"5\\n'; yes abc) | "$@"`;
  const env = { NODE_OPTIONS: "--max-old-space-size=160" };
  const { stderr } = await shell(pipeline, reporter(), { env });
  expect(stderr).toContain(
    'line 2: column 2: the quote before "5" does not close within the limit of 64 MiB',
  );
});

test("a terminal is never looked ahead in, and is asked again for a bad row", async () => {
  const terminal = atTerminal(inShell(reporter()));
  await terminal.listens();
  await terminal.answer("", "date;amount\r");
  await terminal.answer("date;amount", "2024-03-01;1,250\r");
  await terminal.answer("1250 or 1.250", "2024-03-01;1,25\r");
  await terminal.answer("2024-03-01 1.25", "\x04");
  expect((await terminal.done).screen).not.toContain("ParseError");
});
