// The runtime beside other modules, test tools and processes.
import path from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { project } from "../../support/folder.js";
import { outline, slowReader } from "../../support/modes.js";
import { run, shell, start, success } from "../../support/process.js";
import { compile, HOST, ON_BUN, ON_DENO, program } from "../../support/program.js";

const ON_NODE = !ON_BUN && !ON_DENO;
const BANNER = { "banner.mjs": 'console.log("a".repeat(2e6));' };

describe("a module that prints as it loads", () => {
  test.each([
    'import "./banner.mjs"; import { println } from "printbang";',
    'import "./banner.mjs"; import { println, stdout } from "printbang"; stdout.flush();',
    'export * from "./banner.mjs";',
  ])("loses nothing at exit, in %s", async (imports) => {
    const command = program(`${imports} println!("b"); process.exit();`, BANNER);
    const { stdout } = await shell(`"$@" | ${slowReader()}`, command);
    expect(outline(stdout)).toEqual(["a × 2000000", "b", ""]);
  });

  test("comes before the prompt", async () => {
    const source = 'import "./banner.mjs"; import { input } from "printbang"; input!("b");';
    const { child, seen, done } = start(program(source, BANNER));
    await vi
      .waitFor(() => expect(outline(seen.stdout)).toEqual(["a × 2000000", "b"]), 20_000)
      .finally(() => child.stdin.end("\n"));
    await done;
  });

  test.runIf(ON_NODE).each(["process.exit()", "tryInput!()"])(
    "holds back no text from %s, even if it ran before the runtime could",
    async (ending) => {
      const app = compile(`print!("1"); console.log("2"); print!("3"); ${ending};`);
      const command = program('import "./banner.mjs"; import "./app.mjs";', {
        ...BANNER,
        "app.mjs": app,
      });
      const { stdout } = await shell(`"$@" | ${slowReader()}`, command);
      expect(stdout.replace(/a+\n?/g, "")).toBe("12\n3");
    },
  );

  test("can still choose the buffering mode", async () => {
    const command = program(
      'import "./settings.mjs"; import { print, stdout } from "printbang"; print!("{}", stdout.buffering);',
      { "settings.mjs": 'process.env.PRINTBANG_BUFFERING = "line";' },
    );
    expect(await run(command)).toEqual(success("line"));
  });
});

test("a mock of fs sees only the program's own calls", async () => {
  const command = program(`
    import fs from "node:fs";
    const { writeSync } = fs, seen = [];
    fs.writeSync = fs.readSync = (_, text) => seen.push(text);
    console.log("a");
    print!("{}", input!());
    fs.writeSync(1, "mine");
    writeSync(1, JSON.stringify(seen));`);
  expect(await run(command, { input: "b" })).toEqual(success('a\nb["mine"]'));
});

test.runIf(ON_NODE)(
  "a mock that replaces the fs module, as Jest's does, sees only the program's own calls",
  async () => {
    const command = program(
      `import Module from "node:module";
     const load = Module._load;
     Module._load = (name, ...rest) => (/^(node:)?fs$/.test(name) ? {} : load(name, ...rest));
     Module.createRequire(import.meta.url)("printbang").stdout.write("a");`,
    );
    expect(await run(command)).toEqual(success("a"));
  },
);

test.runIf(ON_NODE)("another Node process on our pipe keeps its non-blocking writes", async () => {
  const parent = `
    const flags = () => /flags:.*/.exec(fs.readFileSync("/proc/self/fdinfo/1", "utf8"))[0];
    process.stdout.write("a");
    const before = flags();
    // Not as its stdout, which libuv would itself make blocking.
    const stdio = ["pipe", "ignore", "pipe", 1];
    const child = child_process.spawn("bash", ["-c", 'exec "$@" >&3', "bash", ...process.argv.slice(1)], { stdio });
    child.stderr.once("data", () => { console.log(flags() === before); child.stdin.end(); });`;
  const command = program('print!("b"); eprint!("ready"); tryInput!();');
  const result = await shell('"$@" | cat', [process.execPath, "-e", parent, ...command]);
  expect(result).toEqual(success("abtrue\n"));
});

test.runIf(ON_NODE)("process.stdout counts its bytes", async () => {
  const command = program('console.log("abc"); eprint!("{}", process.stdout.bytesWritten);');
  expect(await run(command)).toMatchObject({ stdout: "abc\n", stderr: "4" });
});

test.runIf(ON_NODE)("a start-up snapshot can hold the runtime", async () => {
  const cwd = project();
  const source = `
    import v8 from "node:v8";
    v8.startupSnapshot.setDeserializeMainFunction(() => {
      print!("{} ", input!()); console.log("b"); print!("c"); process.exit();
    });`;
  const stdin = { contents: compile(source), resolveDir: cwd };
  buildSync({ stdin, bundle: true, platform: "node", outfile: path.join(cwd, "main.cjs") });
  const node = [...HOST, "--snapshot-blob", "blob"];
  expect(await run([...node, "--build-snapshot", "main.cjs"], { cwd })).toMatchObject({
    status: 0,
  });
  const options = { cwd, input: "a", env: { PRINTBANG_BUFFERING: "block" } };
  expect(await run(node, options)).toEqual(success("a b\nc"));
});

test("waiting text is out before a timer that was already due", async () => {
  const command = program(`
    import { writeSync } from "node:fs";
    setTimeout(() => writeSync(1, "b"));
    for (const end = Date.now() + 5; Date.now() < end; );
    print!("a");`);
  expect(await run(command, { env: { PRINTBANG_BUFFERING: "block" } })).toEqual(success("ab"));
});
