// The row that takes an answer shows the prompt of the read that will get it.
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { folder } from "../../support/folder.js";
import { MODES } from "../../support/modes.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

const ORA = `import ora from ${JSON.stringify(import.meta.resolve("ora"))};`;
const paste = (text) => `\x1b[200~${text}\x1b[201~`;

/** In the program, `await signal(name)` and `waitFor(name)` go on once the test calls `send(name)`. */
function begin(source, options = {}, script = undefined) {
  const cwd = folder();
  const command = program(`import { ask } from "printbang";
    import { existsSync } from "node:fs";
    const waitFor = (name) => { while (!existsSync(name)); };
    const signal = async (name) => {
      while (!existsSync(name)) await new Promise((resolve) => setTimeout(resolve, 5));
    };
    ${source}`);
  const terminal = atTerminal(script ? inShell(command, script) : command, { cwd, ...options });
  return { ...terminal, send: (name) => fs.writeFileSync(`${cwd}/${name}`, "") };
}

describe("a read owns its prompt", () => {
  test.each(MODES)("when left-over text is refused, in %s mode", async (mode) => {
    const terminal = begin(
      'print!("Count: "); read!<number>(); println!("{}", input!<boolean>("Delete? "));',
      { env: { PRINTBANG_BUFFERING: mode } },
    );
    await terminal.answer("Count: ", "3 apples\r");
    await terminal.answer('"apples"\nDelete? ', "n\r");
    expect((await terminal.done).screen).toMatch(
      /^Count: 3 apples\nDelete\? apples\nexpected a boolean.*\nDelete\? n\nfalse\n$/,
    );
  });

  test.each([{}, { TERM: "dumb" }])(
    "when it was printed before the macro, with %j",
    async (env) => {
      const source = 'for (const name of "abc") { print!("{name}: "); read!<Int>(); }';
      const terminal = begin(source, { env });
      await terminal.answer("a: ", "1 x\r");
      await terminal.answer('"x"\nb: ', "2\r");
      await terminal.answer("c: ", "3\r");
      expect((await terminal.done).screen).toBe(
        'a: 1 x\nb: \nexpected a whole number, got "x"\nb: 2\nc: 3\n',
      );
    },
  );

  test("a prompt has a row of its own after one that left-over text has answered", async () => {
    const terminal = begin('for (const name of "abc") { print!("{name}: "); read!<Int>(); }');
    await terminal.answer("a: ", "1 2\r");
    await terminal.answer("\nc: ", "\r");
    await terminal.answer("\nc: ", "3\r");
    expect((await terminal.done).screen).toBe("a: 1 2\nb: \nc: \nc: 3\n");
  });

  test("a prompt has a row of its own after one whose answer was typed ahead", async () => {
    const terminal = begin(`println!("busy"); waitFor("go");
      for (const name of "ab") { print!("{name}: "); read!<Int>(); }`);
    await terminal.answer("busy\n", "1\r");
    await terminal.shows("1\n");
    terminal.send("go");
    await terminal.answer("b: ", "2\r");
    expect((await terminal.done).screen).toMatch(/^busy\n1\na: *\nb: 2\n$/);
  });

  test("results that are printed between tokens stay on their row", async () => {
    const terminal = begin(`println!("go");
      for (let i = 0; i < 3; i++) print!("{} ", 2 * read!<Int>());`);
    await terminal.answer("go\n", "1 2 3\r");
    expect((await terminal.done).screen).toBe("go\n1 2 3\n2 4 6 ");
  });

  test("a read can interrupt a waiting question, which then comes back", async () => {
    const terminal = begin(`signal("go").then(() => println!("={}=", input!("Other: ")));
      println!("={}=", await ask!("Name: "));`);
    await terminal.answer("Name: ", "Ad");
    await terminal.shows("Ad");
    terminal.send("go");
    await vi.waitFor(() => expect(terminal.screen()).toBe("Other: "), 10_000);
    terminal.type("b\r");
    await terminal.answer("Name: Ad", "a\r");
    expect((await terminal.done).screen).toBe("Other: b\n=b=\nName: Ada\n=Ada=\n");
  });
});

