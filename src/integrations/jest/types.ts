// By shape, so that they fit Jest 29 and 30, and need neither installed.

export interface JestOptions {
  /** Whether a macro works without an import. Default: true. */
  globals?: boolean | undefined;
  /** The transformer that gets the expanded code, written as in Jest's `transform`. */
  transformer?: string | [string, unknown?] | undefined;
}

/** What Jest tells a transformer about a file. */
export interface Request {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig?: unknown;
}

export interface Output {
  code: string;
  map?: object | string | null | undefined;
}

export interface Transformer {
  getCacheKey?(code: string, file: string, request: Request): string;
  process(code: string, file: string, request: Request): Output;
}
