// The entry `printbang/vite`.
import type { PluginOptions, RollupPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

/**
 * Returns the Vite plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * // vite.config.mjs
 * import printbang from "printbang/vite";
 *
 * export default { plugins: [printbang()] };
 * ```
 */
export default function printbang(options?: PluginOptions): RollupPlugin {
  return unplugin.vite(options);
}
