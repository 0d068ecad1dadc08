import fs from "node:fs";
import tty from "node:tty";
import { deno, writeOnDeno } from "./deno.js";

/** Every system call that the runtime makes for I/O. Tests and the tracer replace these. */
export interface System {
  platform: string;
  read(fd: number, bytes: Uint8Array, offset: number, length: number): number;
  write(fd: number, bytes: Uint8Array, offset: number, length: number): number;
  isTerminal(fd: number): boolean;
  sleep(milliseconds: number): void;
}

function createSystem(): System {
  const neverChanges = new Int32Array(new SharedArrayBuffer(4));
  return {
    platform: process.platform,
    read: (fd, bytes, offset, length) => fs.readSync(fd, bytes, offset, length, null),
    write: deno
      ? writeOnDeno
      : (fd, bytes, offset, length) => fs.writeSync(fd, bytes, offset, length),
    isTerminal: (fd) => tty.isatty(fd),
    sleep: (milliseconds) => void Atomics.wait(neverChanges, 0, 0, milliseconds),
  };
}

/**
 * Gives the one value that all copies of the runtime in this thread share under `name`.
 * A copy may be handed a value made by another release, so a shared shape can only grow.
 */
export function shared<T>(name: string, create: () => T): T {
  const registry = process as unknown as Record<symbol, T | undefined>;
  const key = Symbol.for(`printbang.${name}`);
  if (!registry[key]) Object.defineProperty(registry, key, { value: create() });
  return registry[key] as T;
}

export const system: System = shared("system", createSystem);
