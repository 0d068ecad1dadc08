// Lets `require` load a TypeScript ES module before Node 25.
//
// There, the imports of a required ES module bypass the hooks of `module.register`, so Node cannot
// resolve or compile them. See https://github.com/nodejs/node/issues/52697.
import { createRequire, isBuiltin } from "node:module";
import { pathToFileURL } from "node:url";
import { displayName, SourceError } from "../project/source-file.js";
import type { Compiled } from "./compile.js";
import { esmWrapperFor } from "./esm-wrapper.js";
import { USES_SYNC_HOOKS } from "./files.js";
import { needsCompiling } from "./cached-compile.js";
import { requiredFile } from "./resolve.js";

/** The modules whose imports are being loaded, to detect a cycle. */
const linking = new Set<string>();

/**
 * Returns the code of an ES module that `require` is loading. Each import that needs the loader is
 * loaded here, in order, and its specifier becomes a URL that Node resolves without hooks.
 */
export function withImportsResolved(file: string, { code, importRanges }: Compiled): string {
  if (USES_SYNC_HOOKS) return code;
  const require = createRequire(file);
  const targets = importRanges.map(({ specifier }) =>
    isBuiltin(specifier) ? undefined : requiredFile(specifier, file),
  );
  const needsLoader = (target: string | undefined): target is string =>
    target !== undefined && (needsCompiling(target) || target.endsWith(".json"));
  let [linked, at] = ["", 0];
  linking.add(file);
  try {
    for (const [index, { specifier, start, end }] of importRanges.entries()) {
      const target = targets[index];
      if (target === undefined) continue;
      if (linking.has(target)) {
        const cycle = `${displayName(file)}: error: it imports ${displayName(target)}, which is still loading`;
        throw new SourceError(
          `${cycle}; before Node 25, CommonJS cannot load a circle of TypeScript modules\n`,
        );
      }
      // A package is left to Node, which knows its conditions for `import`.
      if (!needsLoader(target) && !/^(?:\.|printbang(?:\/|$))/.test(specifier)) continue;
      if (targets.slice(index).some(needsLoader)) require(target);
      const wrapper = esmWrapperFor(target, false);
      const url = wrapper
        ? `data:text/javascript,${encodeURIComponent(wrapper)}`
        : pathToFileURL(target).href;
      linked += code.slice(at, start) + JSON.stringify(url);
      at = end;
    }
  } finally {
    linking.delete(file);
  }
  return linked + code.slice(at);
}
