import { createUnplugin } from "unplugin";
import { createExpander, TYPESCRIPT_ID, type Reporter } from "./expander.js";
import type { PluginOptions, RollupPlugin, SetupPlugin, WebpackPlugin } from "./options.js";

type Factories<Tool extends string, Plugin> = Record<Tool, (options?: PluginOptions) => Plugin>;

export const unplugin: Factories<"vite" | "rollup" | "rolldown", RollupPlugin> &
  Factories<"esbuild", SetupPlugin> &
  Factories<"webpack" | "rspack", WebpackPlugin> = createUnplugin<PluginOptions | undefined, false>(
  (options) => {
    const expand = createExpander(options);
    // A type stripper erases the `!`. Rollup and Rolldown go by `order`, the others by `enforce`.
    const transform = {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      handler(this: Reporter, code: string, id: string): ReturnType<typeof expand> {
        return expand(code, id, this);
      },
    };
    return { name: "printbang", enforce: "pre", transform };
  },
);