describe.each([{}, { TERM: "dumb" }])("typing ahead of ask!, with %j", (env) => {
  async function typeEarly(keys) {
    const terminal = begin(
      `println!("busy"); waitFor("go");
       println!("={}=", await ask!<boolean>("Overwrite? ", { default: true }));`,
      { env },
    );
    await terminal.answer("busy\n", keys);
    await terminal.shows(keys.replaceAll("\r", "\n"));
    terminal.send("go");
    return terminal;
  }

  test("a blank line does not answer", async () => {
    const terminal = await typeEarly("\r\r \r");
    await terminal.answer("Overwrite? ", "n\r");
    expect((await terminal.done).screen).toMatch(/no?\n=false=\n$/);
  });

  test("a line that is not blank answers the question", async () => {
    expect((await (await typeEarly("\r\rn\r")).done).screen).toMatch(/=false=\n$/);
  });
});

test("a second Enter in one burst answers neither the next question nor a retry", async () => {
  const terminal = begin(`const options = { default: 0 };
    println!("{:?}", [await ask!<Int>("a: ", options), await ask!<Int>("b: ", options)]);`);
  await terminal.answer("a: ", "x\r\r");
  await terminal.shows("✗");
  terminal.type(`1\r${KEYS.left}\r`);
  await terminal.showsAnywhere("b: ");
  terminal.type("2\r");
  expect((await terminal.done).screen).toMatch(/\[1, 2\]\n$/);
});

test("a blank line in the middle of a paste is an answer", async () => {
  const terminal = begin(`const options = { default: 0 };
    println!("{:?}", [input!("a: "), await ask!<Int>("b: ", options), await ask!<Int>("c: ")]);`);
  await terminal.answer("a: ", "1\r\r3\r");
  expect((await terminal.done).screen).toMatch(/\["1", 0, 3\]\n$/);
});

describe("what is printed while ask! waits", () => {
  async function whileTyping(print, prompt, options = {}, script = undefined) {
    const terminal = begin(
      `signal("go").then(() => { ${print}; });
       println!("={}=", await ask!(${JSON.stringify(prompt)}));`,
      options,
      script,
    );
    await terminal.answer(prompt, "Aa");
    await terminal.shows("Aa");
    terminal.send("go");
    await vi.waitFor(() => expect(terminal.screen()).toMatch(/done\n[^]*Aa$/), 10_000);
    terminal.type(`${KEYS.left}d\r`);
    return (await terminal.done).screen;
  }

  test.each([
    ['console.log("done")', ""],
    ['console.error("done")', ""],
    ['print!("do"); println!("ne"); print!("rest")', "rest"],
    ['process.stdout.write("x"); eprintln!("done")', "x"],
  ])("by %s goes above it", async (print, rest) => {
    expect(await whileTyping(print, "Name: ")).toBe(`done\nName: Ada\n${rest}=Ada=\n`);
  });

  test.each(MODES)("goes above all its rows, in %s mode", async (mode) => {
    const print = 'println!("done"); for (const end = Date.now() + 150; Date.now() < end; );';
    const prompt = "Tell me who you are.\nYour full name: ";
    const options = { cols: 12, env: { PRINTBANG_BUFFERING: mode } };
    expect(await whileTyping(print, prompt, options)).toBe(`done\n${prompt}Ada\n=Ada=\n`);
  });

  test("is followed by the prompt again where the terminal edits", async () => {
    const terminal = begin('signal("go").then(() => println!("done")); await ask!("Name: ");', {
      env: { TERM: "dumb" },
    });
    await terminal.shows("Name: ");
    terminal.send("go");
    await terminal.answer("done\nName: ", "a\r");
    expect((await terminal.done).screen).toBe("Name: \ndone\nName: a\n");
  });

  test("is written at exit, also if its line is unfinished", async () => {
    const terminal = begin(
      'setTimeout(() => { print!("bye"); process.exit(); }, 50); await ask!("Name: ");',
      {},
      '"$@"',
    );
    expect((await terminal.done).screen).toBe("Name: \nbye[0, same]\n");
  });
});

test("ask! starts a row of its own, unless the text before it is all its prompt", async () => {
  const terminal = begin('print!("Working..."); await ask!("a: "); print!("b: "); await ask!();');
  await terminal.answer("a: ", "1\r");
  await terminal.shows("b: ").then(terminal.listens);
  terminal.type("2\r");
  expect((await terminal.done).screen).toBe("Working...\na: 1\nb: 2\n");
});

