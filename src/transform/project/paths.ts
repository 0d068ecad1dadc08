// Small questions about paths, which are absolute and have `/` on every system. The transform
// also runs in a browser, so these stand in for `node:path`.

/**
 * Yields the folder of `file` and then each parent, of which the root is `""`. It stops at
 * `node_modules`, so that a package never takes the settings of the project that installed it.
 */
export function* foldersInPackage(file: string): Generator<string> {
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

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

export function absolutePath(folder: string, path: string): string {
  const whole = withSlashes(/^(?:[a-z]:)?[\\/]/i.test(path) ? path : `${folder}/${path}`);
  const [root = "", ...rest] = whole.split(/(?<!^)\/|^\/(?!\/)/);
  const segments: string[] = [];
  for (const segment of rest) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return `${root === "/" ? "" : root}/${segments.join("/")}`;
}

/** Returns the path from the file `from` to the file `to`, as an import writes it. */
export function relativePath(from: string, to: string): string {
  const up = from.split("/").slice(0, -1);
  const down = to.split("/");
  while (up.length > 0 && up[0] === down[0]) {
    up.shift();
    down.shift();
  }
  return (up.length > 0 ? "../".repeat(up.length) : "./") + down.join("/");
}
