// Sends and delivers the signals of a terminal by hand. In raw mode the terminal sends none, and
// during a blocking read Node runs no listener.
import { InterruptedError, errorCode } from "../../io/errors.js";
import { threads } from "../platform/builtins.js";
import { deno } from "../platform/deno.js";
import { sleep } from "../platform/process.js";
import { isStdinControlling } from "./identity.js";

/** The numbers that a signal's listeners are passed. */
const SIGHUP = 1;
const SIGINT = 2;
/** The longest wait for a signal that we sent to arrive. */
const DELIVERY_TIMEOUT_MS = 1000;
/** How long a signal may take to arrive, since another thread may be the one to receive it. */
export const SIGNAL_DELAY_MS = 20;
/** The pause between two attempts at a read. */
const RETRY_MS = 20;

/** Whether the terminal that is being read is the one whose keys signal this process. */
function isControlling(): boolean {
  return !process.getBuiltinModule("node:tty").isatty(0) || (isStdinControlling() ?? true);
}

/** Signals the whole job, as the terminal would, so that a pipeline or a script stops too. */
export function signalJob(signal: NodeJS.Signals): void {
  releaseSignals();
  process.kill(isControlling() ? 0 : process.pid, signal);
}

/** Our own listeners, while a question waits. */
const caught = new Map<NodeJS.Signals, () => void>();

/** Whether the program itself listens for a signal. */
export function hasListeners(signal: NodeJS.Signals): boolean {
  return threads.isMainThread && process.listenerCount(signal) > Number(caught.has(signal));
}

/**
 * Calls `around` when a signal arrives, with a function that lets the signal take its course.
 * Node restores the terminal's mode for a fatal signal only if that has never had a listener, so
 * those are caught only with `alsoFatal`, where there is more to restore than the mode.
 */
export function catchSignals(alsoFatal: boolean, around: (send: () => void) => void): void {
  const signals: NodeJS.Signals[] = alsoFatal
    ? ["SIGTSTP", "SIGTERM", "SIGINT", "SIGHUP"]
    : ["SIGTSTP"];
  // A listener of the program's decides what its signal does, and at exit all is restored.
  for (const signal of signals.filter((each) => !caught.has(each) && !hasListeners(each))) {
    const listener = (): void => {
      if (!hasListeners(signal)) around(() => process.kill(process.pid, signal));
    };
    caught.set(signal, listener);
    process.on(signal, listener);
  }
}

/** Calls `listener` each time that the process continues after a stop. Returns what ends that. */
export function onResume(listener: () => void): () => void {
  process.on("SIGCONT", listener);
  return () => process.off("SIGCONT", listener);
}

export function releaseSignals(): void {
  for (const [signal, listener] of caught) process.off(signal, listener);
  caught.clear();
}

/**
 * Runs `wait`, and returns false if SIGINT interrupted it. The program's listeners are not called
 * for that signal. `breakOnSigint` is the only way to notice one in synchronous code.
 */
function runUntilSigint(wait: () => void): boolean {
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
    sleep(DELIVERY_TIMEOUT_MS);
  };
  if (!hasListeners("SIGINT")) send();
  // Deno cannot keep the signal from the listeners, which would then run twice.
  else if (!deno) runUntilSigint(send);
}

/** Calls the program's SIGINT listeners, then throws `InterruptedError` to end the read. */
export function interrupt(): never {
  (process as NodeJS.EventEmitter).emit("SIGINT", "SIGINT", SIGINT);
  throw new InterruptedError();
}

/** Delivers SIGHUP now, because a read sees a hang-up before the shell passes the signal on. */
export function hangUp(): void {
  releaseSignals();
  if (hasListeners("SIGHUP")) (process as NodeJS.EventEmitter).emit("SIGHUP", "SIGHUP", SIGHUP);
  else process.kill(process.pid, "SIGHUP");
}

/** Repeats `attempt` until it returns a value, or until a SIGINT arrives that has listeners. */
export function waitFor<T>(attempt: () => T | undefined): T | "interrupted" {
  let result: T | undefined;
  const wait = (): void => {
    // The pause gives a SIGINT that broke the attempt the time to stop this loop.
    while ((result = attempt()) === undefined) sleep(RETRY_MS);
  };
  if (!hasListeners("SIGINT")) wait();
  else if (!runUntilSigint(wait)) return "interrupted";
  return result!;
}
