// Reports write errors that the program never saw: a failed flush at exit, or a `write!` whose
// result was ignored. Each cause is printed once, at exit.
import { IoError } from "../../io/errors.js";
import type { WriteResult } from "../../io/writer.js";
import { writeLastWords } from "../descriptor.js";
import { platform } from "../host.js";

/**
 * What became of each error, by its message, which names the destination and the cause.
 * - `unseen`: `write!` returned it, and the program has not read the result.
 * - `seen`: the program read `ok` or `error`.
 * - `reported`: it was printed.
 */
const failures = new Map<string, "unseen" | "seen" | "reported">();

/** Records that `error` is being printed, so that it is not printed again at exit. */
export function markReported(error: unknown): void {
  if (error instanceof IoError) failures.set(error.message, "reported");
}

/** Prints `error` on stderr as the process ends, and changes a status of 0 to 1. */
export function reportWriteError(error: Error): void {
  if (failures.get(error.message) === "reported") return;
  markReported(error);
  writeLastWords(`${String(error)}\n`);
  platform.host.exit(1);
}

/** The errors that `write!` has returned, one for each message. */
const returned: IoError[] = [];

function reportUnseen(): void {
  for (const error of returned.splice(0))
    if (failures.get(error.message) === "unseen") reportWriteError(error);
}

/** Returns a failed result whose getters record that the program read it. */
function reportAtExitUnlessRead(error: IoError): WriteResult {
  const { message } = error;
  const before = failures.get(message);
  if (before !== "reported") failures.set(message, "unseen");
  // One exit listener serves them all, however many files fail.
  if (!before && returned.push(error) === 1) platform.host.atExit(reportUnseen);
  const seen = <T>(value: T): T => {
    if (failures.get(message) === "unseen") failures.set(message, "seen");
    return value;
  };
  return {
    get ok(): false {
      return seen(false);
    },
    get error(): IoError {
      return seen(error);
    },
  };
}

/** For a `write!` whose result may be dropped. A failure that nobody looks at is reported at exit. */
export function mustUse(result: WriteResult): WriteResult {
  return result.ok ? result : reportAtExitUnlessRead(result.error);
}
