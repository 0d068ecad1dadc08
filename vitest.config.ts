import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";

/** Suites that install packages, and have scripts of their own. */
const HEAVY = [
  "test/package/**",
  "test/hosts/**",
  "test/editors/**",
  "test/release/**",
  "test/windows/**",
];
const FIXTURES = ["test/fixtures/**", "**/node_modules/**"];

/** The suites that start their programs with `HOST`. */
const ON_EVERY_HOST = [
  "test/transform/fixtures.test.ts",
  "test/runtime/output/{faults,workers,copies,neighbours,timed,hot-programs,testing}.test.ts",
  "test/runtime/output/{open-writer,held-text,ignored-pipe}.test.ts",
  "test/runtime/input/sources.test.ts",
  "test/runtime/ask/{ask,menus}.test.ts",
  "test/runtime/terminal/terminal.test.ts",
];

/** These are slow, so the versions of Node between the oldest and the newest leave them out. */
const ON_OUTER_HOSTS = ["test/runtime/terminal/{editing,ways-out,stops,questions,wizard}.test.ts"];
const NODE_VERSIONS = [20, 22, 24, 26];
const MIDDLE_NODES = NODE_VERSIONS.slice(1, -1).map((major) => `node${major}`);

const BUILD = "test/support/build.ts";
const MAIN = "test/**/*.test.ts";

/** The imports through which a test starts a process, or reaches dist, as our ESLint config does. */
const SLOW_IMPORTS = [
  /^import [^;]* from "(node:child_process|eslint|[./]*support\/(process|install|tools)\.js)"/m,
  /^import \{[^}]*\b(atTerminal|program|project)\b[^}]*\} from "[./]*support\//m,
];

/** The files of `npm test` that have none of those imports. A new file needs no entry anywhere. */
function quickFiles() {
  const cwd = fileURLToPath(new URL(".", import.meta.url));
  return globSync(MAIN, { cwd, ignore: [...HEAVY, ...FIXTURES] }).filter((file) => {
    const source = fs.readFileSync(new URL(file, import.meta.url), "utf8");
    return !SLOW_IMPORTS.some((pattern) => pattern.test(source));
  });
}

function project(name: string, include: string[], options = {}) {
  return { extends: true as const, test: { name, include, globalSetup: [BUILD], ...options } };
}

function host(name: string, binary: string, ...args: string[]) {
  const url = new URL(binary, import.meta.url);
  const loader = name.startsWith("node") ? ["test/loader/*.test.ts"] : [];
  const terminal = MIDDLE_NODES.includes(name) ? [] : ON_OUTER_HOSTS;
  const env = { TEST_HOST: JSON.stringify([fileURLToPath(url), ...args]), TEST_HOST_NAME: name };
  // `npm test` runs the shared suites on this version of Node.
  const shared =
    name === `node${parseInt(process.versions.node)}`
      ? []
      : [...ON_EVERY_HOST, ...terminal, ...loader];
  return project(`host:${name}`, [...shared, "test/hosts/*.test.ts"], { env });
}

/** Under Wine, with those cases of the host suite that need no POSIX signal, shell or terminal. */
function windows(major: number) {
  const host = fileURLToPath(new URL("test/windows/piped.sh", import.meta.url));
  const env = { TEST_HOST: JSON.stringify(["bash", host]), WINDOWS_NODE: `C:\\node${major}.exe` };
  const shared = ["test/transform/fixtures.test.ts", "test/runtime/output/copies.test.ts"];
  const options = { env, globalSetup: [BUILD, "test/windows/setup.ts"] };
  return project(`windows:node${major}`, ["test/windows/*.test.ts", ...shared], options);
}

export default defineConfig({
  test: {
    globalSetup: ["test/support/setup.ts"],
    testTimeout: 180_000,
    hookTimeout: 600_000,
    maxWorkers: "100%",
    projects: [
      project("main", [MAIN], { exclude: [...HEAVY, ...FIXTURES] }),
      // A part of "main", without the build.
      project("quick", quickFiles(), { globalSetup: [] }),
      project("package", ["test/package/*.test.ts"], {
        testTimeout: 600_000,
        globalSetup: [BUILD, "test/package/setup.ts"],
      }),
      project("release", ["test/release/*.test.ts"], {
        globalSetup: [BUILD, "test/release/setup.ts"],
      }),
      project("editors", ["test/editors/*.test.ts"], { testTimeout: 300_000 }),
      project("playground", ["playground/test/*.test.ts"], { testTimeout: 90_000 }),
      ...NODE_VERSIONS.map((major) =>
        host(`node${major}`, `node_modules/.cache/hosts/node${major}/bin/node`),
      ),
      host("bun", "test/hosts/installed/node_modules/.bin/bun"),
      host("deno", "test/hosts/installed/node_modules/deno/deno", "run", "--allow-all"),
      ...[20, 22].map(windows),
    ],
  },
});
