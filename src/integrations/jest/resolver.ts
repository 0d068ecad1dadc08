import fs from "node:fs";
import path from "node:path";

interface ResolverOptions {
  basedir: string;
  defaultResolver(request: string, options: ResolverOptions): string;
}

const SOURCES: Partial<Record<string, string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

/** As in TypeScript, `./x.js` means `x.ts` where that exists. All else is left to Jest. */
export default function resolve(request: string, options: ResolverOptions): string {
  const extension = path.extname(request);
  const stem = path.resolve(options.basedir, request.slice(0, request.length - extension.length));
  const isPath = /^\.\.?\//.test(request) || path.isAbsolute(request);
  const isOwn = isPath && !stem.split(path.sep).includes("node_modules");
  const candidates = (isOwn ? SOURCES[extension] : undefined)?.map((each) => stem + each);
  const source = candidates?.find((each) => fs.existsSync(each));
  return options.defaultResolver(source ?? request, options);
}
