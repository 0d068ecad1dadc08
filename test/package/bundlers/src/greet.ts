import { input, println } from "printbang";

export function greet(): void {
  println!("Hello, {}!", input!("Name: "));
}
