import { print, println } from "printbang";

const count = Number(process.argv[2]);
for (let i = 0; i < count; i++) {
  print!("{:02x} ", (i * 7) & 255);
  if (i % 16 === 15) println!();
}
