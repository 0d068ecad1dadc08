// Times the transform in a process of its own: node transform.js FOLDER [PEER_FOLDER]
import fs from "node:fs";
import { transform } from "printbang/transform";
import { ts } from "ts-morph";
import { alternate } from "./measure.js";

const [code, smaller] = process.argv
  .slice(2)
  .map((folder) => fs.readFileSync(`${folder}/main.ts`, "utf8"));

function expand(text) {
  if (!transform(text, { filename: "main.ts" }).map) throw new Error("nothing was expanded");
}

function transpile(text) {
  ts.transpileModule(text, {
    compilerOptions: { sourceMap: true, target: "esnext", module: "esnext" },
  });
}

const sides = [() => expand(code), () => (smaller ? expand(smaller) : transpile(code))].map(
  (work) => () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  },
);
alternate(...sides, smaller ? 2 : 10);
console.log(JSON.stringify(alternate(...sides, 21)));
