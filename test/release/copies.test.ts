import path from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { folder, readFile } from "../support/folder.js";
import { must } from "../support/install.js";
import { MODES, outline, slowReader } from "../support/modes.js";
import { run, shell, success } from "../support/process.js";
import { bundle } from "../support/bundle.js";
import { compile, program } from "../support/program.js";
import { atTerminal, inShell, KEYS } from "../support/terminal.js";
import { checkoutOf, cliOf, FIRST_RELEASE, WITH_RECORDS, RELEASES } from "./releases.js";

const LIBRARY = `
  export { capture, ParseError, stdin, stdout } from "printbang";
  export const say = (text: unknown) => print!("{text}");
  export const warn = (text: unknown) => eprint!("{text}");
  export const line = () => input!();
  export const number = () => read!<number>();`;

const QUESTIONS = `
  import { ask } from "printbang";
  export const age = () => input!<number>("Age: ");
  export const token = () => ask!("Token: ", { hidden: true });`;

const RECORDS = `
  import { parseLines, type Split } from "printbang";
  export const trips = () => parseLines!<Split<{ to: string; km: number }, ",">>();`;

/** A library that a release built with `--standalone` lives in one process with today's runtime. */
function testCopies(commit: string) {
  const isFirstRelease = commit === FIRST_RELEASE;
  const hasRecords = WITH_RECORDS.includes(commit);
  let library: string;

  async function bundledByRelease(source: string) {
    const cwd = folder({ "src/library.ts": source });
    const args = ["build", "src", "--out-dir", "out", "--standalone"];
    await must(cliOf(checkoutOf(commit), ...args), { cwd });
    const entryPoints = [path.join(cwd, "out/library.ts")];
    const options = { bundle: true, platform: "node", format: "esm", write: false } as const;
    return buildSync({ entryPoints, ...options }).outputFiles[0].text;
  }

  beforeAll(async () => {
    const source = LIBRARY + (isFirstRelease ? "" : QUESTIONS) + (hasRecords ? RECORDS : "");
    library = await bundledByRelease(source);
  });

  test.runIf(hasRecords)(
    "a copy that only prints, and loads first, prints above today's question",
    async () => {
      const command = program(
        `const old = await import("./old.mjs");
       const app = await import("./app.mjs");
       process.on("SIGUSR2", () => old.say("tick"));
       old.say(await app.name());`,
        {
          "old.mjs": await bundledByRelease(
            'export const say = (text: string) => println!("{text}");',
          ),
          "app.mjs": compile(
            'import { ask } from "printbang"; export const name = () => ask!("Name: ");',
          ),
        },
      );
      const terminal = atTerminal(command);
      await terminal.answer("Name: ", "Ad");
      await terminal.shows("Ad");
      terminal.child.kill("SIGUSR2");
      await terminal.showsOnly("tick\nName: Ad");
      terminal.type("a\r");
      expect((await terminal.done).screen).toBe("tick\nName: Ada\nAda\n");
    },
  );

  describe.each(["the release", "the bundle"])(
    "beside a bundle that only prints, when %s loads first",
    (first) => {
      /** `source` has the bundle as `light`. It may go on to load today's whole runtime as `app`. */
      function beside(source: string, before = "") {
        return program(
          `${first === "the release" ? 'await import("./old.mjs");' : ""}
         const light = await import("./light.mjs");
         ${before}
         const old = await import("./old.mjs");
         ${source}`,
          {
            "old.mjs": library,
            "light.mjs": bundle('export const say = (text: unknown) => print!("{text}");'),
            "app.mjs": compile('export const year = () => input!<number>("Year: ");'),
          },
        );
      }

      test("the release reads a pipe, and output has one order", async () => {
        const command = beside(
          "light.say(1); old.say(old.line()); light.say(old.number()); old.say(4);",
        );
        const env = { PRINTBANG_BUFFERING: "block" };
        expect(await run(command, { input: "2\n3", env })).toEqual(success("1234"));
      });

      describe.skipIf(isFirstRelease)("at a terminal", () => {
        test("the release has its line editor, and a runtime that reads can take over", async () => {
          const command = beside(
            `const age = old.age();
           const { year } = await import("./app.mjs");
           light.say([age, year(), old.age()].join() + "\\n");`,
            'light.say("Your ");',
          );
          const terminal = atTerminal(inShell(command));
          await terminal.answer("Your Age: ", "x\r");
          await terminal.answer('"x"\nYour Age: ', `2${KEYS.left}4\r`);
          await terminal.answer("Year: ", `9${KEYS.home}1\r`);
          await terminal.answer("19\nAge: ", `${KEYS.up}0\r`);
          expect((await terminal.done).screen).toMatch(
            /^Your Age: x\n.*"x"\nYour Age: 42\nYear: 19\nAge: 190\n42,19,190\n\[0, same\]\n$/,
          );
        });

        test.each(['"$@"', '"$@" | cat'])("its hidden ask! stays hidden in %s", async (script) => {
          const command = beside('light.say(((await old.token()) === "s3cret") + "\\n");');
          const terminal = atTerminal(inShell(command, script));
          await terminal.answer("Token: ", `s3crex${KEYS.backspace}t\r`);
          const { screen, raw } = await terminal.done;
          expect(screen).toMatch(/^Token: .*\ntrue\n\[0, same\]\n$/);
          expect(raw).not.toContain("s3c");
        });
      });
    },
  );

  describe.each(["the release", "today's runtime"])("when %s loads first", (first) => {
    function beside(source: string, before = "") {
      const opening = first === "the release" ? "./old.mjs" : "printbang";
      return program(
        `await import("${opening}");
         const old = await import("./old.mjs");
         ${before}
         await import("./app.mjs");`,
        { "old.mjs": library, "app.mjs": compile(`import * as old from "./old.mjs"; ${source}`) },
      );
    }

    test("a reader that the release made goes on, with today's methods", async () => {
      const command = beside(`
        import { stdin } from "printbang";
        const lines = old.stdin.lines();
        for (let count = 0; count < 20; count++) lines.next();
        stdin.setReadAhead(false);
        println!("{:?} {} {}", stdin.paragraphs().next().value, lines.next().value, old.line());`);
      const input = Buffer.from(`\ufeff${"x\n".repeat(20)}a\né\n\nc\nd\n`, "utf16le");
      expect(await run(command, { input })).toEqual(success('["a", "é"] c d\n'));
    });

    test.each(["process.exit()", 'old.line(); process.kill(process.pid, "SIGKILL")'])(
      "a file from openWriter is flushed by %s",
      async (ending) => {
        const cwd = folder({});
        const source = `import { openWriter } from "printbang"; openWriter("a").write("kept"); ${ending};`;
        await run(beside(source), { cwd, input: "\n" });
        expect(readFile(cwd, "a")).toBe("kept");
      },
    );

    // The first release refuses a mode that it does not know.
    const hasTimedMode = !isFirstRelease || first !== "the release";

    test.each(MODES.filter((mode) => mode !== "timed" || hasTimedMode))(
      "output has one order in %s mode",
      async (mode) => {
        const command = beside(`
        import { stdout } from "printbang";
        print!("{:02x}", 1); old.say(2); eprint!("3"); old.say(4); console.log(5); old.warn(6);
        const theirs = old.stdout.lock();
        theirs.write("7"); print!("{:>2}", 8);
        theirs.unlock();
        const ours = stdout.lock();
        write!(ours, "{:.1}", 9); old.say("a"); ours.write("b");
        ours.unlock();
        old.stdout.setBuffering("line");
        print!(" {}", stdout.buffering);
        process.exit();`);
        const result = await shell('"$@" 2>&1', command, { env: { PRINTBANG_BUFFERING: mode } });
        expect(result).toEqual(success("012345\n67 89.0ab line"));
      },
    );

    test.each(["", "old.line();"])("input has one buffer, after %j", async (before) => {
      const command = beside(
        `const lines = old.stdin.lines();
         print!("{:?}", [lines.next().value, read!<number>(), old.number(), input!(), old.line()]);
         print!(" {}", lines.next().value);
         try { input!<number>(); } catch (error) {
           print!(" {} {}", error instanceof old.ParseError, error.line);
         }`,
        before,
      );
      const input = `${before && "first\n"}a\n1 2 b\nc\nd\ne\n`;
      const expected = `["a", 1, 2, "b", "c"] d true ${before ? 6 : 5}`;
      expect(await run(command, { input })).toEqual(success(expected));
    });

    test("newer reads go on where the release left off", async () => {
      const command = beside(
        `import { ask, stdin } from "printbang";
         print!("{:?}", [read!<Int[]>(2), await ask!(""), old.line(), stdin.text()]);`,
        "old.number();",
      );
      const result = await run(command, { input: "0 1 2\na\nb\nc\n" });
      expect(result).toEqual(success('[[1, 2], "a", "b", "c\\n"]'));
    });

    test.runIf(hasRecords)("each one's parseLines! takes turns at one input", async () => {
      const command = beside(`
        import { ParseError, parseLines } from "printbang";
        const [theirs, ours] = [old.trips(), parseLines!<[string, Int]>("{}: {}")];
        print!("{:?}", [theirs.next().value, ours.next().value, theirs.next().value]);
        try { theirs.next(); } catch (error) {
          print!(" {} {}", error instanceof ParseError, error.line);
        }
        print!(" {:?}", [...ours]);`);
      const result = await run(command, { input: "Oslo,4\nRome: 9\n\nLima,7\nBern,x\nGraz: 2\n" });
      const values = '[{ to: "Oslo", km: 4 }, ["Rome", 9], { to: "Lima", km: 7 }]';
      expect(result).toEqual(success(`${values} true 5 [["Graz", 2]]`));
    });

    test("each one's capture holds the other's macros", async () => {
      const command = beside(`
        import { capture } from "printbang";
        const both = () => { old.say(old.line()); print!("{:>2}", input!<number>()); };
        for (const each of [capture, old.capture]) print!("[{}]", each(both, { stdin: "a\\n1" }).stdout);`);
      expect(await run(command)).toEqual(success("[a 1][a 1]"));
    });

    describe.skipIf(isFirstRelease)("at a terminal", () => {
      test("the release's input! has the line editor, and asks again", async () => {
        const command = beside('println!("{:?}", [old.age(), input!<number>("Year: ")]);');
        const terminal = atTerminal(inShell(command));
        await terminal.listens();
        await terminal.answer("Age: ", "x\r");
        await terminal.answer('"x"\nAge: ', `2${KEYS.left}4\r`);
        await terminal.answer("Year: ", `9${KEYS.home}1\r`);
        expect((await terminal.done).screen).toMatch(
          /^Age: x\n.*expected a number.*"x"\nAge: 42\nYear: 19\n\[42, 19\]\n\[0, same\]\n$/,
        );
      });

      test.each([
        ["a terminal", '"$@"'],
        ["a pipe", '"$@" | cat'],
      ])("the release's hidden ask! stays hidden when stdout is %s", async (_, script) => {
        const command = beside(`
          import { ask } from "printbang";
          const token = await old.token();
          const name = await ask!("Name: ");
          println!("{} {name}", token === "s3cret");`);
        const terminal = atTerminal(inShell(command, script));
        await terminal.answer("Token: ", `s3crex${KEYS.backspace}t\r`);
        // The up arrow would recall the token, had it reached the history.
        await terminal.answer("Name: ", `${KEYS.up}Ada\r`);
        const { screen, raw } = await terminal.done;
        expect(screen).toMatch(/^Token: .*\nName: Ada\ntrue Ada\n\[0, same\]\n$/);
        expect(raw).not.toContain("s3c");
      });
    });

    test("today's setEncoding takes over the input that the release has read ahead", async () => {
      const command = beside(`import { stdin } from "printbang";
        old.say(old.line()); stdin.setEncoding("latin1"); old.say(input!()); old.say(old.line());`);
      expect(await run(command, { input: Buffer.from("a\n\xe9\n\xe8\n", "latin1") })).toEqual(
        success("aéè"),
      );
    });

    test("a thread that has only one of them keeps out the other", async () => {
      const lines = (say) => `for (let i = 0; i < 5; i++) ${say}.repeat(100000) + "\\n");`;
      const command = beside(`
        import { Worker } from "node:worker_threads";
        for (const code of ${JSON.stringify([
          `const { say } = await import(workerData.old); ${lines('say("a"')}`,
          `const { stdout } = await import(workerData.today); ${lines('stdout.write("b"')}`,
        ])}) {
          const workerData = { old: import.meta.resolve("./old.mjs"), today: import.meta.resolve("printbang") };
          const head = 'import { workerData } from "node:worker_threads";';
          new Worker(new URL("data:text/javascript," + encodeURIComponent(head + code)), { workerData });
        }
        ${lines('print!("{}", "m"')}`);
      const { stdout } = await shell(`"$@" | ${slowReader(1)}`, command);
      const expected = [..."abm"].flatMap((letter) => Array(5).fill(`${letter} × 100000`));
      expect(outline(stdout).sort()).toEqual(["", ...expected]);
    });
  });
}

describe.each(RELEASES)("the runtime of release %s", (commit) => testCopies(commit));
