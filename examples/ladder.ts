// The same line four times, each with one layer less between it and the system.
import { writeSync } from "node:fs";
import { eprintln, format, println, stdout, writeln } from "printbang";

// The macro locks, formats, flushes, and throws if that fails.
println!("Hello from step {}", 1);

// On a lock of our own, a failure is a value. The bytes leave at the flush, which throws.
{
  using out = stdout.lock();
  const result = writeln!(out, "Hello from step {}", 2);
  if (!result.ok) eprintln!("{}", result.error.message);
  out.flush();
}

// Formatting and writing are separate steps.
stdout.write(format!("Hello from step {}\n", 3));
stdout.flush();

// The descriptor itself: no lock, no buffer, and it may take only some of the bytes.
const bytes = Buffer.from("Hello from step 4\n");
for (let done = 0; done < bytes.length;) done += writeSync(1, bytes, done);
