import { addColours } from "./colours.js";
import { addCompletion } from "./completion.js";
import { addDefinition } from "./definition.js";
import { addDiagnostics } from "./diagnostics.js";
import { addHover } from "./hover.js";
import { acceptMacrosInJavaScript } from "./javascript.js";
import { keepWhatFormatsUse } from "./keep-used.js";
import { createPlugin } from "./plugin.js";
import { addRefactorings } from "./refactorings.js";
import { addReferences } from "./references.js";
import { addRename } from "./rename.js";
import { hideFalseUnused } from "./unused.js";

export default createPlugin([
  hideFalseUnused,
  acceptMacrosInJavaScript,
  addDiagnostics,
  addRefactorings,
  addHover,
  addRename,
  addReferences,
  addDefinition,
  addCompletion,
  addColours,
  keepWhatFormatsUse,
]);
