// Projects as people lay them out, under `printbang run` on each Node.
import { expect, test } from "vitest";
import { folder, project } from "../support/folder.js";
import { CLI, run, success } from "../support/process.js";
import { HOST } from "../support/program.js";

const MODULE = { "package.json": '{ "type": "module", "version": "1" }' };
const COMMONJS = { "package.json": '{ "type": "commonjs" }' };
const STATE = {
  "state.ts": 'console.log("loaded"); export let flag = 0; export const set = () => flag++;',
  "main.ts":
    'import { flag } from "./state.js"; import { go } from "./cmd.js"; go(); console.log(flag);',
};
const AWAITING = { ...STATE, "main.ts": `${STATE["main.ts"]} await 0;` };
const cmd = (extra) => ({
  "cmd.ts": `import { set } from "./state.js"; export const go = () => (${extra}, set());`,
});
const dependency = (manifest, code) => ({
  "node_modules/dep/package.json": JSON.stringify(manifest),
  "node_modules/dep/index.js": code,
});
const withMain = (name, main, file) => ({
  [`${name}/package.json`]: JSON.stringify({ main }),
  [`${name}/index.ts`]: 'console.log("index");',
  [`${name}/${file}`]: `console.log("${name}");`,
});

test.each([
  [
    "imports with more than ASCII, and a computed require",
    {
      "main.ts": 'import "./señal"; import "./🐎";\nconst b = "b";\nrequire("./a" + b + "c");',
      "señal.ts": "console.log(1);",
      "🐎.ts": "console.log(2);",
      "abc.ts": "console.log(3);",
    },
    "1\n2\n3",
  ],
  ["one state beside __dirname", { ...STATE, ...cmd("__dirname") }, "loaded\n1"],
  [
    "one state beside a string",
    { ...STATE, ...cmd('"Lists the exports. Try --all"') },
    "loaded\n1",
  ],
  ["one live state under a top-level await", { ...AWAITING, ...cmd('"exports.a"') }, "loaded\n1"],
  ["the same beside __dirname", { ...AWAITING, ...cmd("__dirname") }, "loaded\n1"],
  [
    "an await in an imported file",
    { "main.ts": 'import { a } from "./a"; console.log(a);', "a.ts": "export const a = await 1;" },
    "1",
  ],
  [
    "an await in a package",
    {
      "main.ts": 'import a from "dep"; console.log(a);',
      ...dependency({ type: "module", main: "index.js" }, "export default await 1;"),
    },
    "1",
  ],
  [
    "a package for import only",
    {
      "main.ts": 'import a from "dep"; console.log(a);',
      ...dependency({ type: "module", exports: { import: "./index.js" } }, "export default 1;"),
    },
    "1",
  ],
  [
    "a name that only running a package shows",
    {
      "main.ts": 'import { a } from "dep"; console.log(a);',
      ...dependency({}, "module.exports = (() => ({ a: 1 }))();"),
    },
    "1",
  ],
  [
    "JSON by name",
    {
      "package.json": '{ "version": "1" }',
      "main.ts": 'import { version } from "./package.json"; console.log(version);',
    },
    "1",
  ],
  [
    "JSON in a module",
    {
      ...MODULE,
      "main.ts":
        'import all, { version } from "./package.json"; console.log(all.version + version);',
    },
    "11",
  ],
  [
    "TypeScript before JSON",
    {
      ...COMMONJS,
      "main.ts": 'import { port } from "./config"; console.log(port);',
      "config.ts": "export const port = 1;",
      "config.json": '{ "port": 2 }',
    },
    "1",
  ],
  ...[MODULE, {}].map((manifest) => [
    `a query, with ${JSON.stringify(manifest)}`,
    {
      ...manifest,
      "m.ts": "export const a = {};",
      "main.ts":
        'import { a } from "./m.js"; import("./m.js?v=1").then((m) => console.log(m.a === a, m.a));',
    },
    "false {}",
  ]),
  [
    "require.resolve with paths",
    {
      ...dependency({}, ""),
      "main.ts":
        'try { require.resolve("dep", { paths: ["/"] }); } catch (error) { console.log(error.code); }',
    },
    "MODULE_NOT_FOUND",
  ],
  [
    "modules under CommonJS",
    {
      "main.ts":
        'import { a } from "./a.mjs"; import("./b.mjs").then(({ b }) => console.log(a === b));',
      "a.mts":
        'import "./c.cjs"; import { b } from "./b.mjs"; import { n } from "./n.json"; println!("{n}"); export const a = b;',
      "b.mts": 'console.log("b"); export const b = {};',
      "c.cts": 'console.log("c");',
      "n.json": '{ "n": 1 }',
    },
    "c\nb\n1\ntrue",
  ],
  [
    "paths in a referenced config",
    {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json":
        '{ "include": ["."], "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      "lib/a.ts": "export default 1;",
      "main.ts": 'import a from "@/a"; console.log(a);',
    },
    "1",
  ],
  [
    "a message to a cluster's worker",
    {
      ...COMMONJS,
      "main.ts": `import cluster from "node:cluster";
        if (cluster.isPrimary) cluster.fork().send("a");
        else process.on("message", (text) => { console.log(text); process.exit(); });`,
    },
    "a",
  ],
  ...[MODULE, COMMONJS].map((manifest) => [
    `a folder's main, and .js for .jsx, with ${manifest["package.json"]}`,
    {
      ...manifest,
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
      "main.ts": 'import "./a"; import "@/b"; import "./c/"; import "./d"; import "./e.js";',
      ...withMain("a", "start.js", "start.js"),
      ...withMain("b", "start.js", "start.ts"),
      ...withMain("c", "src", "src/index.ts"),
      ...withMain("d", "absent.js", "index.ts"),
      "e.jsx": 'console.log("e");',
    },
    "a\nb\nc\nd\ne",
  ]),
  [
    "re-exported JavaScript runs once, in order",
    {
      "main.ts": `import "./first.mjs"; import { a, b, c, d, e, sep } from "./all.cjs";
        console.log(a, b, c, d, e, typeof sep); await 0;`,
      "first.mjs": 'console.log("first");',
      "all.cts": `export * from "./chain.cjs"; export { c } from "./c.cjs"; export * from "./d.mjs";
        export * from "./e.json"; export * from "node:path";`,
      "chain.cts": 'export * from "./a.cjs";',
      "a.cjs":
        'require("fs").writeSync(1, "a\\n"); const a = 1; module.exports = { a, ...require("./b.cjs") };',
      "b.cjs": "exports.b = 2;",
      "c.cjs": 'console.log("c"); Object.assign(exports, { c: 3 });',
      "d.mjs": 'console.log("d"); export*from"./deep.mjs";',
      "deep.mjs": "export const d = 4;",
      "e.json": '{ "e": 5 }',
    },
    "first\na\nc\nd\n1 2 3 4 5 string",
  ],
  [
    "import() between CommonJS sources",
    {
      ...COMMONJS,
      "main.ts": `import { state } from "./f";
        Promise.all([import("./f"), import("./g.cjs"), import("./h.mjs")]).then(([f, g, h]) =>
          console.log(f.default, f.state === state, f.late, g.default, g.a, h.whole.default));`,
      "f.ts": 'export default 1; export const state = {}; export * from "./plain.js";',
      "plain.js": "Object.assign(exports, { late: 2 });",
      "g.cts": "export = { a: 3 };",
      "h.mts": 'export { default as whole } from "./f.js";',
    },
    "1 true 2 { a: 3 } 3 1",
  ],
  [
    "dependencies whose tsconfig extends a missing file",
    {
      "main.ts": 'import "./linked";',
      "linked/package.json": "{}",
      "linked/tsconfig.json": '{ "extends": "@absent/tsconfig" }',
      "linked/index.ts": 'import a from "dep"; console.log(a);',
      "node_modules/dep/package.json": '{ "main": "index.ts" }',
      "node_modules/dep/tsconfig.json": '{ "extends": "../../base.json" }',
      "node_modules/dep/index.ts": "export default 1 as number;",
    },
    "1",
  ],
  [
    "half a million blank lines",
    { ...COMMONJS, "main.ts": `${"\n".repeat(500_000)}console.log(1);` },
    "1",
  ],
  [
    "re-exported names that Node's lexer misses",
    {
      "main.ts": 'import { a, b, c } from "./all.cjs"; console.log(a, b, c); await 0;',
      "all.cts": 'export * from "./literal.cjs"; export * from "./made.cjs";',
      "literal.cjs": 'require("fs").writeSync(1, "once\\n"); module.exports = { a: 1, b() {} };',
      "made.cjs": 'module.exports = Object.fromEntries([["c", 3]]);',
    },
    "once\n1 [Function: b] 3",
  ],
  [
    "the main module",
    { "main.ts": "console.log(require.main === module, import.meta.dirname === __dirname);" },
    "true true",
  ],
])("%s", async (_, files, expected) => {
  expect(await run([...HOST, CLI, "run", "main.ts"], { cwd: folder(files) })).toEqual(
    success(`${expected}\n`),
  );
});

