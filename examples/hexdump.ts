// One `print!` for each byte: the worst case for a flush at each call.
import { openReader, print, println } from "printbang";

const file = openReader(process.argv[2] ?? "-");
for (let offset = 0; ; offset += 16) {
  const bytes = file.readBytes(16);
  if (bytes.length === 0) break;
  print!("{:06x}", offset);
  for (const byte of bytes) print!(" {:02x}", byte);
  println!();
}
