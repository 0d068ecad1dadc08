// Leads `console`, `process.stdout` and `process.stderr` into a capture. It replaces the methods of
// `console` too, since those of Bun, Deno, Jest and Vitest do not write to the streams.
import type { Writable } from "node:stream";
import type { ConsoleTap } from "../../stdio/host.js";
import { findShared, shared, type SharedChannel } from "../../stdio/shared.js";
import { PRINTING } from "./native-console.js";

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The methods of `console` that print nothing, but change what later ones print. */
const STATEFUL = ["countReset", "groupEnd", "time"];

/** Kept on a replacement, so that overlapping captures of any copy of the runtime use the same. */
interface Replacement {
  users: number;
  restore(): void;
}

/** Replaces a method with one that calls the same of `find()`, or else the original. */
function replace(target: Methods, name: string, find: () => object | undefined): Replacement {
  const original = target[name]!;
  const descriptor = Object.getOwnPropertyDescriptor(target, name);
  function diverted(this: unknown, ...args: unknown[]): unknown {
    const other = find() as Methods | undefined;
    return other?.[name] ? other[name](...args) : original.apply(this, args);
  }
  target[name] = diverted;
  const restore = (): void => {
    // What the program has put here since, such as a spy, stays.
    if (target[name] !== diverted) return;
    if (descriptor) target[name] = original;
    else delete target[name];
  };
  return shared(diverted, "replacement", () => ({ users: 0, restore }));
}

/** Diverts a method, if `target` has it, until the returned function is called. */
function divertMethod(target: object, name: string, find: () => object | undefined): () => void {
  const method = (target as Methods)[name];
  if (!method) return () => {};
  const replacement =
    findShared<Replacement>(method, "replacement") ?? replace(target as Methods, name, find);
  replacement.users++;
  return () => {
    if (--replacement.users === 0) replacement.restore();
  };
}

function streamInto(channel: SharedChannel): Writable {
  return new (process.getBuiltinModule("node:stream").Writable)({
    // `write` must not return false: its caller would wait for the real stream to drain.
    highWaterMark: Number.MAX_SAFE_INTEGER,
    write(chunk: Uint8Array, _, done) {
      channel.write(chunk);
      channel.flush("flush");
      done();
    },
  });
}

export const consoleTap: ConsoleTap = {
  consoleInto(stdio) {
    const { Console } = process.getBuiltinModule("node:console");
    const stdout = streamInto(stdio.stdout);
    const stderr = streamInto(stdio.stderr);
    const own = new Console({ stdout, stderr, colorMode: false, ignoreErrors: false });
    // Bun's `console.write` prints its arguments as they are, and returns the count of bytes.
    const write = (...parts: (string | Uint8Array)[]): number => {
      for (const part of parts) stdout.write(part);
      return parts.reduce((count, part) => count + Buffer.byteLength(part), 0);
    };
    return { console: Object.assign(own, { write }), stdout, stderr };
  },

  divert(find) {
    const ends = [
      ...[...PRINTING, ...STATEFUL].map((name) =>
        divertMethod(console, name, () => find()?.console),
      ),
      divertMethod(process.stdout, "write", () => find()?.stdout),
      divertMethod(process.stderr, "write", () => find()?.stderr),
    ];
    return () => ends.forEach((end) => end());
  },
};
