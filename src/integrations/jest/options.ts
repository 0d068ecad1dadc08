// The transformer's options and their validation, with the part of Jest's API that is used. The
// types are structural, so they fit Jest 29 and 30 and need neither installed.
/**
 * The options of `printbang/jest`.
 *
 * @example
 * ```js
 * // jest.config.mjs
 * export default { transform: { "\\.ts$": ["printbang/jest", { transformer: "ts-jest" }] } };
 * ```
 */
export interface JestOptions {
  /**
   * Whether a macro works without an import. Default: true.
   *
   * @example
   * ```json
   * ["printbang/jest", { "globals": false }]
   * ```
   */
  globals?: boolean | undefined;
  /**
   * The transformer that receives the expanded code, written as in Jest's `transform`. By default,
   * TypeScript strips the types.
   *
   * @example
   * ```json
   * ["printbang/jest", { "transformer": "ts-jest" }]
   * ```
   */
  transformer?: string | [string, unknown?] | undefined;
}

/** What Jest tells a transformer about a file. */
export interface JestRequest {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: unknown;
}

export interface JestOutput {
  code: string;
  map?: object | string | null | undefined;
}

export interface Transformer {
  getCacheKey?(code: string, file: string, request: JestRequest): string;
  process(code: string, file: string, request: JestRequest): JestOutput;
}

/** Throws a `TypeError` for an invalid option. Jest's config is often JSON, with no type check. */
export function checkOptions({ globals, transformer, ...rest }: JestOptions): void {
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) {
    throw new TypeError(
      `printbang/jest has no option "${unknown}", only "globals" and "transformer". ` +
        `Give another transformer its options as { transformer: [name, options] }.`,
    );
  }
  if (globals !== undefined && typeof globals !== "boolean") {
    throw new TypeError(`printbang/jest: "globals" must be true or false`);
  }
  const name = Array.isArray(transformer) ? transformer[0] : transformer;
  if (transformer !== undefined && typeof name !== "string") {
    throw new TypeError(
      `printbang/jest: "transformer" must be a module's name, or [name, options]`,
    );
  }
}
