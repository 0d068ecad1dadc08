// A temporary project that holds the built programs, their inputs and their output.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { transform } from "printbang/transform";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const WORKSPACE = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-bench-"));
process.on("exit", () => fs.rmSync(WORKSPACE, { recursive: true, force: true }));

/** A peer is not installed. */
export class Skipped extends Error {}

/** The path of a file in the workspace, which `make` fills at its first use. */
export function file(name, make) {
  const target = path.join(WORKSPACE, name);
  if (make && !fs.existsSync(target)) {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, make());
  }
  return target;
}

export function source(name) {
  return fs.readFileSync(path.join(ROOT, "bench", name), "utf8");
}

function link(name, target) {
  if (!fs.existsSync(target)) throw new Skipped(`${name} is not installed`);
  if (!fs.existsSync(file(`node_modules/${name}`)))
    fs.symlinkSync(target, file(`node_modules/${name}`));
}

export function needs(name) {
  link(name, path.join(ROOT, "node_modules", name));
}

file("package.json", () => '{ "type": "module" }');
fs.mkdirSync(file("node_modules"));
link("printbang", ROOT);

export function node(...args) {
  return { command: [process.execPath, ...args.map(String)] };
}

/** A program from `programs/`, built ahead of time. */
export function ours(name, mode, ...args) {
  const build = () =>
    transformSync(transform(source(`programs/${name}.ts`)).code, { loader: "ts" }).code;
  return { ...node(file(`ours/${name}.js`, build), ...args), env: { PRINTBANG_BUFFERING: mode } };
}

export function peer(name, ...args) {
  return node(
    file(`peers/${name}.js`, () => source(`peers/${name}.js`)),
    ...args,
  );
}

export function rust(...args) {
  const binary = file("print");
  if (!fs.existsSync(binary)) {
    const flags = [
      "-O",
      "--edition",
      "2021",
      "-o",
      binary,
      path.join(ROOT, "bench/peers/print.rs"),
    ];
    const { error, status } = spawnSync("rustc", flags, { stdio: "inherit" });
    if (error) throw new Skipped("rustc is not installed");
    if (status !== 0) throw new Error("print.rs does not compile");
  }
  return { command: [binary, ...args.map(String)] };
}

/** Numbers below a million, ten to a line. */
export function numbers(count) {
  const token = (_, i) => `${(i * 7919) % 1_000_003}${i % 10 === 9 ? "\n" : " "}`;
  return file(`numbers-${count}.txt`, () => Array.from({ length: count }, token).join(""));
}

export function moves(count) {
  const line = (_, i) => `move ${(i * 7919) % 1000} from ${i % 97} to ${(i * 31) % 89}\n`;
  return file(`moves-${count}.txt`, () => Array.from({ length: count }, line).join(""));
}

/** A folder with one file of small functions, each with four macros that are like no other. */
export function macroFolder(count) {
  const step = (_, i) => `
export function step${i}(name: string, total: number): number {
  println!("step ${i}: {} of {}", name, total);
  const size = input!<number>("size ${i} for {name}: ");
  if (size > total) eprintln!("${i}: {size:>8.2} is over {:#x}", total);
  print!("done ${i}");
  return size;
}
`;
  const head = 'import { eprintln, input, print, println } from "printbang";\n';
  return path.dirname(
    file(`macros-${count}/main.ts`, () => head + Array.from({ length: count / 4 }, step).join("")),
  );
}

/** A folder with one file that holds nothing but macros. */
export function denseFolder(count) {
  const lines = Array.from({ length: count }, (_, i) => `println!("line {} of {}", ${i}, name);\n`);
  const head = 'import { println } from "printbang";\nconst name = process.argv[2];\n';
  return path.dirname(file(`dense-${count}/main.ts`, () => head + lines.join("")));
}
