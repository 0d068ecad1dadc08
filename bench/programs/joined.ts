import { joined, println } from "printbang";

const bytes = Array.from({ length: 4096 }, (_, i) => (i * 7) & 255);
for (let i = 0, count = Number(process.argv[2]); i < count; i += 16)
  println!("{:02x}", joined(bytes.slice(i % 4096, (i % 4096) + 16), " "));
