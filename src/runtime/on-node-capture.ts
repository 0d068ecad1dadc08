// `capture`, with what its `console` option needs of the platform. The call is marked as pure, so a
// bundler drops all that if the export is unused.
import "./on-node.js";
import { consoleTap } from "./host/output/console-tap.js";
import * as api from "./stdio/capture.js";
import { platform } from "./stdio/host.js";

function withConsoleTap<T>(value: T): T {
  platform.consoleTap = consoleTap;
  return value;
}

/**
 * Runs a function with scripted input, and returns what it printed and returned. For an async
 * function, it returns a promise.
 *
 * @throws whatever the function throws, unless `reject` is `false`.
 *
 * @example
 * ```ts
 * import { capture, input, println } from "printbang";
 *
 * const result = capture(() => println!("Hi, {}", input!()), { stdin: "Ada\n" });
 * result.stdout; // "Hi, Ada\n"
 * ```
 */
export const capture: typeof api.capture = /* @__PURE__ */ withConsoleTap(api.capture);
