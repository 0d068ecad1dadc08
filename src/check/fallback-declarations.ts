// Generates the macros' type declarations, for a project that cannot resolve the package's own.
import { MACROS, type MacroDefinition } from "../transform/macros.js";

export const GLOBALS_FILE = "/printbang-in-memory/globals.d.ts";
export const MODULE_FILE = "/printbang-in-memory/index.d.ts";

function signatureOf(macro: MacroDefinition): string {
  const args = "(...args: unknown[])";
  const otherwise = "mayEnd" in macro ? " | undefined" : "";
  switch (macro.kind) {
    case "print":
    case "prompt":
    case "flush":
      return `${args} => void`;
    case "write":
      return `${args} => { ok: boolean }`;
    case "format":
      return `${args} => string`;
    case "dbg":
      return "<T = void>(value?: T) => T";
    case "ask": {
      // A schema, or a choice that is an object, decides the type.
      const overloads = [
        ["schema: unknown", "any", "T"],
        ["multiple: true", "any", "T[]"],
        ["choices: readonly string[]; multiple?: false", "string", "T"],
        ["choices: unknown", "any", "T"],
      ].map(
        ([option, type, result]) =>
          `<T = ${type}>(...args: [...unknown[], { ${option}; [other: string]: any }]): Promise<${result}${otherwise}>`,
      );
      return `{ ${overloads.join("; ")}; <T = string>${args}: Promise<T${otherwise}> }`;
    }
    case "lines":
    case "csv":
      return `<T = any>${args} => Generator<T, void, undefined>`;
    case "input":
    case "parse":
    case "read":
    case "scan": {
      // Like `NoInfer<T>`: only an explicit type argument sets `T`.
      const result = `[T][T extends unknown ? 0 : never]${otherwise}`;
      return `<T = ${macro.kind === "scan" ? "string[]" : "string"}>${args} => ${result}`;
    }
  }
}

/** Returns the text of one of the two in-memory files, or undefined for any other path. */
export function declarationsIn(file: string): string | undefined {
  if (file !== GLOBALS_FILE && file !== MODULE_FILE) return undefined;
  const isModule = file === MODULE_FILE;
  return [...MACROS.values()]
    .filter((macro) => isModule || !macro.needsImport)
    .map(
      (macro) => `${isModule ? "export" : "declare"} const ${macro.name}: ${signatureOf(macro)};`,
    )
    .join("\n");
}
