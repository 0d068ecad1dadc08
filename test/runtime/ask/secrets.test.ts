import { createRequire } from "node:module";
import { inspect } from "node:util";
import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { capture } from "../../../src/index.js";
import { folder } from "../../support/folder.js";
import { printbang, run } from "../../support/process.js";
import { program, valueOf } from "../../support/program.js";
import { atTerminal, KEYS } from "../../support/terminal.js";

const IMPORT = 'import { ask, scan } from "printbang";';
const require = createRequire(import.meta.url);
const NEUTRAL = "that answer is not accepted";

/** The error of a hidden question with these options. */
function errorOf(options, stdin, typeArgument = "") {
  const ask = valueOf(
    `(z, v, type) => ask!${typeArgument}("", { hidden: true, ${options} })`,
    IMPORT,
  );
  return capture(() => ask(z, v, type), { stdin }).then(
    () => expect.unreachable("the answer was accepted"),
    (error) => error,
  );
}

const everythingIn = (error) => inspect(error, { showHidden: true, depth: 9 });

describe("the reason for a hidden answer", () => {
  test.each([
    ['schema: v.pipe(v.string(), v.startsWith("sk-live-0"))', "hunter2secret"],
    ['schema: v.pipe(v.string(), v.startsWith("sk-"))', "hunter2secret"],
    ["schema: v.pipe(v.string(), v.transform(Number), v.minValue(9999))", "04821"],
    ["schema: v.pipe(v.string(), v.transform(btoa), v.email())", "hunter2"],
    ['schema: type("string").pipe(btoa).narrow((s, ctx) => ctx.mustBe(`not ${s}`))', "hunter2"],
    ["check: (s) => `received ${Number(s)}`", "0x1f"],
    ['check: (s) => Number(s).toLocaleString("en")', "04821"],
    ["check: (s) => s.slice(-9)", `${"x".repeat(1_000_000)}hunter2`],
    ['check: () => "must not be the word password"', "password"],
    ["check: (s) => s.toUpperCase()", "maße"],
    ['check: (s) => s.normalize("NFC")', "e\u0301a\u0300o\u0302u\u0308"],
    ["check: (s) => JSON.stringify(JSON.stringify(s))", 'a"b\\c\td'],
    ["check: encodeURIComponent", "пароль"],
    ['check: (s) => s.replaceAll("<", "&lt;")', "a<b<c"],
    ["check: (s) => `no_${s.trim()}_here`", " k7 "],
    ['default: "hunter2", check: (s) => `${s} has expired`', "\n"],
    ['default: "hunter2", check: () => "it was hunter2"', "other"],
    ['choices: ["hunter2", "swordfish"]', "hunter3"],
    ['choices: ["hunter2", "swordfish"], check: (s) => s', "2"],
  ])("is replaced with { %s }", async (options, stdin) => {
    const error = await errorOf(options, stdin);
    expect(error).toMatchObject({ message: `input line 1: ${NEUTRAL}`, text: "" });
    if (stdin.startsWith("hunt")) expect(everythingIn(error)).not.toContain("hunt");
  });

  test.each([
    ['check: () => "must have 12 characters"', "1hunter", "", "must have 12 characters"],
    ["schema: z.email()", "hunter2", "", "Invalid email address"],
    ["", "hunter2", "<Int>", "expected a whole number"],
    ["", Buffer.from("hunter2\xff", "latin1"), "", "expected UTF-8 text"],
    [
      'check: (s) => !!scan!<[string, string]>("{}:{}", s)',
      "hunter2",
      "",
      'expected text like "{}:{}"',
    ],
  ])("is shown whole with { %s } for %j", async (options, stdin, typeArgument, reason) => {
    const error = await errorOf(options, stdin, typeArgument);
    expect(error.message).toBe(`input line 1: ${reason}`);
    expect(everythingIn(error)).not.toContain("hunt");
  });
});

describe("what a check or a schema throws", () => {
  test.each([
    ["check: (s) => JSON.parse(s)", SyntaxError],
    ["check: (s) => !!new URL(s)", TypeError],
    ["schema: z.string().transform((s) => BigInt(s))", SyntaxError],
    ["check: (s) => !!v.parse(v.pipe(v.string(), v.email()), s)", v.ValiError],
    ["check: (s) => { throw Object.freeze(new RangeError(s)); }", RangeError],
    ["check: (s) => { throw new DOMException(s); }", DOMException],
    ['check: (s) => { throw new AggregateError([new Error(s)], "", { cause: [s] }); }', Error],
    ["check: (s) => { throw { [s]: 1, sent: new Map([[1, Buffer.from(s)]]) }; }", Object],
  ])("keeps its class and loses the answer with { %s }", async (options, type) => {
    const error = await errorOf(options, "hunter2");
    expect(error).toBeInstanceOf(type);
    expect(everythingIn(error)).not.toContain("hunt");
  });

  test("is the same error, with its other properties, and the program's data is not changed", async () => {
    const request = { user: "ada", token: "password1" };
    const thrown = Object.assign(new Error("denied"), {
      code: "BAD_PASSWORD",
      status: 401,
      request,
    });
    const ask = valueOf('(check) => ask!("", { hidden: true, check })', IMPORT);
    const asked = capture(() => ask(() => Promise.reject(thrown)), { stdin: "password1" });
    await expect(asked).rejects.toBe(thrown);
    expect(thrown).toMatchObject({ message: "denied", code: "BAD_PASSWORD", status: 401 });
    expect(thrown.request).toEqual({ user: "ada", token: "<hidden>" });
    expect(request.token).toBe("password1");
  });

  test("does not show the answer if it is uncaught", async () => {
    const command = program(`${IMPORT} await ask!("", { hidden: true, check: JSON.parse });`);
    const { stderr } = await run(command, { input: '{"a": 1, hunter2\n' });
    expect(stderr).toContain("SyntaxError");
    expect(stderr).not.toContain("hunt");
  });
});

