// The public types of the bundler plugins.
/** Globs, which are relative to the working folder, or regular expressions. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

/**
 * The options that every bundler plugin takes.
 *
 * @example
 * ```js
 * import printbang from "printbang/vite";
 *
 * printbang({ include: "src/**", globals: false });
 * ```
 */
export interface PluginOptions {
  /**
   * The TypeScript and JavaScript files to transform. Default: all of them.
   *
   * @example
   * ```js
   * import printbang from "printbang/vite";
   *
   * printbang({ include: ["src/**", /\.cli\.ts$/] });
   * ```
   */
  include?: Patterns | undefined;
  /**
   * The files to leave unchanged. Default: those in `node_modules`.
   *
   * @example
   * ```js
   * import printbang from "printbang/vite";
   *
   * printbang({ exclude: [/node_modules/, "vendor/**"] });
   * ```
   */
  exclude?: Patterns | undefined;
  /**
   * Whether a macro works without an import. Default: true.
   *
   * @example
   * ```js
   * import printbang from "printbang/vite";
   *
   * printbang({ globals: false });
   * ```
   */
  globals?: boolean | undefined;
}

// The plugin types are structural, so they fit every version of each tool and need none installed.

export interface RollupPlugin {
  name: string;
}

export interface SetupPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}