describe.skipIf(ON_BUN || ON_DENO)("a spinner", () => {
  test.each([
    ["runs all along", "start(); await pause();", "await ask!", "spinner.succeed();"],
    ["runs before input!", "start(); await pause();", "input!", "spinner.succeed();"],
    ["starts meanwhile", "setTimeout(start);", "await ask!", "spinner.succeed();"],
  ])("a spinner that %s pauses during the read", async (_, before, macro, after) => {
    const terminal = begin(
      `${ORA} const spinner = ora("Loading"), start = () => spinner.start();
       const pause = () => new Promise((resolve) => setTimeout(resolve, 200));
       ${before} const name = ${macro}("Name: "); await pause(); ${after} println!("={name}=");`,
      {},
      '"$@"',
    );
    await terminal.shows("Name: ");
    for (const key of "Ada") terminal.type(await setTimeout(100, key));
    await terminal.shows("Ada");
    expect(terminal.screen()).toBe("Name: Ada");
    terminal.type("\r");
    expect((await terminal.done).screen).toBe("Name: Ada\n✔ Loading\n=Ada=\n[0, same]\n");
  });

  test("does not erase a question that Ctrl-D has ended", async () => {
    const terminal = begin(`${ORA} ora("Loading").start(); await ask!("Name: ");`);
    await terminal.answer("Name: ", "\x04");
    expect((await terminal.done).screen).toMatch(/^Name: \n+EndOfInputError/);
  });

  test("that stops during a hidden question does not turn the echo on", async () => {
    const terminal = begin(
      `${ORA} const spinner = ora("Loading").start();
       signal("go").then(() => spinner.succeed());
       println!("{}", (await ask!("Key: ", { hidden: true })).length);`,
      {},
      '"$@"',
    );
    await terminal.answer("Key: ", "hunter");
    terminal.send("go");
    await vi.waitFor(() => expect(terminal.screen()).toBe("✔ Loading\nKey: "), 10_000);
    terminal.type("2x\r");
    expect((await terminal.done).screen).toBe("✔ Loading\nKey: \n8\n[0, same]\n");
  });
});

describe("a hidden question", () => {
  test.each(['await signal("go")', 'waitFor("go")'])(
    "keeps the echo off while its check does %s",
    async (wait) => {
      const terminal = begin(
        `const check = async (text) => { println!("checking"); ${wait}; return text === "second"; };
         await ask!("Key: ", { hidden: true, check });`,
        {},
        '"$@"',
      );
      await terminal.answer("Key: ", "first\r");
      await terminal.showsAnywhere("checking\n");
      terminal.type("second\r");
      await setTimeout(100);
      terminal.send("go");
      const { raw, screen } = await terminal.done;
      expect(raw).not.toMatch(/first|second/);
      expect(screen).toBe("checking\nchecking\nKey: \n[0, same]\n");
    },
  );

  test("is stopped by Ctrl-C during its check", async () => {
    const terminal = begin(
      'await ask!("Key: ", { hidden: true, check: () => (println!("checking"), signal("never")) });',
      {},
      '"$@"',
    );
    await terminal.answer("Key: ", "a\r");
    await terminal.showsAnywhere("checking\n");
    terminal.type("\x03");
    expect((await terminal.done).screen).toMatch(/\[130, same\]\n$/);
  });

  test("refuses a paste of several lines whole, and takes one of one line", async () => {
    const terminal = begin(
      'println!("{:?}", [(await ask!("Key: ", { hidden: true })).length, await ask!("Next: ")]);',
    );
    await terminal.shows("Key: ");
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(true);
    for (const part of paste("first\r\nsecond\r").split(/(?=~|\n)/))
      terminal.type(await setTimeout(40, part));
    await terminal.shows("one line");
    terminal.type(paste("third\r"));
    await terminal.answer("Next: ", "b\r");
    const { raw, screen } = await terminal.done;
    expect(raw).not.toMatch(/first|second|third/);
    expect(screen).toBe('Key: \nNext: b\n[5, "b"]\n');
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(false);
  });

  test("takes the lines of a script in order", async () => {
    const terminal = begin(
      'println!("{:?}", [await ask!("Key: ", { hidden: true }), input!("Next: ")]);',
    );
    await terminal.answer("Key: ", "a\nb\n");
    expect((await terminal.done).screen).toBe('Key: \nNext: b\n["a", "b"]\n');
  });
});

