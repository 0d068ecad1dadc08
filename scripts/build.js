// Builds dist/: one flat folder of bundles, and declarations for ESM and for CommonJS.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { bundleCjs, bundleEsm, DEFAULT_AS_MODULE } from "./bundle.js";
import { writeExportTable } from "./export-table.js";
import { writeGlobals } from "./globals.js";
import { restoreConst } from "./restore-const.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });

const hash = createHash("sha256");
for (const file of ["package.json", ...globSync("src/**").sort()])
  hash.update(fs.readFileSync(file));

const common = {
  packages: "external",
  external: ["printbang/runtime"],
  outdir: "dist",
  define: { BUILD_ID: JSON.stringify(hash.digest("hex")) },
};
const esm = (entryPoints, options) => bundleEsm({ ...common, entryPoints, ...options });
const cjs = (entryPoints, options = { outExtension: { ".js": ".cjs" } }) =>
  bundleCjs({ ...common, entryPoints, ...options });

const runtime = { index: "src/index.ts", runtime: "src/runtime/index.ts" };
const core = { core: "src/runtime/core.ts" };
const testing = { testing: "src/runtime/testing.ts" };
const tools = { transform: "src/transform/index.ts", register: "src/loader/register.ts" };

const PLUGINS = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "bun"];
const plugins = Object.fromEntries(
  PLUGINS.map((name) => [name, `src/integrations/bundlers/${name}.ts`]),
);

/** Jest and ESLint take CommonJS in every kind of project, so these have no second form. */
const ADAPTERS = {
  eslint: "eslint/index",
  jest: "jest/index",
  "jest-preset": "jest/preset",
};
const adapters = Object.fromEntries(
  Object.entries(ADAPTERS).map(([name, file]) => [name, `src/integrations/${file}.ts`]),
);

/** Leaves the runtime out of `testing`, so that the streams are those of the copy that tests use. */
const installedRuntime = {
  name: "installed-runtime",
  setup: (build) =>
    build.onResolve({ filter: /^\.\/index\.js$/ }, () => ({
      path: "printbang/runtime",
      external: true,
    })),
};

await Promise.all([
  esm(plugins, { splitting: true, chunkNames: "plugin-[hash]" }),
  esm(runtime, { splitting: true, chunkNames: "runtime-[hash]" }),
  // Apart, so that a program that prints has one file less to load.
  esm(core),
  esm(testing, { plugins: [installedRuntime] }),
  cjs(testing, { plugins: [installedRuntime], outExtension: { ".js": ".cjs" } }),
  esm({
    ...tools,
    "hooks-thread": "src/loader/hooks-thread.ts",
    start: "src/loader/start.ts",
    trace: "src/trace/index.ts",
  }),
  esm({ cli: "src/cli/main.ts" }, { splitting: true, chunkNames: "cli-[name]-[hash]" }),
  cjs({
    ...runtime,
    ...core,
    ...tools,
    compile: "src/loader/compile.ts",
    "queue-ipc-messages": "src/loader/queue-ipc-messages.ts",
  }),
  cjs({ "tsserver/index": "src/editor/tsserver/index.ts" }, DEFAULT_AS_MODULE),
  cjs(
    { ...adapters, "jest-resolver": "src/integrations/jest/resolver.ts" },
    { ...DEFAULT_AS_MODULE, outExtension: { ".js": ".cjs" } },
  ),
]);

/**
 * esbuild escapes all but regular expressions and comments. One character that is not ASCII makes
 * Node decode the whole file the slow way, which adds a millisecond to every start.
 */
function toAscii(code) {
  return code.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

for (const file of globSync("dist/{index,runtime,core}*.{js,cjs}")) {
  fs.writeFileSync(file, toAscii(restoreConst(fs.readFileSync(file, "utf8"))));
}
fs.writeFileSync("dist/entry.mjs", "// The loader puts the main file in the place of this one.\n");
fs.writeFileSync("dist/globals.js", "export {};\n");
fs.writeFileSync("dist/globals.cjs", '"use strict";\n');

const require = createRequire(import.meta.url);
const tsc = require.resolve("typescript/bin/tsc");
const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
execFileSync(process.execPath, [tsc, ...emit, "--outDir", "dist/types"], { stdio: "inherit" });
writeGlobals();
for (const name of ["check", "cli", "convert", "editor"])
  fs.rmSync(`dist/types/${name}`, { recursive: true });
writeExportTable();
fs.cpSync("dist/types", "dist/types-cjs", { recursive: true });
fs.writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');

// unplugin is an ES module, so CommonJS configs reach ours through `require` too.
for (const name of PLUGINS) {
  fs.writeFileSync(
    `dist/${name}.cjs`,
    `const printbang = require("./${name}.js").default;\n` +
      "module.exports = Object.assign(printbang, { default: printbang });\n",
  );
  fs.writeFileSync(
    `dist/${name}.d.cts`,
    `import plugin from "./types-cjs/integrations/bundlers/${name}.js";\n` +
      "declare const printbang: typeof plugin & { default: typeof plugin };\nexport = printbang;\n",
  );
}

for (const [name, file] of Object.entries(ADAPTERS)) {
  // Node finds the names that an ES module may import by reading the text.
  const names = Object.keys(require(`../dist/${name}.cjs`)).join(", ");
  fs.appendFileSync(`dist/${name}.cjs`, `0 && (module.exports = { ${names} });\n`);
  fs.writeFileSync(
    `dist/${name}.d.cts`,
    `import adapter from "./types-cjs/integrations/${file}.js";\nexport = adapter;\n`,
  );
}

// tsserver ignores `exports`. It gets here by `typesVersions`, and looks for a `.js` file.
fs.writeFileSync("dist/tsserver/package.json", '{ "type": "commonjs" }\n');
fs.writeFileSync(
  "dist/tsserver/index.d.ts",
  "declare function init(modules: unknown): { create(info: unknown): unknown };\nexport = init;\n",
);
