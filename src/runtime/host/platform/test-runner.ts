import { isPermitted } from "./deno.js";

/**
 * Returns the name of the test runner that this thread runs in, if that holds stdin open. It checks
 * what is loaded, because a test's child process inherits the runner's environment variables.
 */
function runnerThatHoldsStdin(): string | undefined {
  if ("__vitest_worker__" in globalThis) return "Vitest";
  if (Symbol.for("$$jest-matchers-object") in globalThis && process.send) return "Jest";
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  const isTest = loaded?.includes("NativeModule test") && isPermitted({ name: "env" });
  return isTest && process.env["NODE_TEST_CONTEXT"] ? "node --test" : undefined;
}

/**
 * Throws ENOTSUP inside such a runner, where a read would hang: the runner neither writes to stdin
 * nor closes it, and its timeout cannot interrupt a blocking read.
 */
export function refuseReadInTest(): void {
  const runner = runnerThatHoldsStdin();
  if (!runner) return;
  const message = `${runner} gives a test no input; run this code in capture(fn, { stdin: "…" })`;
  throw Object.assign(new Error(message), { code: "ENOTSUP" });
}
