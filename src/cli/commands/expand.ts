// `printbang expand`: prints one file with its macros expanded.
import { checkFile, expandFile, showDiagnostics } from "../source.js";
import { out, EXIT_FAILURE, EXIT_SUCCESS } from "../output.js";

export async function expand(
  file: string,
  options: { globals: boolean; plain?: boolean },
): Promise<number> {
  const checked = await checkFile(file, options);
  if (!showDiagnostics(checked)) return EXIT_FAILURE;
  out.write((await expandFile(checked, options.plain)) ?? checked.bytes);
  return EXIT_SUCCESS;
}
