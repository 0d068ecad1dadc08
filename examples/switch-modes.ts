// Run it with --trace to see when each piece leaves.
import { print, stdout } from "printbang";

for (const mode of ["block", "line", "immediate"] as const) {
  stdout.setBuffering(mode);
  print!("{}: ", mode);
  print!("a\n");
  print!("b\n");
}
