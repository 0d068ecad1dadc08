// A temporary project that holds the built programs, their inputs and their output.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";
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

/** A program that runs `count` different formats `rounds` times, and a peer that pads strings. */
export function manyFormats(count, rounds) {
  const loop = (line, end) =>
    `for (let i = 0; i < ${rounds}; i++) {\n${Array.from({ length: count }, line).join("\n")}\n${end}}`;
  const width = (k) => 4 + (k % 9);
  const macros = loop((_, k) => `println!("row ${k}: {:>${width(k)}} {:x}", i, i + ${k});`, "");
  const strings = loop(
    (_, k) =>
      `text += \`row ${k}: \${String(i).padStart(${width(k)})} \${(i + ${k}).toString(16)}\\n\`;`,
    'if (text.length > 16384) writeSync(1, text), (text = "");',
  );
  const built = () => transformSync(transform(macros).code, { loader: "ts" }).code;
  const plain = () =>
    `import { writeSync } from "node:fs";\nlet text = "";\n${strings}\nwriteSync(1, text);`;
  return [
    { ...node(file(`ours/formats-${count}.js`, built)), env: { PRINTBANG_BUFFERING: "block" } },
    node(file(`peers/formats-${count}.js`, plain)),
  ];
}

export function peer(name, ...args) {
  return node(
    file(`peers/${name}.js`, () => source(`peers/${name}.js`)),
    ...args,
  );
}

/** A peer that is compiled at its first use. */
function compiled(name, compiler, flags, args) {
  const binary = file(name.replace(".", "-"));
  if (!fs.existsSync(binary)) {
    const { error, status, stderr } = spawnSync(compiler, [
      ...flags,
      "-o",
      binary,
      path.join(ROOT, "bench/peers", name),
    ]);
    if (error || /fmt\/compile\.h/.test(stderr))
      throw new Skipped(`${error ? compiler : "{fmt}"} is not installed`);
    if (status !== 0) throw new Error(`${name} does not compile:\n${stderr}`);
  }
  return { command: [binary, ...args.map(String)] };
}

export const rust = (...args) => compiled("print.rs", "rustc", ["-O", "--edition", "2021"], args);
export const fmt = (...args) => compiled("print.cpp", "g++", ["-O2", "-std=c++20"], args);

/** The same side, with the runtime bundled into it by esbuild. */
export function bundled({ command: [binary, main, ...args], env }) {
  const outfile = main.replace(/\.js$/, ".bundle.js");
  buildSync({ entryPoints: [main], bundle: true, platform: "node", format: "esm", outfile });
  return { command: [binary, outfile, ...args], env };
}

/** The same side, on the newest Node that `npm run test:hosts` installs. */
export function onNewestNode({ command: [, ...args], env }) {
  const binary = path.join(ROOT, "node_modules/.cache/hosts/node26/bin/node");
  if (!fs.existsSync(binary)) throw new Skipped("Node 26 is not installed");
  return { command: [binary, ...args], env };
}

const PROSE_WORDS = {
  english: "the quick brown fox jumps over a lazy dog and then some more naïve words".split(" "),
  russian: "в саду за старым домом всю ночь шёл тихий дождь и пахло травой до утра".split(" "),
};

/** Lines of up to a dozen words. In English, at most one line in fifty is not ASCII. */
export function prose(count, language) {
  const words = PROSE_WORDS[language];
  const line = (_, i) =>
    `${Array.from({ length: (i * 7) % 13 }, (_, k) => words[(i * k + k) % (i % 50 ? 13 : 15)]).join(" ")}\n`;
  return file(`${language}-${count}.txt`, () => Array.from({ length: count }, line).join(""));
}

/** Numbers below a million, ten to a line. */
export function numbers(count) {
  const token = (_, i) => `${(i * 7919) % 1_000_003}${i % 10 === 9 ? "\n" : " "}`;
  return file(`numbers-${count}.txt`, () => Array.from({ length: count }, token).join(""));
}

export function commaSeparated(count, perLine) {
  const item = (_, i) => `${(i * 7919) % 1_000_003}${(i + 1) % perLine === 0 ? "\n" : ","}`;
  return file(`commas-${count}-${perLine}.txt`, () => Array.from({ length: count }, item).join(""));
}

export function moves(count) {
  const line = (_, i) => `move ${(i * 7919) % 1000} from ${i % 97} to ${(i * 31) % 89}\n`;
  return file(`moves-${count}.txt`, () => Array.from({ length: count }, line).join(""));
}

