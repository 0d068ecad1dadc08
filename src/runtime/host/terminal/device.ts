import type { ReadStream } from "node:tty";
import { errorCode, unlessThrows } from "../../io/errors.js";
import { closeSync, constants, openSync, readSync, writeSync } from "../platform/builtins.js";
import { deno, isPermitted } from "../platform/deno.js";
import { DEFAULT_SIZE, type Size, type TerminalOutput } from "../../editor/display.js";
import { CONTROLLING_PATH, isStdinControlling, stdinPath } from "./identity.js";

const CHUNK_SIZE = 65_536;
/** No program can run `stty` between two reads that are closer than this. */
const SETTINGS_UNCHANGED_MS = 0.5;

function canOpenDevices(): boolean {
  return isPermitted({ name: "read" }) && isPermitted({ name: "write" });
}

/**
 * A POSIX terminal, opened twice: for blocking reads and for polls. Fd 0 can serve as neither,
 * because Node makes it non-blocking as soon as anything touches `process.stdin`
 * (https://github.com/nodejs/node/issues/42826).
 */
export class Device implements TerminalOutput {
  isRaw: boolean = false;
  /** Whether the echo of lines is off, as after `stty -echo`, so that ours must be too. */
  isEchoOff: boolean = false;
  #settingsKnownAt: number = -Infinity;
  readonly #blocking: number;
  readonly #polled: number;
  readonly #chunk: Buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  #opened: ReadStream | undefined = undefined;

  private constructor(path: string) {
    const flags = constants.O_RDWR | constants.O_NOCTTY;
    this.#blocking = openSync(path, flags);
    try {
      this.#polled = openSync(path, flags | constants.O_NONBLOCK);
    } catch (error) {
      closeSync(this.#blocking);
      throw error;
    }
  }

  /** Opens the terminal that stdin is, and never another. Returns undefined if it cannot. */
  static openStdin(): Device | undefined {
    if (!canOpenDevices()) return undefined;
    return (
      Device.#open("/proc/self/fd/0") ??
      Device.#open(stdinPath()) ??
      // After `su`, the device's own path belongs to another user.
      (isStdinControlling() ? Device.openControlling() : undefined)
    );
  }

  /** Opens the process's controlling terminal, whatever stdin is. Returns undefined if it has none. */
  static openControlling(): Device | undefined {
    return canOpenDevices() ? Device.#open(CONTROLLING_PATH) : undefined;
  }

  static #open(path: string | undefined): Device | undefined {
    return path === undefined ? undefined : unlessThrows(() => new Device(path));
  }

  /**
   * A stream that is used only to set the mode and get the size. Leaving raw mode restores the
   * settings that it found, even if those were the raw mode of another stream.
   */
  get #stream(): ReadStream {
    const { ReadStream } = process.getBuiltinModule("node:tty");
    // A terminal that has hung up refuses every change, and the next read says so.
    return (this.#opened ??= new ReadStream(this.#polled).on("error", () => {}));
  }

  setRaw(isRaw: boolean): void {
    if (isRaw === this.isRaw) return;
    this.#stream.setRawMode(isRaw);
    this.isRaw = isRaw;
    this.#settingsKnownAt = performance.now();
  }

  /** Brings `isEchoOff` up to date. Call in cooked mode, before the last poll. */
  readSettings(): void {
    // Opened now: a line that came between that poll and raw mode would be echoed twice.
    void this.#stream;
    if (performance.now() - this.#settingsKnownAt > SETTINGS_UNCHANGED_MS)
      this.isEchoOff = this.#sttyShowsNoEcho();
    this.#settingsKnownAt = performance.now();
  }

  /** Node has no call for this. */
  #sttyShowsNoEcho(): boolean {
    if (!isPermitted({ name: "run" })) return false;
    try {
      const { execFileSync } = process.getBuiltinModule("node:child_process");
      // Deno can pass on only the standard descriptors.
      const input = deno ? "inherit" : this.#blocking;
      const settings = execFileSync("stty", ["-a"], {
        stdio: [input, "pipe", "ignore"],
        encoding: "latin1",
      });
      return /\s-echo\s/.test(settings) && /\sicanon\s/.test(settings);
    } catch {
      // There is no stty, or the process may not start one.
      return false;
    }
  }

  size(): Size {
    const size = [0, 0];
    const { _handle } = this.#stream as { _handle?: { getWindowSize?(size: number[]): void } };
    _handle?.getWindowSize?.(size);
    return {
      columns: size[0] || process.stdout.columns || process.stderr.columns || DEFAULT_SIZE.columns,
      rows: size[1] || process.stdout.rows || process.stderr.rows || DEFAULT_SIZE.rows,
    };
  }

  /** Waits for bytes. Returns an empty buffer at the end of the input, or undefined on a signal. */
  read(): Buffer | undefined {
    return this.#readFrom(this.#blocking);
  }

  /** Like `read`, but returns undefined instead of waiting. */
  poll(): Buffer | undefined {
    return this.#readFrom(this.#polled);
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    try {
      for (let at = 0; at < bytes.length;) at += writeSync(this.#blocking, bytes, at);
    } catch {
      // Ignored: the terminal has hung up.
    }
  }

  #readFrom(fd: number): Buffer | undefined {
    try {
      return Buffer.from(this.#chunk.subarray(0, readSync(fd, this.#chunk, 0, CHUNK_SIZE, null)));
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN" || code === "EINTR") return undefined;
      if (code === "EIO") return Buffer.alloc(0);
      throw error;
    }
  }
}
