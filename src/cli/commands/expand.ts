import { checkFile, expandFile, showDiagnostics } from "../source.js";
import { out, SOURCE_ERRORS, SUCCESS } from "../output.js";

export async function expand(file: string, options: { globals: boolean }): Promise<number> {
  const checked = await checkFile(file, options);
  if (!showDiagnostics(checked)) return SOURCE_ERRORS;
  out.write((await expandFile(checked)) ?? checked.bytes);
  return SUCCESS;
}