test.each(["module", "commonjs"])("a condition picks its target in a %s package", async (type) => {
  const cwd = folder({
    "package.json": JSON.stringify({
      type,
      imports: { "#mode": { development: "./dev.js", default: "./prod.js" } },
    }),
    "dev.ts": 'console.log("dev");',
    "prod.ts": 'console.log("prod");',
    "main.ts": 'import "#mode";',
  });
  expect(await run([...HOST, CLI, "run", "-C", "development", "main.ts"], { cwd })).toEqual(
    success("dev\n"),
  );
});

test.each(["main.mts", "main.cts"])(
  "a failed import in %s names the file, the specifier and what was tried",
  async (name) => {
    const { stderr } = await run([...HOST, CLI, "run", name], {
      cwd: folder({ [name]: 'import "./absent";' }),
    });
    expect(stderr).toMatch(
      new RegExp(`${name} asks for "./absent". Tried: ./absent.ts, .*./absent/index.ts`),
    );
  },
);

test.each(["a.js", "a.mjs", "a.cjs", "a.jsx"])(
  "%s may hold macros, as the main file or imported",
  async (name) => {
    const cwd = folder({
      [name]: 'println!("{:>2}", input!<Int>());',
      "main.mts": `import "./${name}";`,
    });
    for (const main of [name, "main.mts"]) {
      expect(await run([...HOST, CLI, "run", main], { cwd, input: "1" })).toEqual(success(" 1\n"));
    }
  },
);

test("coverage under node --test gives the source's lines", async () => {
  const cwd = project({
    ...MODULE,
    "lib.ts":
      'interface A {\n  a: 1;\n}\nexport function used() {\n  println!("a");\n}\nexport function unused() {\n  println!("b");\n}\n',
    "a.test.ts":
      'import { test } from "node:test"; import { used } from "./lib.js"; test("a", used);',
  });
  const flags = [
    "--import",
    "printbang/register",
    "--enable-source-maps",
    "--experimental-test-coverage",
    "--test",
  ];
  const { stdout } = await run([...HOST, ...flags, "a.test.ts"], { cwd });
  // Versions of Node differ on the line at which a mapped range starts.
  expect(stdout).toMatch(/lib\.ts .*\| [678]-9\s*$/m);
});

test("plain JavaScript is left to Node", async () => {
  const cwd = folder({
    "a.js": 'with ({ print: 1 }) console.log(print != 2, "println!(", typeof this);',
  });
  expect(await run([...HOST, CLI, "run", "a.js"], { cwd })).toEqual(
    success("true println!( object\n"),
  );
});