describe("the trace", () => {
  test.each([
    ["", "hunter2\n"],
    ["input!();", "ada\nhunter2\n"],
    ["read!<Int>();", "3 hunter2\n"],
  ])("does not show a hidden answer after %j", async (before, input) => {
    const cwd = folder({ "a.mts": `${IMPORT} ${before} await ask!("", { hidden: true });` });
    const { stderr } = await printbang(["run", "--trace", "a.mts"], { cwd, input });
    expect(stderr).toContain("read(0, ");
    expect(stderr).not.toContain("hunt");
  });

  test.each([
    ["read!:3", "read!: hunter2\n"],
    ["input!:ada\nhun", "hidden:ter2\n"],
    ["hidden:hun", "input!:ter2\n"],
    ["ask!:hunt", "hidden:er2\n"],
  ])("does not show it across the chunks %j and %j", async (...steps) => {
    // The tracer installs its host, so it gets a runtime of its own.
    vi.resetModules();
    const { Tracer } = await import("../../../src/trace/tracer.js");
    let macro, chunk;
    const fill = (bytes) => bytes.write(chunk);
    const host = { read: (_, bytes) => fill(bytes), poll: fill, writeDirectly: () => 0 };
    const lines = [];
    new Tracer(host, { findCaller: () => ({ macro }), add: ({ text }) => lines.push(text) });
    for (const step of steps) {
      [macro, chunk] = step.split(":");
      if (macro === "hidden" || macro === "ask!")
        host.poll(Buffer.alloc(64), 0, 64, macro === "hidden");
      else host.read(0, Buffer.alloc(64), 0, 64);
    }
    expect(lines).toHaveLength(2);
    expect(lines.join()).not.toMatch(/hun|er2/);
  });
});

describe.skipIf(process.env.TEST_HOST)("for any secret", () => {
  // These refuse every secret, and most repeat it. A question also accepts "ok", which ends it.
  const REFUSERS = [
    "schema: z.string().refine(() => false, { error: ({ input }) => `bad: ${input}` })",
    'schema: v.pipe(v.string(), v.startsWith("0123456789"))',
    "schema: v.pipe(v.string(), v.email())",
    'schema: type("string.email")',
    'schema: type("string").narrow((s, ctx) => ctx.mustBe(`other than ${s}`))',
    "check: (s) => `${s.toUpperCase()} is weak`",
    "check: async (s) => JSON.stringify(s.slice(1))",
    'check: (s) => s.trim().normalize("NFD")',
    'check: (s) => !!scan!<[string, string]>("{}=={}", s)',
  ];
  // No fixed text has four of these in a row, so every run that is found is a leak.
  const unit = fc.constantFrom(..."qzjxQZJX7\"\\'$.*(éßжЖ日😀");
  const secrets = fc.sample(fc.string({ unit, minLength: 4, maxLength: 24 }), {
    seed: 22,
    numRuns: 5 * REFUSERS.length,
  });
  const source = `${IMPORT}
    import { inspect } from "node:util";
    const [{ z }, v, { type }] = await Promise.all(
      ${JSON.stringify(["zod", "valibot", "arktype"].map((name) => new URL(`file://${require.resolve(name)}`)))}
        .map((url) => import(url)));
    const refusers = [${REFUSERS.map((each) => `{ ${each} }`).join()}];
    for (let index = 0; index < ${secrets.length}; index++) {
      const { schema, check } = refusers[index % refusers.length];
      const validate = (s) => (s === "ok" ? { value: s } : schema["~standard"].validate(s));
      await ask!("Key {index}: ", {
        hidden: true,
        schema: schema && { "~standard": { validate } },
        check: check && ((s) => s === "ok" || check(s)),
      }).catch((error) => eprintln!("{}", inspect(error, { showHidden: true })));
    }
    println!("recalled {:?}", await ask!("Next: "));`;

  function expectNoRunIn(output) {
    const fold = (text) => text.normalize("NFC").toLowerCase();
    const readings = [output, output.replace(/\\(.)/g, "$1")].map(fold);
    const runs = secrets.flatMap((secret) =>
      [...secret].map((_, at, all) => all.slice(at, at + 4)).filter((run) => run.length === 4),
    );
    const isShown = (run) => readings.some((text) => text.includes(fold(run.join(""))));
    expect(runs.filter(isShown)).toEqual([]);
  }

  test("no four characters in a row reach the screen or the history", async () => {
    const terminal = atTerminal(program(source));
    for (const [index, secret] of secrets.entries()) {
      await terminal.showsAnywhere(`Key ${index}: `);
      terminal.type(`${secret}\r`);
      await terminal.showsAnywhere(`Key ${index}: \n✗`);
      terminal.type("ok\r");
    }
    await terminal.answer("Next: ", `${KEYS.up}${KEYS.up}.\r`);
    const { raw, screen } = await terminal.done;
    expect(screen).toContain('recalled "."');
    expectNoRunIn(raw + screen);
  });

  test("no part of it is in stderr, an error's properties or the trace", async () => {
    const cwd = folder({ "a.mts": source });
    const input = `${secrets.join("\n")}\nend\n`;
    const { stdout, stderr } = await printbang(["run", "--trace", "a.mts"], { cwd, input });
    expect(stdout).toBe('recalled "end"\n');
    expect(stderr.match(/^ParseError/gm)).toHaveLength(secrets.length);
    expectNoRunIn(stderr);
  });
});
