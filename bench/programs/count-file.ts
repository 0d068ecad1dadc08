import { openReader, println } from "printbang";

const file = openReader(process.argv[3]!);
let length = 0;
for (const each of process.argv[2] === "lines" ? file.lines() : file.paragraphs())
  length += each.length;
println!("{}", length);
