import path from "node:path";
import { getTsconfig, type TsConfigJson } from "get-tsconfig";
import { TYPESCRIPT_FILE } from "../../project/source-file.js";

const cache = new Map<string, unknown>();

/** The settings of the nearest tsconfig.json that change what code means, as JSON. */
export function compilerOptionsFor(file: string, isModule: boolean): object {
  const own: TsConfigJson.CompilerOptions =
    getTsconfig(path.dirname(file), "tsconfig.json", cache)?.config.compilerOptions ?? {};
  const hasOldFields = /^es(?:\d|201\d|202[01])$/i.test(own.target ?? "");
  return {
    module: isModule ? "esnext" : "commonjs",
    // Node 20 has neither decorators nor `using`.
    target: "es2022",
    esModuleInterop: true,
    alwaysStrict: TYPESCRIPT_FILE.test(file),
    sourceMap: true,
    inlineSources: true,
    useDefineForClassFields: own.useDefineForClassFields ?? !hasOldFields,
    experimentalDecorators: own.experimentalDecorators,
    emitDecoratorMetadata: own.emitDecoratorMetadata,
    verbatimModuleSyntax: isModule && own.verbatimModuleSyntax,
    jsx: own.jsx === "react" ? "react" : "react-jsx",
    jsxFactory: own.jsxFactory,
    jsxFragmentFactory: own.jsxFragmentFactory,
    jsxImportSource: own.jsxImportSource,
  };
}
