/** Globs, which are relative to the working folder, or regular expressions. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions {
  /** The TypeScript and JavaScript files to transform. Default: all of them. */
  include?: Patterns | undefined;
  /** The files to leave alone. Default: those in `node_modules`. */
  exclude?: Patterns | undefined;
  /** Whether a macro works without an import. Default: true. */
  globals?: boolean | undefined;
}

// By shape, so that they fit every version of each tool, and need none of them installed.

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
