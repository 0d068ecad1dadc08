// Small questions about paths, which are absolute and have `/` on every system.

/**
 * Yields the folder of `file` and then each parent, of which the root is `""`. It stops at
 * `node_modules`, so that a package never takes the settings of the project that installed it.
 */
export function* foldersAbove(file: string): Generator<string> {
  const segments = file.split("/").slice(0, -1);
  for (; segments.length > 0 && segments.at(-1) !== "node_modules"; segments.pop())
    yield segments.join("/");
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function isInstalled(file: string): boolean {
  return file.includes("/node_modules/");
}
