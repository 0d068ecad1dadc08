// `cat -n` for UTF-8 text. It has no code for a closed pipe, a full disk or the order of errors.
import {
  eprintln,
  IoError,
  openReader,
  print,
  stdout,
  type Reader,
} from "printbang";

stdout.setBuffering("auto");

function tryOpen(path: string): Reader | undefined {
  try {
    return openReader(path);
  } catch (error) {
    if (!(error instanceof IoError)) throw error;
    eprintln!("cat-n: {path}: {error.code}");
    process.exitCode = 1;
    return undefined;
  }
}

let number = 0;
let atLineStart = true;
for (const path of process.argv.length > 2 ? process.argv.slice(2) : ["-"]) {
  for (const line of tryOpen(path)?.lines({ keepEnds: true }) ?? []) {
    if (atLineStart) print!("{:>6}\t", ++number);
    print!("{line}");
    atLineStart = line.endsWith("\n");
  }
}
