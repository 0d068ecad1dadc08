// The little of Node that the examples use.
import { pbkdf2 } from "@noble/hashes/pbkdf2.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { debug } from "../../../src/runtime/format/debug.js";
import { toBytes } from "../../../src/runtime/io/bytes.js";
import { writeAll } from "../../../src/runtime/stdio/descriptor.js";
import { FILENAME } from "../shared/messages.js";
import type { BrowserHost } from "./host.js";

export function lacking(what: string): Error {
  return new Error(`${what} is not available in the playground, which runs in a browser`);
}

/** Names that the language and the compiler's helpers look for. */
const PROBES = ["__esModule", "then", "default"];

/** A name that is not there gives a clear error, rather than `undefined`. */
export function strict(module: object, describe: (key: string) => string): object {
  return new Proxy(module, {
    get(target, key): unknown {
      if (typeof key === "symbol" || key in target || PROBES.includes(key))
        return Reflect.get(target, key);
      throw lacking(describe(key));
    },
  });
}

export function fsOn(host: BrowserHost): object {
  return {
    readSync: (fd: number, bytes: Uint8Array, offset = 0, length = bytes.length - offset): number =>
      host.read(fd, bytes, offset, length),
    writeSync(fd: number, data: string | Uint8Array, offset = 0, length?: number): number {
      const bytes = toBytes(data);
      if (typeof data === "string") return host.write(fd, bytes, 0, bytes.length);
      return host.write(fd, bytes, offset, length ?? bytes.length - offset);
    },
    readFileSync(
      file: unknown,
      options?: BufferEncoding | { encoding?: BufferEncoding },
    ): Buffer | string {
      if (file !== 0 && file !== "/dev/stdin") throw lacking(`the file ${String(file)}`);
      const parts: Buffer[] = [];
      const part = Buffer.alloc(64 * 1024);
      for (let count; (count = host.read(0, part, 0, part.length));)
        parts.push(Buffer.from(part.subarray(0, count)));
      const encoding = typeof options === "string" ? options : options?.encoding;
      return encoding ? Buffer.concat(parts).toString(encoding) : Buffer.concat(parts);
    },
  };
}

export const cryptoModule: object = {
  randomInt(first: number, second?: number): number {
    const min = second === undefined ? 0 : first;
    const max = second ?? first;
    const [random] = crypto.getRandomValues(new BigUint64Array(1));
    return min + Number(random! % BigInt(max - min));
  },
  pbkdf2Sync(password: string, salt: string, rounds: number, size: number, digest: string): Buffer {
    if (digest !== "sha256") throw lacking(`the digest ${digest}`);
    return Buffer.from(pbkdf2(sha256, password, salt, { c: rounds, dkLen: size }));
  },
};

/** Writes past the macros' buffer, and in order with it. */
export function writeInTurn(host: BrowserHost, fd: number, data: string | Uint8Array): void {
  const bytes = toBytes(data);
  host.events.inTurn(() => writeAll(fd, bytes, bytes.length));
}

export function processOn(host: BrowserHost): object {
  const stream = (fd: number): object => ({
    fd,
    isTTY: host.isTerminal(fd),
    get columns(): number | undefined {
      return host.isTerminal(fd) ? host.device.size().columns : undefined;
    },
    get rows(): number | undefined {
      return host.isTerminal(fd) ? host.device.size().rows : undefined;
    },
    write(data: string | Uint8Array): boolean {
      writeInTurn(host, fd, data);
      return true;
    },
  });
  const listen =
    (method: "push" | "unshift") =>
    (event: string, listener: (status: number) => void): void => {
      if (event !== "exit") throw lacking(`the event "${event}"`);
      host.exitListeners[method](() => listener(host.exitCode ?? 0));
    };
  return {
    argv: ["node", FILENAME],
    env: host.variables,
    stdout: strict(stream(1), (key) => `process.stdout.${key}`),
    stderr: strict(stream(2), (key) => `process.stderr.${key}`),
    get stdin(): never {
      throw lacking("process.stdin");
    },
    prependListener: listen("unshift"),
    on: listen("push"),
    once: listen("push"),
    nextTick: (task: (...args: unknown[]) => void, ...args: unknown[]): void =>
      queueMicrotask(() => task(...args)),
    exit: (status: number = host.exitCode ?? 0): void => host.exit(status),
    get exitCode(): number | undefined {
      return host.exitCode;
    },
    set exitCode(status: number | undefined) {
      host.exitCode = status;
    },
  };
}

export function consoleOn(host: BrowserHost): object {
  const to =
    (fd: number) =>
    (...values: unknown[]): void => {
      const texts = values.map((value) => (typeof value === "string" ? value : debug(value)));
      writeInTurn(host, fd, `${texts.join(" ")}\n`);
    };
  return { log: to(1), info: to(1), debug: to(1), warn: to(2), error: to(2) };
}
