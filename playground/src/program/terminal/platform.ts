// What the runtime's terminal code needs of Node, for a browser. The build puts this file in place
// of the modules that build.js lists, so the line editor, the menus and the prompts run unchanged.
import type { Device } from "../../../../src/runtime/host/terminal/device.js";
import type { OpenTerminal } from "../../../../src/runtime/host/terminal/line-source.js";
import { RawLines } from "../../../../src/runtime/host/terminal/raw-lines.js";
import { platform } from "../../../../src/runtime/stdio/host.js";
import type { BrowserHost } from "../host.js";

export function openTerminal(_isStdin: boolean, { device }: BrowserHost): OpenTerminal {
  // `isStdin` would have it guard `process.stdin`, which a program here does not have.
  const lines = new RawLines(device as unknown as Device, { isStdin: false, marksPastes: true });
  return { output: device, canErase: true, lines, hiddenLines: lines };
}

/** Off the main thread, the runtime leaves the streams of `process` alone. */
export const threads = { isMainThread: false };

/** A stream that is not the terminal is a pipe to it. */
export const fstatSync = (): { isFIFO(): boolean } => ({ isFIFO: () => true });

/** These serve a terminal that cannot be opened, and this one always can. */
export const readSync = undefined;
export const stdinReader = undefined;

/** No program here can listen for a signal, so Ctrl-C always ends it. */
export function interrupt(): void {
  const host = platform.host as BrowserHost;
  host.device.tell({ type: "interrupted" });
  // The page ends the thread.
  host.sleep(Infinity);
}

export const sendSigint = interrupt;
export const hangUp = interrupt;
export const hasListeners = (): boolean => false;
export const waitFor = <T>(read: () => T): T => read();

export function signalJob(): void {
  // There is no shell to return to, so the read goes on after Ctrl-Z and Ctrl-\.
}

/** No signal reaches a program here. */
export const SIGNAL_DELAY_MS = 0;
export const catchSignals = (): void => {};
export const releaseSignals = (): void => {};
export const onResume = () => (): void => {};
