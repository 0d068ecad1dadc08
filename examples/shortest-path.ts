// Input: n and m, then m roads "from to length". Output: the distance from town 1 to town n, or -1.
import { println, read, type Int } from "printbang";

const [n, m] = read!<[Int<1>, Int<0>]>();
const roads = read!<[Int<1>, Int<1>, Int<0>][]>(m);

const distance = new Array<number>(n + 1).fill(Infinity);
distance[1] = 0;
for (let improved = true; improved;) {
  improved = false;
  for (const [from, to, length] of roads) {
    if (distance[from] + length >= distance[to]) continue;
    distance[to] = distance[from] + length;
    improved = true;
  }
}
println!("{}", distance[n] < Infinity ? distance[n] : -1);
