import type { PluginOptions, RollupPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

export default function printbang(options?: PluginOptions): RollupPlugin {
  return unplugin.vite(options);
}
