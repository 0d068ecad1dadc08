import type { PluginOptions, WebpackPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

export default function printbang(options?: PluginOptions): WebpackPlugin {
  return unplugin.webpack(options);
}
