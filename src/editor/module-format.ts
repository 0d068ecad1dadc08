import path from "node:path";
import { requiredFormat } from "../project/module-format.js";
import type { ModuleFormat } from "../transform/language.js";

/** Gives nothing for an unsaved buffer, or while the project's config is half typed. */
export function formatOf(file: string): ModuleFormat | undefined {
  try {
    return path.isAbsolute(file) ? requiredFormat(file) : undefined;
  } catch {
    return undefined;
  }
}
