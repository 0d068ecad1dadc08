import { toBytes } from "../io/bytes.js";
import { writeAll } from "./descriptor.js";
import { platform } from "./host.js";

/** Says, as the process ends, that text could not be written, and spoils a status of 0. */
export function reportLoss(error: Error): void {
  const text = toBytes(`${String(error)}\n`);
  try {
    writeAll(2, text, text.length, "exit");
  } catch {
    // The status still tells.
  }
  platform.host.exit(1);
}
