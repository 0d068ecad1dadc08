import { createHash } from "node:crypto";
import { hasErrors } from "../../transform/diagnostic.js";
import { editsKeepingLines } from "../../transform/expand/keep-lines.js";
import { renderDiagnostics } from "../../transform/render.js";
import { transformWith } from "../../transform/transform.js";
import { displayName } from "../../project/source-file.js";
import { delegateTo } from "./delegate.js";
import { checkOptions, type JestOptions, type Transformer } from "./options.js";
import { mappedToSource } from "./source-map.js";
import { errorWithoutStack, transpiler } from "./transpile.js";

declare const BUILD_ID: string;

function createTransformer(options: JestOptions = {}): Transformer {
  checkOptions(options);
  const { globals, transformer } = options;
  const next = transformer === undefined ? transpiler : delegateTo(transformer);
  return {
    getCacheKey(code, file, request) {
      const { configString, instrument, supportsStaticESM } = request;
      const own = [BUILD_ID, code, file, displayName(file), configString];
      const inputs = [own, instrument, supportsStaticESM, next.getCacheKey?.(code, file, request)];
      return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 32);
    },

    process(code, file, request) {
      // Lines are kept for the next transformer's own messages, which no map reaches.
      const filename = displayName(file);
      const expanded = transformWith(editsKeepingLines, code, { filename, globals });
      const report = renderDiagnostics(expanded.diagnostics, code);
      if (hasErrors(expanded.diagnostics)) throw errorWithoutStack(report);
      if (report) process.stderr.write(report);
      const output = next.process(expanded.code, file, request);
      return expanded.map ? mappedToSource(output, expanded.map, file) : output;
    },
  };
}

export default { createTransformer };
