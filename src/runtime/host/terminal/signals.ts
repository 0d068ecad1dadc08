// In raw mode a terminal sends no signals, and no listener runs during a blocking read anyway.
import { InterruptedError, errorCode } from "../../io/errors.js";
import { threads } from "../platform/builtins.js";
import { deno } from "../platform/deno.js";
import { sleep } from "../platform/process.js";
import { isStdinControlling } from "./identity.js";

const SIGINT = 2;

/** Whether the terminal that is being read is the one whose keys signal this process. */
function isControlling(): boolean {
  return !process.getBuiltinModule("node:tty").isatty(0) || (isStdinControlling() ?? true);
}

/** Signals the whole job, as the terminal would, so that a pipeline or a script stops too. */
export function signalJob(signal: NodeJS.Signals): void {
  process.kill(isControlling() ? 0 : process.pid, signal);
}

export function hasListeners(signal: NodeJS.Signals): boolean {
  return threads.isMainThread && process.listenerCount(signal) > 0;
}

/** Runs `wait`, and gives false if SIGINT cut it short. The listeners do not hear of that one. */
export function runUntilSigint(wait: () => void): boolean {
  try {
    const vm = process.getBuiltinModule("node:vm");
    const key = Symbol.for("printbang.wait");
    Reflect.set(globalThis, key, wait);
    try {
      vm.runInThisContext('globalThis[Symbol.for("printbang.wait")]()', { breakOnSigint: true });
    } finally {
      Reflect.deleteProperty(globalThis, key);
    }
    return true;
  } catch (error) {
    if (errorCode(error) === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return false;
    throw error;
  }
}

/** Sends the SIGINT of a Ctrl-C. Without a listener, the process dies here. */
export function sendSigint(): void {
  const send = (): void => {
    signalJob("SIGINT");
    sleep(1000);
  };
  if (!hasListeners("SIGINT")) send();
  // Deno cannot keep the signal from the listeners, which would then run twice.
  else if (!deno) runUntilSigint(send);
}

/** Ends a read that SIGINT reached. */
export function interrupt(): never {
  (process as NodeJS.EventEmitter).emit("SIGINT", "SIGINT", SIGINT);
  throw new InterruptedError();
}

/** The read hears of a hang-up before the shell has passed the signal on. */
export function hangUp(): void {
  if (hasListeners("SIGHUP")) (process as NodeJS.EventEmitter).emit("SIGHUP", "SIGHUP", 1);
  else process.kill(process.pid, "SIGHUP");
}

/** Repeats a blocking `attempt` until it gives something, or a SIGINT comes that has listeners. */
export function waitFor<T>(attempt: () => T | undefined): T | "interrupted" {
  let result: T | undefined;
  const wait = (): void => {
    // The pause gives a SIGINT that broke the attempt the time to stop this loop.
    while ((result = attempt()) === undefined) sleep(20);
  };
  if (!hasListeners("SIGINT")) wait();
  else if (!runUntilSigint(wait)) return "interrupted";
  return result!;
}
