import { stdout, writeln } from "printbang";

const count = Number(process.argv[2]);
const name = process.argv[3];
const out = stdout.lock();
for (let i = 0; i < count; i++) writeln!(out, "line {} of {}", i, name);
out.unlock();
