// The macros' result types, for a project in which the package's own declarations are out of reach.
import { MACROS, type Macro } from "../transform/macros.js";

export const GLOBALS_FILE = "/printbang-in-memory/globals.d.ts";
export const MODULE_FILE = "/printbang-in-memory/index.d.ts";

function signatureOf({ format, input, output, writer }: Macro): string {
  if (format === "value") return "<T = void>(value?: T) => T";
  const args = "(...args: unknown[])";
  if (!input) return `${args} => ${output ? "void" : writer ? "{ ok: boolean }" : "string"}`;
  // A schema gives `ask!` its type.
  if (input.takes === "options")
    return `{ <T = any>(...args: [...unknown[], { schema: unknown }]): Promise<T>; <T = string>${args}: Promise<T> }`;
  const result = `[T][T extends unknown ? 0 : never]${input.mayEnd ? " | undefined" : ""}`;
  return `<T = ${input.takes === "pattern" ? "string[]" : "string"}>${args} => ${result}`;
}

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
