// For releases c59e580 (`printbang.host`) and 48524dc (`printbang.system`): how a copy of either,
// loaded in the same process, makes its system calls. They fix the member names here.
import type { Host } from "../stdio/host.js";
import { forwardingBuffer } from "../stdio/output/guard.js";
import { findShared, type SharedStdio } from "../stdio/shared.js";

/**
 * Release c59e580 expects a line editor of the host under this `shared` name. A program that only
 * prints has none, so it leaves the name free, and that release then makes a host of its own.
 */
export const OLDER_HOST_NAME = "host";

/** What is told of all output, to find the prompt in it. */
export interface Prompts {
  noteOutput(fd: number, bytes: Uint8Array, start: number, end: number): void;
}

/** A host that keeps the unfinished line on the screen, and that of redirected output. */
export interface TrackingHost extends Host {
  unfinished:
    | Record<"onScreen" | "redirected", { fd: number; clear(): void; toString(): string }>
    | undefined;
}

interface GuestHost extends Host {
  keyboard: { readonly prompts: Prompts };
  /** Set by `guestHost`, once for all copies. */
  isGuest?: true;
}

export function olderHost<T extends Host>(): T | undefined {
  return findShared<T>(process, OLDER_HOST_NAME);
}

type HostMethod = "read" | "write" | "poll" | "lock" | "unlock" | "exit";

/** Replaces methods of `from` with calls to the same methods of `to`. */
export function forward(from: object, to: Host, methods: HostMethod[]): void {
  const target = to as Record<HostMethod, (...args: unknown[]) => unknown>;
  for (const name of methods) {
    // Looked up at each call, because the tracer, and the open question of an older copy, replace them.
    Reflect.set(from, name, (...args: unknown[]) => target[name](...args));
  }
}

/**
 * Returns the host that release c59e580 made after the streams had started on `host`, if any.
 * It serves fd 0 for as long as `host` has no input side, and writes through `host`.
 */
export function guestHost(host: TrackingHost): GuestHost | undefined {
  const { unfinished } = host;
  const guest = unfinished && olderHost<GuestHost>();
  if (!guest || (guest as Host) === host) return undefined;
  if (guest.isGuest) return guest;
  guest.isGuest = true;
  forward(guest, host, ["write", "lock", "unlock", "exit"]);
  // What was printed before that copy loaded may be the start of its prompt.
  for (const line of [unfinished.onScreen, unfinished.redirected]) {
    const bytes = Buffer.from(String(line));
    guest.keyboard.prompts.noteOutput(line.fd, bytes, 0, bytes.length);
    if (!host.terminal) line.clear();
  }
  return guest;
}

/** Release 48524dc has no `Host`. If it loaded first, this leads its system calls through ours. */
export function serveFirstRelease(host: Host): void {
  const system = findShared<object>(process, "system");
  if (system) forward(system, host, ["read", "write"]);
}

/**
 * Adds a `buffer` to each channel that release 48524dc made, which has none. Today's guards write
 * to it, so the stand-in forwards to `channel.write`.
 */
export function addMissingBuffers(stdio: SharedStdio): void {
  for (const channel of [stdio.stdout, stdio.stderr]) {
    channel.buffer ??= forwardingBuffer((data) => channel.write(data));
  }
}
