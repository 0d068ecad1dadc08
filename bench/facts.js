// Figures that are counts rather than ratios, as Markdown.
import { spawnSync } from "node:child_process";
import os from "node:os";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { probe } from "./measure.js";
import { needs, ours, peer } from "./workspace.js";

export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

export function writeCalls() {
  const rows = ["immediate", "line", "block", "auto", "timed"].map((mode) => {
    const sides = [ours("lines", mode, 1e5, "printbang"), ours("hexdump", mode, 1e5)];
    return [`\`${mode}\``, ...sides.map((side) => probe(side).writes.toLocaleString("en"))];
  });
  return table(["Mode, to a file", "100,000 lines", "Hexdump of 100,000 bytes"], rows);
}

function minified({ command: [, main] }) {
  const options = { bundle: true, minify: true, platform: "node", format: "esm", write: false };
  return buildSync({ entryPoints: [main], ...options }).outputFiles[0].contents;
}

export const bundleBytes = () => minified(ours("greeting", "")).length;

const kib = ({ length }) => `${(length / 1024).toFixed(1)} KiB`;

export function bundleSize() {
  needs("@clack");
  const hello = minified(ours("greeting", ""));
  const [asking, clack] = [ours("question", ""), peer("question")].map(minified);
  return `Bundled and minified by esbuild, hello world takes ${kib(hello)}, or ${kib(gzipSync(hello))} gzipped. A program with one \`ask!\` takes ${kib(asking)}, and one with clack's \`text\` ${kib(clack)}.`;
}

export function hardware() {
  const rustc = spawnSync("rustc", ["--version"], { encoding: "utf8" }).stdout?.match(
    /^rustc \S+/,
  )[0];
  const machine = `${os.availableParallelism()} cores (${os.cpus()[0].model.trim()}), ${os.type()} ${os.arch()}`;
  return `Measured on ${machine}, with Node ${process.versions.node} and ${rustc ?? "no rustc"}.`;
}
