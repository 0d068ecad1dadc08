// Node's readline, with no streams: it knows the keys and the width of each character.
import type { EventEmitter } from "node:events";
import type { Key } from "node:readline";
import type { Interface } from "node:readline/promises";
import { NOT_UTF8 } from "./keys.js";

/** The line and the cursor are plain fields, which Node's types call read-only. */
export type Model = Interface & { line: string; cursor: number };

function silentInput(): EventEmitter & NodeJS.ReadableStream {
  const emitter = new (process.getBuiltinModule("node:events").EventEmitter)();
  return Object.assign(emitter, { resume() {}, pause() {} }) as never;
}

export function createModel(): Model {
  // Unlike the older interface, this one does not change its keys under `TERM=dumb`.
  const { createInterface } = process.getBuiltinModule("node:readline/promises");
  return createInterface({ input: silentInput(), terminal: true, prompt: "", historySize: 0 });
}

/** A parser for each key, so that no rest of an unknown sequence can pass for text. */
export function describeKey(sequence: string): Key {
  const input = silentInput();
  let found: Key | undefined;
  process.getBuiltinModule("node:readline").emitKeypressEvents(input);
  input.on("keypress", (_: unknown, key: Key) => (found ??= key));
  if (sequence !== "\x1b") input.emit("data", Buffer.from(sequence));
  return found ?? {};
}

const widths = new Map<number, number>();
const tools: { ruler?: Model } = {};

/** The cells that a printable character takes: 0, 1 or 2. */
export function widthOf(codePoint: number): number {
  if (codePoint < 0xa0 || codePoint === NOT_UTF8.charCodeAt(0)) return 1;
  if (!widths.has(codePoint)) {
    const ruler = (tools.ruler ??= createModel());
    ruler.setPrompt(String.fromCodePoint(codePoint));
    widths.set(codePoint, Math.min(2, ruler.getCursorPos().cols));
  }
  return widths.get(codePoint)!;
}
