import type { PluginOptions, SetupPlugin } from "./options.js";
import { unplugin } from "./unplugin.js";

export default function printbang(options?: PluginOptions): SetupPlugin {
  return unplugin.esbuild(options);
}
