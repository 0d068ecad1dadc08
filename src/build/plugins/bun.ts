import fs from "node:fs";
import { decodeSource, SourceError, TYPESCRIPT_FILE } from "../source-file.js";
import { createExpander, type Reporter } from "./expander.js";
import type { PluginOptions, SetupPlugin } from "./options.js";

type Loaded = { contents: string; loader: "ts" | "tsx" } | undefined;

interface Builder {
  /** Present in `Bun.build`, and not under `Bun.plugin`. */
  config?: unknown;
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => Loaded): void;
}

const reporter: Reporter = {
  error({ message }) {
    throw new SourceError(message);
  },
  warn: ({ message }) => console.warn(message),
};

/** For both `Bun.plugin` and `Bun.build`. unplugin's adapter works in the second only. */
export default function printbang(options?: PluginOptions): SetupPlugin {
  const expand = createExpander(options);
  return {
    name: "printbang",
    setup(build: Builder): void {
      build.onLoad({ filter: TYPESCRIPT_FILE }, ({ path }) => {
        const { code } = decodeSource(fs.readFileSync(path));
        const expanded = expand(code, path, reporter);
        // Only the bundler lets a plugin pass on a file.
        if (!expanded && build.config) return undefined;
        return { contents: expanded?.code ?? code, loader: path.endsWith(".tsx") ? "tsx" : "ts" };
      });
    },
  };
}
