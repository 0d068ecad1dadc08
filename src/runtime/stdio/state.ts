import { platform, useHost, type Host } from "./host.js";
import { ProcessStdio } from "./process-stdio.js";
import { shared, type SharedState, type SharedStdio } from "./shared.js";

/** Holds the state that all copies of the runtime share. `start` sets it. */
export const runtime = {} as { state: SharedState };

/** Puts the standard streams on `host`, unless another copy of the runtime has done so. */
export function start(host: Host): void {
  useHost(host);
  runtime.state = shared(host.registry, "state", () => ({
    process: new ProcessStdio(host),
    findCapture: undefined,
  }));
  platform.adoptStreams?.(runtime.state.process);
}

function capturedStdio({ findCapture, process }: SharedState): SharedStdio {
  const stdio = findCapture!() ?? process;
  platform.adoptStreams?.(stdio);
  return stdio;
}

function stdioIn(state: SharedState): SharedStdio {
  return state.findCapture ? capturedStdio(state) : state.process;
}

/**
 * Returns the streams of the enclosing `capture`, or else the process's. Every print calls it, so
 * it is split into functions short enough for V8 to inline.
 */
export function currentStdio(): SharedStdio {
  return stdioIn(runtime.state);
}

/** Flushes stdout, unless its last flush failed, which the program has been told. */
export function flushBeforeWaiting(): void {
  const { stdout } = currentStdio();
  if (!stdout.hasFailed) stdout.flush("before a read");
}
