// No read follows the first text, so only a flush by the macro itself can show it in time.
import { print, println } from "printbang";

function countPrimesBelow(limit: number): number {
  let count = 0;
  for (let n = 2; n < limit; n++) {
    let divisor = 2;
    while (divisor * divisor <= n && n % divisor !== 0) divisor++;
    if (divisor * divisor > n) count++;
  }
  return count;
}

const limit = Number(process.argv[2] ?? 5_000_000);
print!("Counting the primes below {limit}, please wait… ");
println!("{}", countPrimesBelow(limit));
