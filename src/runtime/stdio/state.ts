import { bufferWithoutRoom } from "./output/guard.js";
import { useHost, type Host } from "./host.js";
import { ProcessStdio } from "./process-stdio.js";
import { shared, type SharedState, type SharedStdio } from "./shared.js";

export const runtime = {} as { state: SharedState };

/** Puts the standard streams on `host`, unless another copy of the runtime has done so. */
export function start(host: Host): void {
  useHost(host);
  runtime.state = shared(host.registry, "state", () => ({
    process: new ProcessStdio(host),
    findCapture: undefined,
  }));
  upToDate(runtime.state.process);
}

/** Gives a channel of the first release what a guard needs, by way of strings. */
function upToDate(stdio: SharedStdio): SharedStdio {
  for (const channel of [stdio.stdout, stdio.stderr]) {
    channel.buffer ??= bufferWithoutRoom((data) => channel.write(data));
  }
  return stdio;
}

function capturedStdio({ findCapture, process }: SharedState): SharedStdio {
  return upToDate(findCapture!() ?? process);
}

function stdioIn(state: SharedState): SharedStdio {
  return state.findCapture ? capturedStdio(state) : state.process;
}

export function currentStdio(): SharedStdio {
  return stdioIn(runtime.state);
}
