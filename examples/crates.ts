// Input: lines like "stack 1: Z N", a blank line, then lines like "move 2 from 2 to 1".
import { input, println, scan, tryScan, type Int } from "printbang";

type Move = { count: Int<1>; from: Int; to: Int };

const stacks = new Map<number, string[]>();
for (let line; (line = input!());) {
  stacks.set(...scan!<[Int, string[]]>("stack {}: {}", line));
}

for (let move; (move = tryScan!<Move>("move {count} from {from} to {to}"));) {
  const lifted = stacks.get(move.from)?.splice(-move.count) ?? [];
  stacks.get(move.to)?.push(...lifted.reverse());
}
const tops = [...stacks.values()].map((stack) => stack.at(-1));
println!("Top crates: {}", tops.join(""));
