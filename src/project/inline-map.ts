// Writes and reads the comment that holds a source map at the end of a file.

/** Matches a final map comment. Group 1 is the Base64 data, if the map is inline. */
const MAP_COMMENT = /\/\/# sourceMappingURL=(?:data:\S*?;base64,([\w+/=]+)|[^\n"'`]+)\s*$/;

/** Returns a line break and a comment that holds `map`, to append to generated code. */
export function inlineMapComment(map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  // Joined at run time, or tools would take the literal for this file's own map.
  return ["\n//# sourceMappingURL", `data:application/json;base64,${data}`].join("=");
}

/** Returns the JSON text of the inline map of `code`, if it has one. */
export function readInlineMap(code: string): string | undefined {
  const data = MAP_COMMENT.exec(code)?.[1];
  return data && Buffer.from(data, "base64").toString();
}

/** Removes the final map comment, whether it holds a map or names a file. */
export function withoutMapComment(code: string): string {
  return code.replace(MAP_COMMENT, "");
}
