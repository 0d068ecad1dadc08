// The entry `printbang/webpack`.
import type { PluginOptions, WebpackPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

/**
 * Returns the webpack plugin that expands printbang's macros.
 *
 * @example
 * ```js
 * // webpack.config.mjs
 * import printbang from "printbang/webpack";
 *
 * export default { plugins: [printbang()] };
 * ```
 */
export default function printbang(options?: PluginOptions): WebpackPlugin {
  return unplugin.webpack(options);
}
