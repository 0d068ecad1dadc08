// What `openReader` and `openWriter` make of the path or the URL that they are given.
import { debug } from "../format/debug.js";
import { IoError, toIoError } from "../io/errors.js";

export type FileLocation = string | { readonly href: string };

/** What a host with no files suggests in the place of each function. */
const STAND_INS = { openReader: "StringReader", openWriter: "StringWriter" };

/**
 * Returns the host's `files`, the path, and the path as messages show it: in quotes, if it is empty
 * or could disturb a terminal. Throws if `location` is neither kind, or the host has no files.
 */
export function locate<Files extends { pathOf(url: string): string }>(
  caller: keyof typeof STAND_INS,
  location: FileLocation,
  files: Files | undefined,
): { files: Files; path: string; name: string } {
  const text = typeof location === "string" ? location : location?.href;
  if (typeof text !== "string")
    throw new TypeError(`${caller} takes a path or a file URL, not ${debug(location)}`);
  if (!files) {
    const message = `cannot open ${debug(text)}: there are no files here; use a ${STAND_INS[caller]}`;
    throw new IoError(message, "ENOSYS");
  }
  try {
    const path = typeof location === "string" ? text : files.pathOf(text);
    return { files, path, name: /^\P{Cc}+$/u.test(path) ? path : debug(path) };
  } catch (error) {
    throw toIoError(error, `open ${text}`);
  }
}
