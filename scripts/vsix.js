// Packs the VS Code extension, with all that it needs, as printbang.vsix or the path given.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCjs, DEFAULT_AS_MODULE } from "./bundle.js";

const output = path.resolve(process.argv[2] ?? "printbang.vsix");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-vsix-"));
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const writeJson = (file, value) => fs.writeFileSync(path.join(stage, file), JSON.stringify(value));
const { version, description, license } = readJson("package.json");

/** Bundling drops the licence files, which have to travel with the code. */
function licencesOf({ metafile }) {
  const folders = Object.keys(metafile.inputs).map(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0],
  );
  return [...new Set(folders.filter(Boolean))].flatMap((folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => /^licen[sc]e/i.test(name))
      .map(
        (name) => `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, name), "utf8")}`,
      ),
  );
}

try {
  const entryPoints = ["src/editor/vscode/extension.ts", "src/editor/vscode/server.ts"];
  const builds = [
    await bundleCjs({ entryPoints, outdir: stage, external: ["vscode"], metafile: true }),
  ];
  const dependencies = {};
  // These are loaded by name, and vsce packs only the packages that the manifest lists.
  for (const [name, entry, options] of [
    ["ts-morph", "ts-morph", { external: ["source-map-support"] }],
    ["printbang-tsserver", "src/editor/vscode/tsserver.ts", DEFAULT_AS_MODULE],
  ]) {
    const outfile = path.join(stage, "node_modules", name, "index.js");
    builds.push(await bundleCjs({ entryPoints: [entry], outfile, metafile: true, ...options }));
    writeJson(`node_modules/${name}/package.json`, { name, version });
    dependencies[name] = version;
  }
  const manifest = readJson("src/editor/vscode/manifest.json");
  writeJson("package.json", { ...manifest, version, description, license, dependencies });
  const notices = new Set(builds.flatMap(licencesOf));
  fs.writeFileSync(path.join(stage, "ThirdPartyNotices.txt"), [...notices].join("\n\n"));
  fs.writeFileSync(path.join(stage, "README.md"), `# printbang\n\n${description}.\n`);
  fs.writeFileSync(path.join(stage, ".vscodeignore"), "");
  fs.copyFileSync("LICENSE", path.join(stage, "LICENSE"));
  execSync("npx --yes @vscode/vsce@3.9 package --allow-missing-repository --out packed.vsix", {
    cwd: stage,
    stdio: "inherit",
  });
  fs.copyFileSync(path.join(stage, "packed.vsix"), output);
  console.log(`Wrote ${output}`);
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}
