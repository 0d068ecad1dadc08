import { pbkdf2Sync } from "node:crypto";
import { println, prompt } from "printbang";

const STEPS = 20;
for (let done = 1; done <= STEPS; done++) {
  pbkdf2Sync("some work", "that blocks", 100_000, 32, "sha256");
  // `prompt!` flushes in every buffering mode.
  prompt!("\r[{:.<STEPS$}] {:>3}%", "#".repeat(done), (100 * done) / STEPS);
}
println!();