test("an answer that wraps is drawn the same through tee", async () => {
  const terminal = begin(
    'println!("={}=", input!("Your name: "));',
    { cols: 20 },
    '"$@" | tee out',
  );
  // A prompt goes into a pipe before raw mode starts, and the terminal would echo keys until then.
  await terminal.listens();
  await terminal.answer("Your name: ", "bcdefghijklmnop");
  await terminal.shows("nop");
  terminal.type(`${KEYS.home}a\r`);
  expect((await terminal.done).screen).toBe(
    "Your name: abcdefghijklmnop\n=abcdefghijklmnop=\n[0, same]\n",
  );
});

test.each(["input!", "await ask!"])("the error of Ctrl-D at %s has its own row", async (macro) => {
  const terminal = begin(`${macro}("Name: ");`);
  await terminal.answer("Name: ", "\x04");
  expect((await terminal.done).screen).toMatch(
    /^Name: \nEndOfInputError: .*\n +at .*main\.mjs.*\n$/,
  );
});

test("for random reads, answers and output, each answer's row starts with its prompt", async () => {
  const step = fc.record({
    macro: fc.constantFrom("input", "read", "ask", "hidden"),
    /** Wrong answers, given before the right one. */
    mistakes: fc.nat(2),
    /** How the right answer comes: after its prompt, or along with the answer before it. */
    arrives: fc.constantFrom("in turn", "in turn", "on the next line", "on the same line"),
    output: fc.array(fc.constantFrom("log", "error", "pieces", "spinner"), { maxLength: 3 }),
  });
  const steps = fc.sample(step, { seed: 23818, numRuns: 80 });
  const terminal = begin(
    `const background = {
       log: (text) => console.log(text),
       error: (text) => eprintln!("{text}"),
       pieces: (text) => [...text, "\\n"].forEach((piece) => print!("{piece}")),
       spinner: (text) => process.stderr.write("\\r\\x1b[K-\\r\\x1b[K+\\r\\x1b[K" + text + "\\n"),
     };
     for (const [n, { macro, output }] of ${JSON.stringify(steps)}.entries()) {
       let value;
       if (macro === "input") value = input!<Int>("Q{n}: ");
       else if (macro === "read") { print!("Q{n}: "); value = read!<Int>(); }
       else {
         const asked = ask!<Int>("Q{n}: ", { hidden: macro === "hidden" });
         for (const [i, kind] of output.entries()) background[kind](\`line \${n}.\${i}\`);
         value = await asked;
       }
       if (value !== n) throw new Error(\`read \${n} got \${value}\`);
     }
     input!("End: ");`,
    { cols: 30 },
  );
  /** Waits until the cursor's row holds only this read's prompt. */
  const prompted = (name, rest = "") =>
    vi.waitFor(() => expect(`\n${terminal.screen()}`).toMatch(RegExp(`\n${name}: ${rest}$`)), {
      timeout: 20_000,
      interval: 2,
    });
  for (let n = 0; n < steps.length;) {
    await prompted(`Q${n}`);
    await terminal.listens();
    for (let mistake = 0; mistake < steps[n].mistakes; mistake++) {
      const reasons = () => terminal.screen().split(/expected|not accepted/).length;
      const before = reasons();
      terminal.type(`x${mistake}\r`);
      if (["ask", "hidden"].includes(steps[n].macro)) {
        await prompted(`Q${n}`, `${steps[n].macro === "ask" ? `x${mistake}` : ""}\n✗[^]*`);
        continue;
      }
      await vi.waitFor(() => expect(reasons()).toBe(before + 1), { timeout: 20_000, interval: 2 });
      await prompted(`Q${n}`);
    }
    let keys = `${n}`;
    while (++n < steps.length && steps[n].arrives !== "in turn") {
      const sharesLine = steps[n].arrives === "on the same line" && steps[n - 1].macro === "read";
      keys += `${sharesLine ? " " : "\r"}${n}`;
    }
    terminal.type(`${keys}\r`);
  }
  await prompted("End");
  const rows = terminal.screen().split("\n");
  const printed = steps.flatMap(({ macro, output }, n) =>
    ["ask", "hidden"].includes(macro) ? output.map((_, i) => `line ${n}.${i}`) : [],
  );
  expect(rows.filter((row) => row.includes("line "))).toEqual(printed);
});
