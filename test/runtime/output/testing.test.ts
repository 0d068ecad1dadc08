import { expect, test } from "vitest";
import { run, success } from "../../support/process.js";
import { program } from "../../support/program.js";

const HEAD = 'import "printbang/testing"; import { BufWriter, stdout } from "printbang";';

test("each print calls the current console or stream before it returns", async () => {
  const command = program(`${HEAD}
    const { log } = console;
    const calls = [];
    const spy = (name) => (...args) => void calls.push([name, ...args.map((arg) => typeof arg === "string" ? arg : [...arg])]);
    [console.log, console.error, process.stdout.write] = ["log", "error", "write"].map(spy);
    stdout.setBuffering("block");
    println!("a\\n{}%", 5);
    println!();
    print!("b\\nc");
    eprintln!("d");
    const out = stdout.lock();
    writeln!(out, "e");
    writeln!(out, "f");
    out.unlock();
    const buffered = new BufWriter(stdout);
    writeln!(buffered, "é");
    buffered.flush();
    stdout.write(Uint8Array.of(255, 10));
    const seen = JSON.stringify(calls.splice(0));
    for (let n = 0; n < 20000; n++) println!("{}\\n{n:>5}", "hot");
    const hot = [calls.length, calls.at(-1)];
    delete process.stdout.write;
    log(\`[\${seen}, \${JSON.stringify(hot)}]\`);`);
  expect(JSON.parse((await run(command)).stdout)).toEqual([
    [
      ["log", "a\n5%"],
      ["log", ""],
      ["log", "b"],
      ["write", "c"],
      ["error", "d"],
      ["log", "e"],
      ["log", "f"],
      ["log", "é"],
      ["write", [255, 10]],
    ],
    [20000, ["log", "hot\n19999"]],
  ]);
});

test("the bytes and their order stay, also if console.log itself uses a macro", async () => {
  const command = program(`${HEAD}
    import { ask } from "printbang";
    import { createRequire } from "node:module";
    stdout.setBuffering("block");
    print!("a");
    println!("%% %s %c {}", input!("? "));
    createRequire(import.meta.url)("printbang/testing");
    console.log("b");
    console.log = (text) => println!("<{text}>");
    println!("{}", await ask!());`);
  expect(await run(command, { input: "1\n2\n" })).toEqual(success("a? %% %s %c 1\nb\n<2>\n"));
});
