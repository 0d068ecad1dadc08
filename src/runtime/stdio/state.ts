import type { Reader } from "../io/reader.js";
import type { Channel } from "./channel.js";
import { ProcessStdio } from "./process-stdio.js";
import { shared } from "../host/node.js";

/** The three standard streams: the process's own, or those of a capture. */
export interface Stdio {
  readonly stdout: Channel;
  readonly stderr: Channel;
  /** Made at the first read. */
  stdin: Reader | undefined;
  /** Waits for input and gives the count of bytes read, which is 0 only at the end. */
  read(bytes: Uint8Array, offset: number, length: number): number;
  /** Whether a person types the input, and so can be asked again. */
  isInteractive(): boolean;
}

interface State {
  readonly process: ProcessStdio;
  /** Finds the capture that the caller runs in. Set only while there are captures. */
  findCapture: (() => Stdio | undefined) | undefined;
}

export const state: State = shared("state", () => ({
  process: new ProcessStdio(),
  findCapture: undefined,
}));

export function currentStdio(): Stdio {
  return state.findCapture?.() ?? state.process;
}
