import { println } from "printbang";

export function show(n: number): void {
  println!("{:#06x}", n);
}
