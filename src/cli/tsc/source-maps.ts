// Makes tsc's source maps point at the sources, and not at their expansions.
import remapping from "@jridgewell/remapping";
import { readInlineMap } from "../../project/inline-map.js";
import type { TS } from "../../transform/compiler.js";
import type { SourceMap } from "../../transform/source-map.js";

export const JAVASCRIPT_OR_ITS_MAP: RegExp = /\.(?:[cm]?js|jsx)(?:\.map)?$/;

/** For each source of an output, a function that maps its expansion, if it has one. */
type Expansions = ((() => SourceMap) | undefined)[];

/** Returns the JSON text of a map with the expansions taken out of the way. */
function composeMap(json: string, expansions: Expansions): string {
  const outer = JSON.parse(json) as Omit<SourceMap, "sourcesContent"> & Partial<SourceMap>;
  const inner = expansions.map((make) => make?.());
  // Sources go by their index, since remapping would rewrite the paths that tsc chose.
  const { mappings, sources } = remapping(
    { ...outer, sourceRoot: "", sources: outer.sources.map((_, index) => `${index}`) },
    (index, { depth }) => {
      const map = depth === 1 ? inner[Number(index)] : undefined;
      return map && { ...map, sources: [index] };
    },
  );
  const order = sources.map(Number);
  const contents = outer.sourcesContent;
  return JSON.stringify({
    ...outer,
    sources: order.map((index) => outer.sources[index]),
    mappings,
    sourcesContent:
      contents && order.map((index) => inner[index]?.sourcesContent[0] ?? contents[index]),
  });
}

/** Returns an output, which is JavaScript or its map, with the map composed. */
export function withSourceMaps(
  name: string,
  text: string,
  expansions: Expansions,
  { inlineSourceMap }: TS.CompilerOptions,
): string {
  if (name.endsWith(".map")) return composeMap(text, expansions);
  if (!inlineSourceMap) return text;
  const map = composeMap(readInlineMap(text)!, expansions);
  return text.slice(0, text.lastIndexOf(",") + 1) + Buffer.from(map).toString("base64");
}
