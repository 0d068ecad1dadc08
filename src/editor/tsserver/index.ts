import { addDiagnostics } from "./diagnostics.js";
import { addHover } from "./hover.js";
import { acceptMacrosInJavaScript } from "./javascript.js";
import { createPlugin } from "./plugin.js";
import { addRefactorings } from "./refactorings.js";
import { hideFalseUnused } from "./unused.js";

export default createPlugin([
  hideFalseUnused,
  acceptMacrosInJavaScript,
  addDiagnostics,
  addRefactorings,
  addHover,
]);
