import { randomInt } from "node:crypto";
import { input, println, type Int } from "printbang";

const secret = randomInt(1, 101);
println!("I have a number from 1 to 100.");

for (let tries = 1; ; tries++) {
  const guess = input!<Int<1, 100>>("Your guess: ");
  if (guess === secret) {
    println!("Right, at try {}.", tries);
    break;
  }
  println!("Too {}.", guess < secret ? "small" : "big");
}
