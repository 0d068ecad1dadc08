// Runs the program in a child Node process, for flags that Node reads only at start-up. This
// process forwards signals and IPC messages, and exits as the child did.
import { spawn, type ChildProcess, type Serializable } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { setTimeout } from "node:timers/promises";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR2"];
/** How long the probe gets to die of a signal. */
const PROBE_WAIT_MS = 50;
/** Shells report death by signal N as this plus N. */
const SIGNAL_EXIT_BASE = 128;

/**
 * Starts an idle process that reveals who received a signal. A terminal signals the whole process
 * group, child included, while `kill` signals only us. If the probe died of the signal too, the
 * child already has it, and must not get it twice.
 */
function spawnProbe(): ChildProcess {
  return spawn("sh", ["-c", "ulimit -c 0; read _"], { stdio: ["pipe", "ignore", "ignore"] }).on(
    "error",
    () => {},
  );
}

/**
 * Forwards to the child each signal that it did not receive itself. Returns a function that stops
 * this.
 */
function forwardSignals(child: ChildProcess): () => void {
  // Forward nothing on Windows: the console notifies every process, and `kill` cannot be handled.
  let probe = process.platform === "win32" ? undefined : spawnProbe();
  const forward = (signal: NodeJS.Signals): void => {
    const current = probe;
    if (!current) return;
    probe = spawnProbe();
    void setTimeout(PROBE_WAIT_MS).then(() => {
      if (current.signalCode !== signal) child.kill(signal);
      current.stdin?.end();
    });
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  return () => {
    for (const signal of SIGNALS) process.off(signal, forward);
    probe?.stdin?.end();
  };
}

function forwardMessages(child: ChildProcess): void {
  const ignore = (): void => {};
  process.on("message", (message, handle) => child.send(message as Serializable, handle, ignore));
  child.on("message", (message, handle) => process.send!(message, handle, ignore));
  process.on("disconnect", () => child.connected && child.disconnect());
  child.on("disconnect", () => process.connected && process.disconnect());
}

export async function runInChild(args: string[]): Promise<void> {
  const child = spawn(process.execPath, args, {
    stdio: process.send ? ["inherit", "inherit", "inherit", "ipc"] : "inherit",
  });
  if (process.send) forwardMessages(child);
  const stop = forwardSignals(child);
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  stop();
  process.exitCode = signal ? SIGNAL_EXIT_BASE + os.constants.signals[signal] : (status ?? 1);
  if (signal) process.kill(process.pid, signal);
}
