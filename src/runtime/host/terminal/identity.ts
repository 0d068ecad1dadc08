// Which terminal stdin is: its path, and whether it is the process's controlling terminal.
// Any file or program that this needs may be missing or forbidden.
import type { Stats } from "node:fs";
import { unlessThrows } from "../../io/errors.js";
import { fstatSync, lstatSync, readdirSync, readFileSync } from "../platform/builtins.js";
import { isPermitted } from "../platform/deno.js";

/** Stands for the controlling terminal of the process that opens it. */
export const CONTROLLING_PATH = "/dev/tty";

/** The index of `tty_nr` among the fields that follow the command's name in /proc/self/stat. */
const TTY_FIELD = 4;

/** Whether `path` names the same terminal as `device`. */
function isPathOf(device: Stats, path: string): boolean {
  const file = unlessThrows(() => lstatSync(path));
  if (!file?.isCharacterDevice() || file.rdev !== device.rdev) return false;
  // Each Linux container numbers its pseudo-terminals from 0, in a file system of its own.
  return !path.startsWith("/dev/pts/") || file.dev === device.dev;
}

/** Searches /dev for stdin's device, as ttyname(3) does. */
export function stdinPath(): string | undefined {
  const stdin = fstatSync(0);
  for (const directory of ["/dev/pts", "/dev"]) {
    const names = unlessThrows(() => readdirSync(directory)) ?? [];
    const name = names.find((name) => isPathOf(stdin, `${directory}/${name}`));
    if (name) return `${directory}/${name}`;
  }
  return undefined;
}

function isControllingByProc(device: Stats): boolean {
  const fields = readFileSync("/proc/self/stat", "latin1").split(") ").pop()!.split(" ");
  return Number(fields[TTY_FIELD]) === device.rdev;
}

function isControllingByPs(device: Stats): boolean | undefined {
  if (!isPermitted({ name: "run" })) return undefined;
  const { execFileSync } = process.getBuiltinModule("node:child_process");
  const name = execFileSync("/bin/ps", ["-o", "tty=", "-p", String(process.pid)], {
    encoding: "latin1",
    stdio: ["ignore", "pipe", "ignore"],
  }).trim();
  // Some BSDs leave "tty" off the name.
  return isPathOf(device, `/dev/${name}`) || isPathOf(device, `/dev/tty${name}`);
}

/** Whether stdin is the controlling terminal. Returns undefined if the system does not say. */
export function isStdinControlling(): boolean | undefined {
  const stdin = fstatSync(0);
  if (isPathOf(stdin, CONTROLLING_PATH)) return true;
  return (
    unlessThrows(() => isControllingByProc(stdin)) ?? unlessThrows(() => isControllingByPs(stdin))
  );
}
