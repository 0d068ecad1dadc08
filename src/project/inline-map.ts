// Writes and reads the comment that holds a source map at the end of a file.

/** Opens a map comment, before its `=`. */
const MAP_COMMENT = "//# sourceMappingURL";

/** Returns the offset and the URL of the map comment that ends `code`, if there is one. */
function finalMapComment(code: string): { start: number; url: string } | undefined {
  const start = code.lastIndexOf(`${MAP_COMMENT}=`);
  if (start < 0) return undefined;
  const url = code.slice(start + MAP_COMMENT.length + 1).trimEnd();
  // A quote shows that the text is in a string, and a line break that code follows it.
  return url === "" || /[\n"'`]/.test(url) ? undefined : { start, url };
}

/** Returns a line break and a comment that holds `map`, to append to generated code. */
export function inlineMapComment(map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  // Joined at run time, or tools would take the literal for this file's own map.
  return [`\n${MAP_COMMENT}`, `data:application/json;base64,${data}`].join("=");
}

export function readInlineMap(code: string): string | undefined {
  const data = /^data:[^\s,]*;base64,([\w+/=]+)$/.exec(finalMapComment(code)?.url ?? "")?.[1];
  return data && Buffer.from(data, "base64").toString();
}

/** Removes the final map comment, whether it holds a map or names a file. */
export function withoutMapComment(code: string): string {
  return code.slice(0, finalMapComment(code)?.start);
}
