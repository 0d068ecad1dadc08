// Rust's surprise, on purpose. Run it with `line`, `immediate` or `prompt`.
import { readSync } from "node:fs";
import { print, println, prompt, stdout } from "printbang";

const how = process.argv[2] ?? "line";
stdout.setBuffering(how === "immediate" ? "immediate" : "line");

if (how === "prompt") prompt!("Name: ");
else print!("Name: ");

// Like Rust's `read_line`, this read knows nothing of stdout. `input!` would have flushed.
const bytes = Buffer.alloc(100);
const name = bytes.toString("utf8", 0, readSync(0, bytes)).trim();
println!("Hello, {}!", name);
