import { deno } from "../platform/deno.js";

/** Node on Windows. Bun and Deno do not use libuv's console, and are left to their own. */
export const isNodeOnWindows: boolean =
  process.platform === "win32" && !deno && !process.versions["bun"];
