// Times a pasted line on a real pseudo-terminal: node paste.js PROGRAM SIZE SMALLER_SIZE
import pty from "@lydell/node-pty";
import { median } from "./measure.js";

const [program, ...sizes] = process.argv.slice(2);

function paste(size) {
  const child = pty.spawn(process.execPath, [program], { env: { TERM: "xterm" } });
  let [seen, start, elapsed] = ["", 0, 0];
  child.onData((text) => {
    seen = (seen + text).slice(-40);
    if (!start && seen.endsWith("Paste: ")) {
      start = performance.now();
      child.write(`${"some words".repeat(size / 10)}\r`);
    } else if (seen.includes(`got ${size}.`)) elapsed ||= performance.now() - start;
  });
  return new Promise((resolve, reject) => {
    child.onExit(() => (elapsed ? resolve(elapsed) : reject(new Error(`it ended with ${seen}`))));
  });
}

const times = sizes.map(() => []);
for (let round = 0; round < 9; round++) {
  for (const [index, size] of sizes.entries()) times[index].push(await paste(Number(size)));
}
console.log(JSON.stringify(times.map(median)));
