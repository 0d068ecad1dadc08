// A second Node, for flags. This process passes on signals, messages and the way that it ends.
import { spawn, type ChildProcess, type Serializable } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { setTimeout } from "node:timers/promises";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR2"];

/**
 * A terminal signals the whole group, the child included, and `kill` only us. Nothing tells which
 * it was, but a bystander in the group dies of the first kind.
 */
function spawnProbe(): ChildProcess {
  return spawn("sh", ["-c", "ulimit -c 0; read _"], { stdio: ["pipe", "ignore", "ignore"] }).on(
    "error",
    () => {},
  );
}

function forwardSignals(child: ChildProcess): () => void {
  // A Windows console tells every process itself, and `kill` there is final.
  let probe = process.platform === "win32" ? undefined : spawnProbe();
  const forward = (signal: NodeJS.Signals): void => {
    const current = probe;
    if (!current) return;
    probe = spawnProbe();
    void setTimeout(50).then(() => {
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
  process.exitCode = signal ? 128 + os.constants.signals[signal] : (status ?? 1);
  if (signal) process.kill(process.pid, signal);
}
