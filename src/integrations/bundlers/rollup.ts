// The entry `printbang/rollup`.
import type { PluginOptions, RollupPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

/**
 * Returns the Rollup plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * // rollup.config.mjs
 * import printbang from "printbang/rollup";
 *
 * export default { plugins: [printbang()] };
 * ```
 */
export default function printbang(options?: PluginOptions): RollupPlugin {
  return unplugin.rollup(options);
}
