import remapping from "@jridgewell/remapping";
import type { SourceMap } from "../../transform/source-map.js";
import type { Output } from "./options.js";

const MAP_COMMENT = /\/\/# sourceMappingURL=(?:data:\S*?;base64,([\w+/=]+)|[^\n"'`]+)\s*$/;

/** Gives `code` this map in place of any that it names: beside it for Jest, inline for debuggers. */
export function withSourceMap(file: string, code: string, map: object): Output {
  const own = { ...map, sourceRoot: undefined, sources: [file] };
  const json = JSON.stringify(own);
  const url = `data:application/json;base64,${Buffer.from(json).toString("base64")}`;
  // In two parts, or tools take the text for this file's own map.
  const comment = ["\n//# sourceMappingURL", url].join("=");
  // As an object, since Istanbul ignores a map that is a string.
  return { code: code.replace(MAP_COMMENT, "") + comment, map: own };
}

/** Leads the map of `output`, which ends at the expanded code, on to the source. */
export function mappedToSource(output: Output, expansion: SourceMap, file: string): Output {
  const inline = MAP_COMMENT.exec(output.code)?.[1];
  const theirs = output.map ?? (inline && Buffer.from(inline, "base64").toString());
  if (!theirs) return output;
  const text = typeof theirs === "string" ? theirs : JSON.stringify(theirs);
  const map = remapping([text, JSON.stringify(expansion)], () => null);
  return withSourceMap(file, output.code, map);
}
