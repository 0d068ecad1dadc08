// Rust's surprise, on purpose. It takes a buffering mode, or `prompt`.
import { readSync } from "node:fs";
import { print, println, prompt, stdout, type Buffering } from "printbang";

const how = process.argv[2] ?? process.env.PRINTBANG_BUFFERING ?? "line";
stdout.setBuffering(how === "prompt" ? "line" : (how as Buffering));

if (how !== "prompt") print!("Name: ");
else prompt!("Name: ");

// Like Rust's `read_line`, this read knows nothing of stdout.
// `input!` would have flushed.
const bytes = Buffer.alloc(100);
const name = bytes.toString("utf8", 0, readSync(0, bytes)).trim();
println!("Hello, {}!", name);
