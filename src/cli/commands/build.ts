import { Mirror, type MirrorOptions, type Output } from "../build/folder-builder.js";
import { SOURCE_ERRORS, SUCCESS } from "../output.js";

export async function build(folder: string, options: MirrorOptions): Promise<number> {
  const mirror = new Mirror(folder, options);
  const files = await mirror.sources();
  const outputs = new Map<string, Output>();
  for (const file of files) {
    const output = await mirror.translate(file);
    if (output) outputs.set(file, output);
  }
  // All or nothing, so that the output never mixes two versions of the program.
  if (outputs.size < files.length) return SOURCE_ERRORS;
  for (const [file, output] of outputs) mirror.write(file, output);
  await mirror.writeRuntime();
  return SUCCESS;
}
