// Each worker's three lines stay together, whichever worker gets the lock first.
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { println, stdout } from "printbang";

if (isMainThread) {
  for (const name of ["a", "b", "c"])
    new Worker(new URL(import.meta.url), { workerData: name });
} else {
  using out = stdout.lock();
  for (let step = 1; step <= 3; step++) {
    println!("worker {}, step {}", workerData, step);
    out.flush();
  }
}
