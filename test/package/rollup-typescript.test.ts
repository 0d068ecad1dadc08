import { beforeAll, expect, test } from "vitest";
import { folder, writeFiles } from "../support/folder.js";
import { install, must, tarball } from "../support/install.js";
import { run, success } from "../support/process.js";

const cwd = folder({ "package.json": '{ "type": "module" }' });
const ROLLUP = ["node_modules/.bin/rollup", "-c"];

function setUp(dir: string, plugins: string, main: string) {
  const compilerOptions = { module: "nodenext", rootDir: dir, outDir: "dist", skipLibCheck: true };
  writeFiles(cwd, {
    "src/main.ts": main,
    "tsconfig.json": JSON.stringify({ compilerOptions, include: [dir] }),
    "rollup.config.js": `import typescript from "@rollup/plugin-typescript";
      import printbang from "printbang/rollup";
      export default { plugins: [${plugins}], input: "${dir}/main.ts", external: [/^printbang/], output: { dir: "dist" } };`,
  });
}

// That plugin needs the compiler API, which TypeScript 7 does not have.
beforeAll(async () => {
  const tools = ["rollup@4", "@rollup/plugin-typescript@12", "typescript@6.0", "tslib@2"];
  await install(cwd, await tarball(), ...tools);
});

const SCRIPT = 'println!("{}", 1);';

test.each([`import { println } from "printbang";\n${SCRIPT}`, `\n${SCRIPT}`])(
  "the build of %j fails with the true cause",
  async (main) => {
    setUp("src", "printbang(), typescript()", main);
    const { status, stderr } = await run(ROLLUP, { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/main\.ts:2:1: .*another plugin compiled[^]*printbang build/);
  },
);

test("the way round that the error names works", async () => {
  setUp("expanded", "typescript()", SCRIPT);
  await must(["node_modules/.bin/printbang", "build", "src", "--out-dir", "expanded"], { cwd });
  await must(ROLLUP, { cwd });
  expect(await run([process.execPath, "dist/main.js"], { cwd })).toEqual(success("1\n"));
});
