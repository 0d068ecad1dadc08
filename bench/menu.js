// Times keys in a menu on a real pseudo-terminal: node menu.js PROGRAM CHOICES FEWER_CHOICES
// Each figure is for 200 keys, of which each is sent once the last has been drawn. It is processor
// time, since the wait for the next poll would hide the work.
import fs from "node:fs";
import pty from "@lydell/node-pty";
import { median } from "./measure.js";

const [program, ...counts] = process.argv.slice(2);
const [DOWN, BACKSPACE] = ["\x1b[B", "\x7f"];
const KEYS = Array(25).fill(["e", "-", "7", DOWN, BACKSPACE, BACKSPACE, BACKSPACE, DOWN]).flat();

const processorMs = (pid) => parseInt(fs.readFileSync(`/proc/${pid}/schedstat`, "utf8")) / 1e6;

function press(count) {
  const child = pty.spawn(process.execPath, [program, count], { env: { TERM: "xterm" } });
  let [seen, sent, start, elapsed] = ["", 0, 0, 0];
  child.onData((text) => {
    seen += text;
    if (!seen.includes("Enter")) return;
    seen = "";
    start ||= processorMs(child.pid);
    if (sent === KEYS.length) elapsed = processorMs(child.pid) - start;
    child.write(KEYS[sent++] ?? "\r");
  });
  return new Promise((resolve, reject) => {
    child.onExit(() => (elapsed ? resolve(elapsed) : reject(new Error(`it ended with ${seen}`))));
  });
}

const times = counts.map(() => []);
for (let round = 0; round < 3; round++) {
  for (const [index, count] of counts.entries()) times[index].push(await press(count));
}
console.log(JSON.stringify(times.map(median)));
