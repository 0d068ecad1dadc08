import { expect, test } from "vitest";
import { shell, success } from "../../support/process.js";
import { program } from "../../support/program.js";

function toFullDisk(source, mode = "immediate") {
  const command = program(`import { FdWriter, stdout } from "printbang"; ${source}`);
  return shell('"$@" > /dev/full', command, { env: { PRINTBANG_BUFFERING: mode } });
}

test.each([
  ['writeln!(stdout, "a");'],
  ['writeln!(stdout, "a");', "block"],
  ['for (let i = 0; i < 1e5; i++) writeln!(stdout, "{i}");', "block"],
  ['write!(new FdWriter(1), "a"); process.exit(0);'],
  ['[1, 2].forEach((n) => writeln!(stdout, "{n}"));'],
  ['process.pid > 0 && writeln!(stdout, "a");'],
  ['writeln!(stdout, "a") satisfies unknown;'],
  ['<unknown>(writeln!(stdout, "a")! as object);'],
  ['process.on("exit", () => { writeln!(stdout, "a"); });'],
  ['writeln!(stdout, "a"); println!("b");'],
])("the exit reports once the loss in %s", async (source, mode = undefined) => {
  const { stderr, status } = await toFullDisk(source, mode);
  expect([stderr.match(/cannot write to stdout: no space/g)?.length, status]).toEqual([1, 1]);
});

test("a dropped failure does not stop the program, nor replace its status", async () => {
  const result = await toFullDisk('writeln!(stdout, "a"); eprintln!("on"); process.exitCode = 3;');
  expect(result).toMatchObject({ stderr: expect.stringMatching(/^on\nIoError: /), status: 3 });
});

test.each([
  'void writeln!(stdout, "a");',
  'void (writeln!(stdout, "a") as unknown);',
  'const result = writeln!(stdout, "a");',
  'const say = () => writeln!(stdout, "a"); if (say().ok) process.exit(2);',
])("the program has chosen in %s", async (source) => {
  expect(await toFullDisk(source)).toEqual(success());
});
