// `cat -n` for UTF-8 text. It has no code for a closed pipe, a full disk or the order of errors.
import { readFileSync } from "node:fs";
import { eprintln, print, stdout } from "printbang";

stdout.setBuffering("auto");

function contentOf(file: string): string {
  try {
    return readFileSync(file === "-" ? 0 : file, "utf8");
  } catch (error) {
    eprintln!("cat-n: {}: {}", file, (error as NodeJS.ErrnoException).code);
    process.exitCode = 1;
    return "";
  }
}

let number = 0;
let atLineStart = true;
for (const file of process.argv.length > 2 ? process.argv.slice(2) : ["-"]) {
  for (const [line] of contentOf(file).matchAll(/[^\n]*\n|[^\n]+/g)) {
    if (atLineStart) print!("{:>6}\t", ++number);
    print!("{}", line);
    atLineStart = line.endsWith("\n");
  }
}
