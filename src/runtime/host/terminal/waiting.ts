import { sleep } from "../platform/process.js";
import { hasListeners, untilSigint } from "./signals.js";

/** Repeats a blocking `attempt` until it gives something, or a SIGINT comes that has listeners. */
export function waitFor<T>(attempt: () => T | undefined): T | "interrupted" {
  let result: T | undefined;
  const wait = (): void => {
    // The pause gives a SIGINT that broke the attempt the time to stop this loop.
    while ((result = attempt()) === undefined) sleep(20);
  };
  if (!hasListeners("SIGINT")) wait();
  else if (!untilSigint(wait)) return "interrupted";
  return result!;
}
