// The only test for Windows. The files in ../select use it to pick an implementation.
import { deno } from "../platform/deno.js";

export const isWindows: boolean = process.platform === "win32";

/** Only Node reaches the console through libuv, as this folder needs. Bun and Deno do not. */
export const isNodeOnWindows: boolean = isWindows && !deno && !process.versions["bun"];
