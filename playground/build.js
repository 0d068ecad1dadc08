// Builds dist/: static files that need no other host.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { Marked } from "marked";
import { Project } from "ts-morph";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });

/** Those that import nothing which a browser lacks. */
function examples() {
  const modules = JSON.parse(fs.readFileSync("src/program/importable.json", "utf8"));
  const files = fs.readdirSync("../examples").filter((name) => name.endsWith(".ts"));
  const textOf = (name) => fs.readFileSync(`../examples/${name}`, "utf8").replaceAll("\r\n", "\n");
  const canRun = (text) =>
    [...text.matchAll(/ from "(.*)";/g)].every(([, name]) => modules.includes(name));
  return Object.fromEntries(
    files.map((name) => [name, textOf(name)]).filter(([, text]) => canRun(text)),
  );
}

/** The library that the transform reads types with, and each file that it refers to, by name. */
function libs() {
  const host = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const texts = {};
  const names = new Set(["es2023"]);
  for (const name of names) {
    const text = host.readFile(`/node_modules/typescript/lib/lib.${name}.d.ts`);
    texts[`lib.${name}.d.ts`] = text;
    for (const [, other] of text.matchAll(/<reference lib="(.*?)"/g)) names.add(other);
  }
  return texts;
}

/** The modules of src/runtime/host through which its terminal code reaches Node. */
const NODE_ONLY = ["platform/builtins", "select/stdin", "select/terminal", "terminal/signals"];

const browserPlatform = {
  name: "browser-platform",
  setup(build) {
    const replaced = NODE_ONLY.map((name) => path.resolve(`../src/runtime/host/${name}.js`));
    build.onResolve({ filter: /^\./ }, (wanted) =>
      replaced.includes(path.resolve(wanted.resolveDir, wanted.path))
        ? { path: path.resolve("src/program/terminal/platform.ts") }
        : undefined,
    );
  },
};

/** RFC.md as a page. A link to another file of the repository becomes plain text. */
function rfcPage() {
  const renderer = {
    link({ href, tokens }) {
      return /^(https:|#)/.test(href) ? false : this.parser.parseInline(tokens);
    },
    heading({ depth, text, tokens }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  };
  const html = new Marked({ renderer }).parse(fs.readFileSync("../RFC.md", "utf8"));
  return fs.readFileSync("rfc.html", "utf8").replace("<!-- RFC.md -->", () => html);
}

function bundle(entryPoints, options) {
  const common = {
    bundle: true,
    minify: true,
    metafile: true,
    outdir: "dist",
    logLevel: "warning",
  };
  return build({
    ...common,
    absWorkingDir: process.cwd(),
    entryPoints,
    inject: ["src/shared/buffer.ts"],
    target: "es2022",
    ...options,
  });
}

const results = await Promise.all([
  bundle(
    { page: "src/page/main.ts", style: "style.css" },
    { define: { EXAMPLES: JSON.stringify(examples()) } },
  ),
  // Errors and `{:?}` show the names of classes.
  bundle(
    { program: "src/program/worker.ts" },
    { keepNames: true, plugins: [browserPlatform], define: { "process.platform": '"browser"' } },
  ),
  bundle(
    { compiler: "src/compiler/worker.ts" },
    {
      alias: { "node:module": "./src/compiler/node.ts", "node:v8": "./src/compiler/node.ts" },
      define: { "import.meta.url": '""', "process.versions": "{}", LIBS: JSON.stringify(libs()) },
      // TypeScript asks for these only under Node.
      external: [
        "node:*",
        "fs",
        "path",
        "os",
        "crypto",
        "perf_hooks",
        "inspector",
        "source-map-support",
      ],
    },
  ),
]);

const isolator = createRequire(import.meta.url).resolve("coi-serviceworker/coi-serviceworker.js");
fs.copyFileSync(isolator, "dist/coi-serviceworker.js");
fs.copyFileSync("index.html", "dist/index.html");
fs.writeFileSync("dist/rfc.html", rfcPage());

const inputs = [isolator, ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs))];
const packages = new Set(
  inputs.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/")) ?? [],
  ),
);
const licences = ["..", ...packages].flatMap((folder) => {
  const { name } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  return files.map((file) => `# ${name}\n\n${fs.readFileSync(path.join(folder, file), "utf8")}`);
});
fs.writeFileSync("dist/licences.txt", licences.join("\n\n"));
