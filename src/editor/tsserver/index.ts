import { addDiagnostics } from "./diagnostics.js";
import { addHover } from "./hover.js";
import { createPlugin } from "./plugin.js";
import { addRefactorings } from "./refactorings.js";
import { hideFalseUnused } from "./unused.js";

export default createPlugin([hideFalseUnused, addDiagnostics, addRefactorings, addHover]);
