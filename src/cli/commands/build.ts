// `printbang build`: writes a folder with its macros expanded.
import { FolderBuilder, type BuildOptions, type Output } from "../build/folder-builder.js";
import { EXIT_FAILURE, EXIT_SUCCESS } from "../output.js";

export async function build(folder: string, options: BuildOptions): Promise<number> {
  const builder = new FolderBuilder(folder, options);
  const files = await builder.sources();
  const outputs = new Map<string, Output>();
  for (const file of files) {
    const output = await builder.compile(file);
    if (output) outputs.set(file, output);
  }
  // Write nothing if any file has errors, so that the output never mixes two versions.
  if (outputs.size < files.length) return EXIT_FAILURE;
  for (const [file, output] of outputs) builder.write(file, output);
  builder.writeRuntime();
  return EXIT_SUCCESS;
}
