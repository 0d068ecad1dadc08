// The preset's resolver, which lets an import name a TypeScript file by its `.js` extension.
import fs from "node:fs";
import path from "node:path";

interface ResolverOptions {
  basedir: string;
  defaultResolver(request: string, options: ResolverOptions): string;
}

const SOURCE_EXTENSIONS: Partial<Record<string, string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** Resolves `./x.js` to `x.ts` if that exists, as TypeScript does. Jest resolves all else. */
export default function resolve(request: string, options: ResolverOptions): string {
  const extension = path.extname(request);
  const stem = path.resolve(options.basedir, request.slice(0, request.length - extension.length));
  const isPath = /^\.\.?\//.test(request) || path.isAbsolute(request);
  const isInProject = isPath && !stem.split(path.sep).includes("node_modules");
  const candidates = (isInProject ? SOURCE_EXTENSIONS[extension] : undefined)?.map(
    (each) => stem + each,
  );
  const source = candidates?.find((each) => fs.existsSync(each));
  return options.defaultResolver(source ?? request, options);
}
