// The entry `printbang/rolldown`.
import type { PluginOptions, RollupPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

/**
 * Returns the Rolldown plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * // rolldown.config.mjs
 * import printbang from "printbang/rolldown";
 *
 * export default { plugins: [printbang()] };
 * ```
 */
export default function printbang(options?: PluginOptions): RollupPlugin {
  return unplugin.rolldown(options);
}
