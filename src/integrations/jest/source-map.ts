// Attaches source maps to a transformer's output, in the forms that Jest needs.
import remapping from "@jridgewell/remapping";
import { inlineMapComment, readInlineMap, withoutMapComment } from "../../project/inline-map.js";
import type { SourceMap } from "../../transform/source-map.js";
import type { Output } from "./options.js";

/** Replaces the map of `code`. It is returned as an object for Jest, and inline for debuggers. */
export function withSourceMap(file: string, code: string, map: object): Output {
  const own = { ...map, sourceRoot: undefined, sources: [file] };
  // Istanbul ignores a map that is a string.
  return { code: withoutMapComment(code) + inlineMapComment(own), map: own };
}

/** Composes the map of `output`, which leads to the expanded code, with the expansion's map. */
export function mappedToSource(output: Output, expansion: SourceMap, file: string): Output {
  const outputMap = output.map ?? readInlineMap(output.code);
  if (!outputMap) return output;
  const text = typeof outputMap === "string" ? outputMap : JSON.stringify(outputMap);
  const map = remapping([text, JSON.stringify(expansion)], () => null);
  return withSourceMap(file, output.code, map);
}
