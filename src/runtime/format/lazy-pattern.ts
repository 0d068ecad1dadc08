/**
 * Returns a function that makes the regular expression at its first call. V8 looks up the Unicode
 * tables of a literal with `\p{…}` as it loads the file, which costs every program up to 1 ms.
 */
export function lazyPattern(source: string, flags: string = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
