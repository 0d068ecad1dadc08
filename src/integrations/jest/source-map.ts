import remapping from "@jridgewell/remapping";
import { inlineMapComment, readInlineMap, withoutMapComment } from "../../project/inline-map.js";
import type { SourceMap } from "../../transform/source-map.js";
import type { Output } from "./options.js";

/** Gives `code` this map in place of any that it names: beside it for Jest, inline for debuggers. */
export function withSourceMap(file: string, code: string, map: object): Output {
  const own = { ...map, sourceRoot: undefined, sources: [file] };
  // As an object, since Istanbul ignores a map that is a string.
  return { code: withoutMapComment(code) + inlineMapComment(own), map: own };
}

/** Leads the map of `output`, which ends at the expanded code, on to the source. */
export function mappedToSource(output: Output, expansion: SourceMap, file: string): Output {
  const outputMap = output.map ?? readInlineMap(output.code);
  if (!outputMap) return output;
  const text = typeof outputMap === "string" ? outputMap : JSON.stringify(outputMap);
  const map = remapping([text, JSON.stringify(expansion)], () => null);
  return withSourceMap(file, output.code, map);
}
