import type * as macros from "../index.js";
import "./common.js";

// For projects in which nothing else declares these two.
declare global {
  const print: typeof macros.print;
  const prompt: typeof macros.prompt;
}
