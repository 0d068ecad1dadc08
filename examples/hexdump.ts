// One `print!` for each byte: the worst case for a flush at each call.
import { readFileSync } from "node:fs";
import { print, println } from "printbang";

const bytes = readFileSync(process.argv[2] ?? 0);
for (let offset = 0; offset < bytes.length; offset += 16) {
  print!("{:06x}", offset);
  for (const byte of bytes.subarray(offset, offset + 16))
    print!(" {:02x}", byte);
  println!();
}
