import { isPermitted } from "./deno.js";

/** By what is loaded, since a child that a test starts inherits the runner's variables. */
function runnerThatHoldsStdin(): string | undefined {
  if ("__vitest_worker__" in globalThis) return "Vitest";
  if (Symbol.for("$$jest-matchers-object") in globalThis && process.send) return "Jest";
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  const isTest = loaded?.includes("NativeModule test") && isPermitted({ name: "env" });
  return isTest && process.env["NODE_TEST_CONTEXT"] ? "node --test" : undefined;
}

/** Such a runner neither feeds stdin nor ends it, and its time limit cannot stop a blocking read. */
export function refuseReadInTest(): void {
  const runner = runnerThatHoldsStdin();
  if (!runner) return;
  const message = `${runner} gives a test no input; run this code in capture(fn, { stdin: "…" })`;
  throw Object.assign(new Error(message), { code: "ENOTSUP" });
}
