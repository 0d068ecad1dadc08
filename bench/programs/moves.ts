import { println, tryScan, type Int } from "printbang";

type Move = { count: Int; from: Int; to: Int };

let sum = 0;
for (let move; (move = tryScan!<Move>("move {count} from {from} to {to}"));) {
  sum += move.count * move.from - move.to;
}
println!("{}", sum);