const TOWNS = ["Oslo", "Lima", "Nairobi", "New York", "Ulaanbaatar", "Quito", "Perth"];
const town = (i) => TOWNS[i % TOWNS.length];

/** What line `i` holds, for each program that `scanned` makes input for. */
const SCANNED_LINES = {
  expenses: (i) =>
    `${i},${town(i)},${["rent", "food", "travel"][i % 3]},${(((i * 7919) % 99_991) / 100).toFixed(2)}`,
  trips: (i) => `${town(i)} goes from ${(i * 7919) % 100_003} to ${(i * 31) % 997}`,
  readings: (i) => `${town(i)};${(((i * 7919) % 999) / 10 - 40).toFixed(1)};${(i % 1000) / 8}`,
  colours: (i) =>
    `${i % 1920},${i % 1080}: #${((i * 7919) % 2 ** 24).toString(16).padStart(6, "0")}`,
};

export function scanned(name, count) {
  const line = (_, i) => `${SCANNED_LINES[name](i)}\n`;
  // Twenty million lines are more than one string can hold, so a longer file repeats its start.
  const length = Math.min(count, count % 3e6 ? 2e6 : 3e6);
  const block = () => Buffer.from(Array.from({ length }, line).join(""));
  return file(`${name}-${count}.txt`, () => Buffer.concat(Array(count / length).fill(block())));
}

/** A folder with one file that reads a record of `count` fields. */
export function recordFolder(count) {
  const types = ["string", "number", '"yes" | "no"'];
  const fields = Array.from({ length: count }, (_, i) => `  field${i}: ${types[i % 3]};\n`);
  const code = `interface Row {\n${fields.join("")}}\ninput!<Split<Row, ",">>();\n`;
  return path.dirname(file(`record-${count}/main.ts`, () => code));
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

/** Puts the files that programs/imported-type.ts needs into a folder of the workspace. */
export function copyTypes(folder) {
  for (const name of ["types.ts", "money.ts"])
    file(`${folder}/${name}`, () => source(`programs/${name}`));
}

/** A project whose files import each other. One in `every` has macros that only the checker can judge,
 * and with `readsTypes` those also read a type from another file. */
export function typedProject(count, every = 1, readsTypes = false) {
  needs("typescript");
  needs("@types");
  const unit = (i) => `import { eprintln, format, println } from "printbang";
${i ? `import { load${i >> 1} as parent } from "./unit${i >> 1}.js";` : "const parent = load0;"}

export interface Item${i} {
  id: number;
  name: string;
  prices: number[];
}

export async function load${i}(id: number): Promise<Item${i}> {
  const prices = Array.from({ length: id }, (_, index) => index * ${i}.5);
  return { id, name: format!("item {:04}", prices.length), prices };
}

export async function report${i}(ids: number[]): Promise<Map<string, number>> {
  const totals = new Map<string, number>();
  for (const item of await Promise.all(ids.map(parent))) {
    const total = item.prices.filter((price) => price > 0).reduce((sum, price) => sum + price, 0);
    if (totals.has(item.name)) eprintln!("{} is there twice", item.name);
    totals.set(item.name, total);
    println!("{:#06x} {:<12} {total:>10.2}", item.id, item.name);
  }
  return totals;
}
`;
  const withConsole = (code) =>
    code
      .replace(/.*\n/, "")
      .replace("format!", '"".concat')
      .replace("prices.length", "String(prices.length)")
      .replaceAll(/e?println!/g, "console.log");
  const withRead = (code) =>
    `import { parse, type Split } from "printbang";\nimport type { Expense } from "./types.js";\n${code}
export const expenseOf = (line: string) => parse!<Split<Expense, ",">>(line);\n`;
  const withMacros = (i) => (readsTypes ? withRead(unit(i)) : unit(i));
  const folder = `project-${count}-${every}-${readsTypes}`;
  if (readsTypes) copyTypes(folder);
  for (let i = 0; i < count; i++)
    file(`${folder}/unit${i}.ts`, () => (i % every === 0 ? withMacros(i) : withConsole(unit(i))));
  const compilerOptions = {
    module: "nodenext",
    lib: ["es2023", "esnext.disposable"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
  };
  const config = file(`${folder}/tsconfig.json`, () => JSON.stringify({ compilerOptions }));
  return path.dirname(config);
}
