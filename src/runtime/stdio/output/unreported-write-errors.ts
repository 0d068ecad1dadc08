// Failed writes that the program has not heard of. Each cause is reported once, at exit.
import { toBytes } from "../../io/bytes.js";
import { IoError } from "../../io/errors.js";
import type { WriteResult } from "../../io/writer.js";
import { writeAll } from "../descriptor.js";
import { platform } from "../host.js";

/** By message, which names the destination and the cause. */
const failures = new Map<string, "unseen" | "seen" | "reported">();

export function markReported(error: unknown): void {
  if (error instanceof IoError) failures.set(error.message, "reported");
}

/** Says, as the process ends, that text could not be written, and spoils a status of 0. */
export function reportWriteError(error: Error): void {
  if (failures.get(error.message) === "reported") return;
  markReported(error);
  const text = toBytes(`${String(error)}\n`);
  try {
    writeAll(2, text, text.length, "exit");
  } catch {
    // The status still tells.
  }
  platform.host.exit(1);
}

function reportAtExitUnlessRead(error: IoError): WriteResult {
  const { message } = error;
  const before = failures.get(message);
  if (before !== "reported") failures.set(message, "unseen");
  if (!before)
    platform.host.atExit(() => failures.get(message) === "unseen" && reportWriteError(error));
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
