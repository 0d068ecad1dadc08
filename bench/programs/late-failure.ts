import { println, tryScan, type Int } from "printbang";

// Near misses of each literal and long runs of spaces, which would make a backtracking matcher quadratic.
const size = Number(process.argv[2]);
const half = " t - ".repeat(size / 20) + " ".repeat(size / 4);
const line = `a${half}b to c${half}d -> x`;
let matches = 0;
for (let round = 0; round < 10; round++) {
  if (tryScan!<[string, string, Int]>("{} to {} -> {}", line)) matches++;
}
println!("{matches}");
