// A LineWriter hands its lines to the BufWriter under it, and leaves the flush to that.
import {
  BufWriter,
  flush,
  LineWriter,
  println,
  write,
  writeln,
  type Writer,
} from "printbang";

const sink: Writer = {
  write: (data) =>
    println!("  the sink gets {:?}", Buffer.from(data).toString()),
  flush: () => println!("  the sink is flushed"),
};
const out = new LineWriter(new BufWriter(sink));

println!("Two lines and a half:");
writeln!(out, "one");
writeln!(out, "two");
write!(out, "thr");

println!("A flush:");
flush!(out);
