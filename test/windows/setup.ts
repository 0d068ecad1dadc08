import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../support/folder.js";

const HERE = path.join(ROOT, "test/windows");

/** Wine's background processes would hold a pipe open. */
function must(cwd: string, command: string, ...args: string[]) {
  execFileSync(command, args, { cwd, stdio: command.startsWith("wine") ? "ignore" : "pipe" });
}

/** Go programs, esbuild among them, need one function that this Wine keeps under another name. */
function addProcessPrng(system: string) {
  const exports =
    "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n";
  fs.writeFileSync(path.join(system, "prng.def"), exports);
  must(system, "ld", ..."-m i386pep --shared -e 0 prng.def -o bcryptprimitives.dll".split(" "));
}

/** Makes a Windows of its own for the run, with both Nodes, and installs the packed tarball there. */
export default function setup() {
  // Each project of a run calls this.
  if (process.env.WINDOWS_HOME) return undefined;
  const prefix = path.join(process.env.TEST_SCRATCH!, "wine");
  const drive = path.join(prefix, "drive_c");
  const home = path.join(drive, "Año 中文 (x86)");
  Object.assign(process.env, {
    WINEPREFIX: prefix,
    WINEDLLOVERRIDES: "mscoree,mshtml=",
    WINEDEBUG: "-all",
    LANG: "C.UTF-8",
    LC_ALL: "C.UTF-8",
    WINDOWS_HOME: home,
    TEST_PACKAGE: path.join(home, "node_modules/printbang"),
  });
  // So that the cache is where Windows keeps it.
  delete process.env.PRINTBANG_CACHE_DIR;
  fs.mkdirSync(home, { recursive: true });
  must(prefix, "wineserver", "--persistent=120");
  must(prefix, "wine", "winecfg", "-v", "win10");
  addProcessPrng(path.join(drive, "windows/system32"));
  for (const node of ["node20", "node22"]) {
    const binary = path.join(ROOT, "node_modules/.cache/windows", node, "node.exe");
    fs.copyFileSync(binary, path.join(drive, `${node}.exe`));
  }
  fs.copyFileSync(path.join(HERE, "relay.cjs"), path.join(drive, "relay.cjs"));

  must(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", home);
  const tarball = fs.readdirSync(home)[0];
  fs.writeFileSync(path.join(home, "package.json"), "{}");
  const forWindows = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--no-bin-links"];
  must(home, "npm", "install", ...forWindows, `./${tarball}`, "ora@8");
  return () => must(ROOT, "wineserver", "--kill");
}
