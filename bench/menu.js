// Times keys in a menu on a real pseudo-terminal: node menu.js PROGRAM CHOICES FEWER_CHOICES
// Each figure is for 200 keys, of which each is sent once the last has been drawn.
import pty from "@lydell/node-pty";
import { median } from "./measure.js";

const [program, ...counts] = process.argv.slice(2);
const [DOWN, BACKSPACE] = ["\x1b[B", "\x7f"];
const KEYS = Array(25).fill(["e", "-", "7", DOWN, BACKSPACE, BACKSPACE, BACKSPACE, DOWN]).flat();

function press(count) {
  const child = pty.spawn(process.execPath, [program, count], { env: { TERM: "xterm" } });
  let [seen, sent, start, elapsed] = ["", 0, 0, 0];
  child.onData((text) => {
    seen += text;
    if (!seen.includes("Filter: ")) return;
    seen = "";
    start ||= performance.now();
    if (sent === KEYS.length) elapsed = performance.now() - start;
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
