// The entry `printbang/rspack`.
import type { PluginOptions, WebpackPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

/**
 * Returns the Rspack plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * // rspack.config.mjs
 * import printbang from "printbang/rspack";
 *
 * export default { plugins: [printbang()] };
 * ```
 */
export default function printbang(options?: PluginOptions): WebpackPlugin {
  return unplugin.rspack(options);
}
